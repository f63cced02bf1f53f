package org.gii.core.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Sums;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.numeric.Matrices;
import org.gii.api.smoothing.Smoothing;
import org.jspecify.annotations.Nullable;

/** Statistics with exact derivatives. Each kind of pass is compiled when it is first asked for. */
final class CompiledStatistics implements Statistics {
    /** Pooled passes are cut into tasks of this many simulations, so that a small sample keeps many cores busy. */
    private static final int SIMULATIONS_PER_TASK = 32;

    private final Simulator simulator;
    private final List<Expr> statistics;
    private final Function<Node.Outcome, Expr> observedOutcomes;
    private final Function<Node.Outcome, Expr> simulatedOutcomes;
    private final Map<List<Object>, Plan> plans = new HashMap<>();
    private double @Nullable [] observed;
    private double @Nullable [] exogenous;

    CompiledStatistics(
            Simulator simulator,
            List<Expr> statistics,
            Function<Node.Outcome, Expr> observedOutcomes,
            Function<Node.Outcome, Expr> simulatedOutcomes) {
        this.simulator = simulator;
        this.statistics = statistics;
        this.observedOutcomes = observedOutcomes;
        this.simulatedOutcomes = simulatedOutcomes;
    }

    @Override
    public double[] observed() {
        if (observed == null) {
            observed = onData(s -> true);
        }
        return observed.clone();
    }

    @Override
    public Sums pooled(Simulation simulation) {
        Plan plan = plan(Plan.Mode.POOLED, simulation);
        Run run = simulator.run(plan, simulation);
        return plan.unpack(
                simulator.remembered(simulation, () -> new double[][] {pooledSlots(run, simulation.draws())})[0],
                exogenous());
    }

    @Override
    public double[][] pooled(List<double[]> points, Draws draws) {
        if (points.isEmpty()) {
            return new double[0][];
        }
        Simulation first = new Simulation(points.get(0), draws);
        Plan plan = plan(Plan.Mode.TOTALS, first);
        double[] constantPart = exogenous();
        // A checkpoint knows a pass by its parameters, which here are those of all the points.
        Simulation all =
                new Simulation(points.stream().flatMapToDouble(Arrays::stream).toArray(), draws);
        return simulator.remembered(
                all, () -> Sweep.of(simulator, plan, points, draws).totals(simulator, constantPart));
    }

    @Override
    public List<Sums> each(Simulation simulation) {
        Plan plan = plan(Plan.Mode.EACH, simulation);
        Run run = simulator.run(plan, simulation);
        double[] constantPart = exogenous();
        return Arrays.stream(simulator.remembered(simulation, () -> slotsOfEach(run, simulation.draws())))
                .map(sums -> plan.unpack(sums, constantPart))
                .toList();
    }

    @Override
    public double[][] modelCovariance(double[] parameters, Draws draws) {
        if (draws.count() < 2) {
            throw new IllegalArgumentException("a covariance needs at least two simulations");
        }
        Simulation simulation = new Simulation(parameters, draws);
        return simulator.remembered(simulation, () -> covariance(simulation));
    }

    private double[][] covariance(Simulation simulation) {
        Draws draws = simulation.draws();
        Plan plan = plan(Plan.Mode.UNITS_EACH, simulation);
        Run run = simulator.run(plan, simulation);
        int[] random = IntStream.range(0, statistics.size())
                .filter(s -> statistics.get(s).isRandom())
                .toArray();
        int[] results = Arrays.stream(random).map(s -> plan.results()[0][s][0]).toArray();
        // Each piece centres on its own means, so it must keep two simulations.
        List<Draws> pieces = draws.split(SIMULATIONS_PER_TASK);
        double degrees = draws.count() - pieces.size();
        double[][] covariance = new double[statistics.size()][statistics.size()];
        simulator.pass(pieces.size(), (shard, round) -> Passes.within(run, shard, pieces.get(round), results), part -> {
            for (int a = 0; a < random.length; a++) {
                for (int b = 0; b < random.length; b++) {
                    covariance[random[a]][random[b]] += part[Math.max(a, b)][Math.min(a, b)] / degrees;
                }
            }
        });
        return covariance;
    }

    @Override
    public <R> void forEachBlock(Simulation simulation, BlockFunction<R> function, Consumer<R> inOrder) {
        UnitPass pass = unitPass(simulation);
        simulator.pass(1, (shard, round) -> pass.map(shard, function), results -> results.forEach(inOrder));
    }

    @Override
    public Scatter scatter(Simulation simulation, boolean clustered, BlockFunction<double[][]> scores) {
        UnitPass pass = unitPass(simulation);
        double[][] rows = simulator.remembered(simulation, () -> {
            ScatterSum total = new ScatterSum();
            simulator.pass(1, (shard, round) -> ScatterSum.of(pass, shard, clustered, scores), total::add);
            return total.rows();
        });
        return new Scatter(rows[0], Arrays.copyOfRange(rows, 1, rows.length));
    }

    private UnitPass unitPass(Simulation simulation) {
        // One simulation is its own mean.
        Plan plan = plan(simulation.draws().count() == 1 ? Plan.Mode.UNITS_EACH : Plan.Mode.UNITS, simulation);
        return new UnitPass(simulator.run(plan, simulation), simulation.draws(), plan.results());
    }

    private Plan plan(Plan.Mode mode, Simulation simulation) {
        Smoothing smoothing = simulation.smoothing();
        List<Object> key = List.of(
                mode, simulation.derivatives(), smoothing.kernel(), smoothing.dynamics(), smoothing.hasExactSquares());
        return plans.computeIfAbsent(
                key,
                unseen -> new Planner(
                                simulator.emptyCode(),
                                mode,
                                smoothing,
                                simulation.derivatives(),
                                simulator.parameters().size(),
                                simulatedOutcomes)
                        .plan(
                                statistics,
                                s -> !mode.sums() || !statistics.get(s).isExogenous(),
                                simulator.panel().isWeighted()));
    }

    /** Returns the sums that depend on data alone, and 0 for the others. They are computed once. */
    private double[] exogenous() {
        if (exogenous == null) {
            IntPredicate wanted = s -> statistics.get(s).isExogenous();
            double[] all = observed != null ? observed : onData(wanted);
            exogenous = IntStream.range(0, all.length)
                    .mapToDouble(s -> wanted.test(s) ? all[s] : 0)
                    .toArray();
        }
        return exogenous;
    }

    private double[] onData(IntPredicate wanted) {
        double[] zeros = new double[statistics.size()];
        if (IntStream.range(0, zeros.length).noneMatch(wanted)) {
            return zeros;
        }
        Plan plan = new Planner(simulator.emptyCode(), Plan.Mode.POOLED, Smoothing.NONE, false, 0, observedOutcomes)
                .plan(statistics, wanted, simulator.panel().isWeighted());
        return plan.unpack(
                        pooledSlots(simulator.run(plan, new Simulation(new double[0], Draws.of(1))), Draws.of(1)),
                        zeros)
                .values();
    }

    private double[] pooledSlots(Run run, Draws draws) {
        List<Draws> pieces = draws.split(run.program.isRandom() ? SIMULATIONS_PER_TASK : draws.count());
        double[] slots = new double[run.program.slotCount()];
        int[] next = {0};
        simulator.pass(pieces.size(), (shard, round) -> Passes.pooled(run, shard, pieces.get(round)), part -> {
            double share = (double) pieces.get(next[0]++ % pieces.size()).count() / draws.count();
            Matrices.addTo(slots, share, part);
        });
        return slots;
    }

    private double[][] slotsOfEach(Run run, Draws draws) {
        List<Draws> pieces = draws.split(SIMULATIONS_PER_TASK / 2);
        double[][] slots = new double[draws.count()][];
        int[] next = {0};
        simulator.pass(pieces.size(), (shard, round) -> Passes.each(run, shard, pieces.get(round)), part -> {
            for (double[] ofSimulation : part) {
                int m = next[0]++ % slots.length;
                slots[m] = slots[m] == null ? ofSimulation : Matrices.addTo(slots[m], 1, ofSimulation);
            }
        });
        return slots;
    }
}

package org.gii.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Sums;
import org.gii.api.execution.Execution;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.model.Parameter;
import org.gii.api.smoothing.Smoothing;
import org.gii.compute.program.Code;
import org.gii.core.checkpoint.Journal;
import org.jspecify.annotations.Nullable;

/** A model's shocks on some data, ready to evaluate statistics on the workers. */
public final class Simulator implements AutoCloseable {
    private final Panel panel;
    private final List<Parameter> parameters;
    private final List<Distribution> shocks;
    private final Setting setting;
    private final Execution.Parts<Shard> shards;
    private final List<Shard> parts;
    private final BatchQueue batches;
    private final PassLog log;
    private final MissingPatterns missing;
    private final LatentScales scales = new LatentScales(this);
    private final Simulator whole;
    private final Map<Integer, Simulator> selections = new HashMap<>();
    private final Map<Integer, Simulator> extensions = new HashMap<>();
    private @Nullable DifferenceSteps steps;
    private @Nullable Supplier<double[]> leverages;
    private String activity = "reading the data";

    /**
     * Where and how the work runs.
     *
     * @param seed the seed of the draws
     */
    public record Setting(Execution execution, ColumnMath math, long seed, Progress progress, Journal journal) {}

    /** Distributes the data. The list of shocks is not copied, so that it may still grow. */
    public Simulator(Panel panel, List<Parameter> parameters, List<Distribution> shocks, Setting setting) {
        this(panel, parameters, shocks, setting, null);
    }

    private Simulator(
            Panel panel,
            List<Parameter> parameters,
            List<Distribution> shocks,
            Setting setting,
            @Nullable Simulator whole) {
        this.whole = whole == null ? this : whole;
        this.panel = panel;
        this.parameters = parameters;
        this.shocks = shocks;
        this.setting = setting;
        this.parts = Shard.of(panel);
        this.log = whole == null ? new PassLog(setting.journal()) : whole.log;
        this.missing = whole == null ? new MissingPatterns(panel) : whole.missing;
        this.batches = whole == null ? new BatchQueue() : whole.batches;
        this.shards = setting.execution().distribute(parts);
    }

    /** Returns the simulator for some number of units taken from these, which is closed with this one. */
    public Simulator on(int units) {
        return units == panel.units()
                ? this
                : selections.computeIfAbsent(units, unseen -> {
                    Simulator selection = new Simulator(panel.select(picked(units)), parameters, shocks, setting, this);
                    selection.steps = steps;
                    return selection;
                });
    }

    /** Returns a simulator whose expressions may hold some numbers after the parameters. It is closed with this one. */
    public Simulator withScalars(int count) {
        return extensions.computeIfAbsent(count, unseen -> {
            List<Parameter> all = new ArrayList<>(parameters);
            IntStream.range(0, count).forEach(k -> all.add(new Parameter("(scalar " + (k + 1) + ")", 0, Bounds.NONE)));
            return new Simulator(panel, all, shocks, setting, whole);
        });
    }

    /** Returns the units that stand for these when there are to be some other number of them. */
    public int[] picked(int units) {
        if (leverages == null || units > panel.units()) {
            return Subsample.even(panel.units(), units);
        }
        // They take two passes over the whole sample, and serve parts of every size.
        double[] measured = leverages.get();
        leverages = () -> measured;
        return Subsample.keepingRare(measured, units);
    }

    /**
     * Makes later selections keep the units of rare covariates. They are then fit for comparing outcomes given the covariates, but no
     * longer stand for the population.
     */
    public void keepRareUnits(Supplier<double[]> leverage) {
        leverages = leverage;
    }

    /** Prepares expressions that do not refer to outcomes. */
    public Statistics compile(List<Expr> perUnit) {
        return compile(perUnit, Simulator::noOutcome, Simulator::noOutcome);
    }

    /** Prepares expressions in outcomes, given what stands for each in the observed and in the simulated data. */
    public Statistics compile(
            List<Expr> perUnit, Function<Node.Outcome, Expr> observed, Function<Node.Outcome, Expr> simulated) {
        CompiledStatistics exact = new CompiledStatistics(this, List.copyOf(perUnit), observed, simulated);
        return steps == null ? exact : new DifferencedStatistics(exact, steps);
    }

    /** Makes later derivatives finite differences, with steps chosen by their effect on the model's outcomes. */
    public void useDifferences(List<Expr> outcomes) {
        steps = new DifferenceSteps(this, outcomes);
    }

    /** Returns the values and derivatives of expressions in the parameters alone. */
    public static Sums evaluate(List<Expr> functions, double[] parameters) {
        Plan plan = new Planner(
                        new Code(), Plan.Mode.POOLED, Smoothing.NONE, true, parameters.length, Simulator::noOutcome)
                .plan(functions, s -> true, false);
        Shard oneUnit = Shard.of(Panel.of(Table.of(Column.of("unit", 1)))).get(0);
        Run run = new Run(plan.program(), parameters, List.of(), 0, List.of(), ColumnMath.plain());
        return plan.unpack(Passes.pooled(run, oneUnit, Draws.of(1)), new double[functions.size()]);
    }

    /** Returns a function that replaces the outcomes in expressions. */
    public static UnaryOperator<Expr> binding(Function<Node.Outcome, Expr> outcomes) {
        return Planner.binding(outcomes)::valueOf;
    }

    /** Returns the values of expressions for every {@code stride}th unit, indexed by expression and unit. */
    public double[][] values(Statistics statistics, int count, Simulation simulation, int stride) {
        return remembered(simulation, () -> gather(statistics, count, simulation, stride));
    }

    /** Returns the result of a pass from the journal, or else runs the pass and keeps its result there. */
    double[][] remembered(Simulation simulation, Supplier<double[][]> pass) {
        return log.remembered(simulation, pass);
    }

    private double[][] gather(Statistics statistics, int count, Simulation simulation, int stride) {
        double[][] values = new double[count][(panel.units() + stride - 1) / stride];
        int[] filled = {0};
        statistics.forEachBlock(simulation, block -> every(stride, count, block), part -> {
            for (int s = 0; s < count; s++) {
                System.arraycopy(part[s], 0, values[s], filled[0], part[s].length);
            }
            filled[0] += count == 0 ? 0 : part[0].length;
        });
        return values;
    }

    /** Names what the coming passes are for, and throws if the caller has cancelled. */
    public void announce(String next) {
        activity = next;
        report(0, 0);
    }

    /** Returns the data. */
    public Panel panel() {
        return panel;
    }

    @Override
    public void close() {
        selections.values().forEach(Simulator::close);
        extensions.values().forEach(Simulator::close);
        shards.close();
        if (whole == this) {
            batches.close();
        }
    }

    List<Parameter> parameters() {
        return parameters;
    }

    Code emptyCode() {
        return new Code(missing::representative);
    }

    List<Shard> shards() {
        return parts;
    }

    BatchQueue batches() {
        return batches;
    }

    int shockCount() {
        return shocks.size();
    }

    /** Returns what the workers need to run a plan. */
    Run run(Plan plan, Simulation simulation) {
        return runs(plan, List.of(simulation)).get(0);
    }

    /** Returns the same for simulations that share their draws, and are run in one pass. */
    List<Run> runs(Plan plan, List<Simulation> simulations) {
        BatchPass pass = new BatchPass(
                this,
                simulations.stream().map(Simulation::parameters).toList(),
                simulations.get(0).draws());
        return IntStream.range(0, simulations.size())
                .mapToObj(at -> alone(plan, simulations.get(at)).within(pass, at))
                .toList();
    }

    private Run alone(Plan plan, Simulation simulation) {
        long needed = plan.program().bytesPerThread() * Runtime.getRuntime().availableProcessors();
        if (needed > Runtime.getRuntime().maxMemory() / 2) {
            throw new InputException("this model needs about " + (needed >> 19) + " MB of heap; allow it, as in"
                    + " GII_JAVA_OPTS=-Xmx" + ((needed >> 29) + 1) + "g, or use fewer periods or parameters");
        }
        int count = parameters.size();
        double[] scalars =
                Arrays.copyOf(simulation.parameters(), count + plan.thresholds().size());
        Smoothing smoothing = simulation.smoothing();
        double[] units =
                smoothing.scaleAt().map(at -> scales.of(plan.thresholds(), at)).orElse(null);
        for (int i = 0; i < plan.thresholds().size(); i++) {
            scalars[count + i] = 1 / (smoothing.bandwidth() * (units == null ? 1 : units[i]));
        }
        return new Run(
                        plan.program(),
                        scalars,
                        parameters.stream().map(Parameter::name).toList(),
                        setting.seed(),
                        List.copyOf(shocks),
                        setting.math())
                .lending(setting.execution());
    }

    /** Runs a task on every shard, with progress reports. */
    <R> void pass(int rounds, Execution.Task<Shard, R> task, Consumer<R> inOrder) {
        long total = (long) parts.size() * rounds;
        long[] done = {0};
        shards.run(rounds, task, result -> {
            inOrder.accept(result);
            report(++done[0], total);
        });
    }

    private void report(long done, long total) {
        if (setting.progress().isCancelled()) {
            throw new CancellationException("cancelled");
        }
        setting.progress().report(whole.activity, done, total);
    }

    private static double[][] every(int stride, int count, Statistics.Block block) {
        int first = Math.floorMod(-block.firstUnit(), stride);
        double[][] part = new double[count][(block.size() - first + stride - 1) / stride];
        for (int s = 0; s < count; s++) {
            double[] column = block.values(s);
            Arrays.setAll(part[s], i -> column[first + i * stride]);
        }
        return part;
    }

    @SuppressWarnings("DoNotCallSuggester") // It is passed as the binding where there is nothing to bind.
    static Expr noOutcome(Node.Outcome outcome) {
        throw new IllegalArgumentException("this expression must not refer to an outcome");
    }
}

package org.gii.core.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.api.smoothing.Smoothing;
import org.gii.compute.program.BatchCall;

/** A batch for a routine: the units of consecutive shards, in each of some simulations. */
record Tile(Simulator simulator, BatchCall call, int firstShard, int endShard, Draws draws) {
    /** Arrays of about this many unit-periods stay in cache, and are long enough to hide an interpreter's overhead. */
    private static final int CELLS = 1 << 17;

    /** Code that loops over many periods still needs long columns. */
    private static final int LEAST_INDIVIDUALS = 2048;

    /** Returns the tile of a pass that holds a shard in a simulation. The cut depends on sizes alone. */
    static Tile holding(Simulator simulator, BatchCall call, Draws pass, int shard, int simulation) {
        int wanted = Math.max(LEAST_INDIVIDUALS, CELLS / simulator.panel().periods());
        int cells = Math.max(1, wanted / simulator.shards().get(0).size());
        int pieces = (pass.count() + cells - 1) / cells;
        int length = (pass.count() + pieces - 1) / pieces;
        int span = Math.max(1, cells / pass.count());
        int skipped = (simulation - pass.first()) / length * length;
        int first = shard / span * span;
        return new Tile(
                simulator,
                call,
                first,
                Math.min(first + span, simulator.shards().size()),
                new Draws(pass.first() + skipped, Math.min(length, pass.count() - skipped)));
    }

    /** Returns the tile that the pass needs after this one, if any. */
    Optional<Tile> next(Draws pass) {
        if (draws.first() - pass.first() + draws.count() < pass.count()) {
            return Optional.of(holding(simulator, call, pass, firstShard, draws.first() + draws.count()));
        }
        return endShard < simulator.shards().size()
                ? Optional.of(holding(simulator, call, pass, endShard, pass.first()))
                : Optional.empty();
    }

    /** Returns the number of individuals. */
    int size() {
        return units() * draws.count();
    }

    /** Returns the place among them of a unit in a simulation. */
    int place(int unit, int simulation) {
        return (simulation - draws.first()) * units()
                + unit
                - simulator.shards().get(firstShard).firstUnit;
    }

    /** Computes the routine's inputs. Operands that are the same, as an individual's shock is, share an array. */
    double[][] inputs() {
        List<Expr> distinct = call.inputOperands().stream().distinct().toList();
        Plan plan = simulator
                .batches()
                .planOf(
                        call,
                        () -> new Planner(
                                        simulator.emptyCode(),
                                        Plan.Mode.UNITS_EACH,
                                        Smoothing.NONE,
                                        false,
                                        0,
                                        Simulator::noOutcome)
                                .plan(distinct, s -> true, false));
        Run run = simulator.run(
                plan, new Simulation(new double[simulator.parameters().size()], draws));
        double[][] values = Matrices.zeros(distinct.size(), size());
        for (Shard shard : simulator.shards().subList(firstShard, endShard)) {
            run.forEachBlock(shard, (machine, block) -> {
                for (int m = 0; m < draws.count(); m++) {
                    machine.simulate(block, draws.first() + m, new double[0]);
                    int place = place(shard.firstUnit + block.from, draws.first() + m);
                    for (int s = 0; s < values.length; s++) {
                        System.arraycopy(machine.result(plan.results()[0][s][0]), 0, values[s], place, block.size());
                    }
                }
            });
        }
        Map<Expr, double[]> byOperand = new HashMap<>();
        distinct.forEach(operand -> byOperand.put(operand, values[byOperand.size()]));
        return call.inputOperands().stream().map(byOperand::get).toArray(double[][]::new);
    }

    private int units() {
        Shard last = simulator.shards().get(endShard - 1);
        return last.firstUnit + last.size() - simulator.shards().get(firstShard).firstUnit;
    }
}

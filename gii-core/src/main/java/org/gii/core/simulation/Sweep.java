package org.gii.core.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.numeric.Matrices;
import org.gii.compute.program.Machine;
import org.gii.compute.program.Program;

/**
 * A pass that evaluates statistics at several parameter values, for all of which it reads each block's data and makes
 * its draws once. How it is cut into tasks depends on its size alone, so the sums do not depend on the workers.
 *
 * @param runs the program at each of the values
 * @param routes the way from the program's sums to the statistics, as in a {@link Plan}
 * @param pieces the ranges of simulations
 * @param groups the number of groups into which the values are cut
 */
record Sweep(List<Run> runs, int[] routes, int statistics, List<Draws> pieces, int groups) implements Serializable {
    /** A task keeps its draws, and this many columns of them stay in cache. */
    private static final int KEPT_COLUMNS = 512;

    private static final int MOST_SIMULATIONS = 32;

    /** With fewer tasks than this, the values are cut into groups to keep the cores busy. */
    private static final int ENOUGH_TASKS = 4;

    static Sweep of(Simulator simulator, Plan plan, List<double[]> points, Draws draws) {
        List<Draws> pieces = draws.split(Math.max(
                1, Math.min(MOST_SIMULATIONS, KEPT_COLUMNS / Math.max(1, simulator.shockCount()))));
        int groups = Math.min(
                points.size(), Math.max(1, ENOUGH_TASKS / simulator.shards().size() / pieces.size()));
        return new Sweep(
                simulator.runs(
                        plan,
                        points.stream()
                                .map(point -> new Simulation(point, draws))
                                .toList()),
                plan.routes(),
                plan.results()[0].length,
                pieces,
                groups);
    }

    /** Runs the pass, and returns each value's sums, averaged over the simulations. */
    double[][] totals(Simulator simulator, double[] constantPart) {
        double[][] totals = new double[runs.size()][];
        Arrays.setAll(totals, at -> constantPart.clone());
        double simulations = pieces.stream().mapToInt(Draws::count).sum();
        int rounds = pieces.size() * groups;
        int[] next = {0};
        simulator.pass(rounds, this::task, part -> {
            int round = next[0]++ % rounds;
            double share = pieces.get(round / groups).count() / simulations;
            for (int i = 0; i < part.length; i++) {
                Matrices.addTo(totals[first(round % groups) + i], share, part[i]);
            }
        });
        return totals;
    }

    private double[][] task(Shard shard, int round) {
        List<Run> own = runs.subList(first(round % groups), first(round % groups + 1));
        Draws draws = pieces.get(round / groups);
        Program program = own.get(0).program;
        double[][] sums = new double[own.size()][statistics];
        double[] slots = new double[program.slotCount()];
        try (Machine machine = new Machine(program, own.get(0).math())) {
            for (int from = 0; from < shard.size(); from += Program.BLOCK) {
                CommonInputs inputs = new CommonInputs(own.get(0).new Block(shard, from));
                for (int at = 0; at < sums.length; at++) {
                    inputs.moveTo(own.get(at).new Block(shard, from));
                    evaluate(machine, inputs, draws, slots);
                    sums[at] = Plan.unpack(routes, 1, slots, sums[at]).values();
                }
            }
        }
        return sums;
    }

    private static void evaluate(Machine machine, CommonInputs inputs, Draws draws, double[] slots) {
        Arrays.fill(slots, 0);
        machine.load(inputs);
        for (int m = 0; m < draws.count(); m++) {
            machine.simulate(inputs, draws.first() + m, slots);
        }
        // These are totals over the simulations, while the sums that follow are of means already.
        for (int slot = 0; slot < slots.length; slot++) {
            slots[slot] /= draws.count();
        }
        machine.finish(inputs, slots);
    }

    private int first(int group) {
        return runs.size() * group / groups;
    }
}

package org.gii.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;

/**
 * Chooses the steps of finite differences for a model that runs code. Its discrete outcomes are not smoothed, so a step
 * must be wide enough to flip some of them: it plays the part of the bandwidth.
 */
final class DifferenceSteps {
    /** The mean absolute change in an outcome, in standard deviations, that a step aims for. */
    private static final double TARGET = 0.1;

    /** The target is for so many simulated cells. With more, the steps narrow as balances their bias against their noise. */
    private static final double TARGET_CELLS = 20_000;

    private static final int ENOUGH_UNITS = 4000;
    private static final int MOST_TRIES = 12;

    /** Past this share of the change at twice the step, the response has begun to level off. */
    private static final double LEVELLING = 0.58;

    private static final int ENOUGH_FLIPS = 400;

    private final Simulator simulator;
    private final Statistics outcomes;
    private final int count;
    private double[] lastPoint = new double[0];
    private double[] lastSteps = new double[0];

    /** Sets up the choice from a model's simulated outcomes, each 0 where it is not explained. */
    DifferenceSteps(Simulator simulator, List<Expr> outcomes) {
        this.simulator = simulator;
        this.outcomes = new CompiledStatistics(simulator, outcomes, Simulator::noOutcome, Simulator::noOutcome);
        this.count = outcomes.size();
    }

    /** Returns the step for each parameter. The steps stay as they are while the point stays within them. */
    double[] at(double[] point, Draws draws) {
        if (lastPoint.length == 0
                || IntStream.range(0, point.length).anyMatch(j -> Math.abs(point[j] - lastPoint[j]) > lastSteps[j])) {
            double[][] base = simulate(point);
            lastSteps = IntStream.range(0, point.length)
                    .mapToDouble(j -> step(point, j, base))
                    .toArray();
            lastPoint = point.clone();
        }
        double cells = (double) simulator.panel().units() * simulator.panel().periods() * draws.count();
        double narrowing = Math.min(1, StrictMath.pow(TARGET_CELLS / cells, 0.2));
        return IntStream.range(0, point.length)
                .mapToDouble(j -> Math.min(narrowing * lastSteps[j], room(point, j)))
                .toArray();
    }

    private double step(double[] point, int j, double[][] base) {
        double room = room(point, j);
        double step =
                Math.min(room, lastSteps.length > 0 ? lastSteps[j] : 0.1 * (point[j] == 0 ? 1 : Math.abs(point[j])));
        Change change = change(point, j, step, base);
        for (int tries = 0; tries < MOST_TRIES && Math.abs(StrictMath.log(change.size() / TARGET)) > 0.3; tries++) {
            double next = Math.min(room, step * Math.max(0.1, Math.min(10, TARGET / change.size())));
            if (next == step || (change.size() == 0 && tries > 3)) {
                break;
            }
            step = next;
            change = change(point, j, step, base);
        }
        // A parameter that few units feel never reaches the target before its effect saturates.
        for (int tries = 0; tries < 4 * MOST_TRIES && change.cells() > ENOUGH_FLIPS / 8; tries++) {
            Change half = change(point, j, step / 2, base);
            double noise = Math.sqrt((double) ENOUGH_FLIPS / change.cells()) * (LEVELLING - 0.5) / 2;
            if (half.size() <= (LEVELLING + noise) * change.size()) {
                break;
            }
            step /= 2;
            change = half;
        }
        return step;
    }

    private double room(double[] point, int j) {
        Bounds bounds = simulator.parameters().get(j).bounds();
        return 0.5 * Math.min(point[j] - bounds.lower(), bounds.upper() - point[j]);
    }

    private Change change(double[] point, int j, double step, double[][] base) {
        double[] moved = point.clone();
        moved[j] += step;
        double[][] other = simulate(moved);
        double[] sizes = new double[count];
        long cells = 0;
        for (int s = 0; s < count; s++) {
            double mean = Arrays.stream(base[s]).average().orElse(0);
            double variance = Arrays.stream(base[s])
                    .map(v -> (v - mean) * (v - mean))
                    .average()
                    .orElse(0);
            for (int i = 0; i < base[s].length && variance > 0; i++) {
                sizes[s] += Math.abs(other[s][i] - base[s][i]) / (Math.sqrt(variance) * base[s].length);
                cells += other[s][i] == base[s][i] ? 0 : 1;
            }
        }
        // The mean over the outcomes that respond, weighted by how much they do.
        double total = Arrays.stream(sizes).sum();
        return new Change(
                total > 0 ? Arrays.stream(sizes).map(size -> size * size).sum() / total : 0, cells);
    }

    private double[][] simulate(double[] point) {
        int stride = Math.max(1, simulator.panel().units() / ENOUGH_UNITS);
        return simulator.values(outcomes, count, new Simulation(point, Draws.of(1)), stride);
    }

    private record Change(double size, long cells) {}
}

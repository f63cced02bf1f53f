package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Unsolvable;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.api.sample.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * How much a change in the parameters disturbs the role of chance in single outcomes: for a choice, about the shift in
 * its log-odds, and for a number the share by which its spread changes. It is the one measure of a step's length that
 * does not go through the statistics, and so keeps a parameter that they barely see from being sent far away.
 */
final class Disturbances {
    /** Unit-periods enough to measure a length within a tenth. */
    private static final int CELLS = 10_000;

    /** Where simulated outcomes hardly vary, the yardstick is this share of the observed ones' variation. */
    private static final double OBSERVED_SHARE = 0.1;

    private final Estimation estimation;
    private final List<Expr> parts = new ArrayList<>();
    private final int[] outcomeOf;
    private final int units;

    // A test of fit takes no steps, and so never pays for these.
    private @Nullable Statistics compiled;
    private double[] observedVariation = {};

    Disturbances(Estimation estimation) {
        List<Outcome> outcomes = estimation.sample().outcomes();
        List<Integer> owners = new ArrayList<>();
        for (int o = 0; o < outcomes.size(); o++) {
            Outcome outcome = outcomes.get(o);
            for (int t : outcome.explainedPeriods()) {
                Outcome.Cell cell = outcome.cells().get(t);
                for (Expr part : cell.parts()) {
                    // A number that is not seen has no value to compare.
                    parts.add(cell.explained().and(cell.seen()).select(part, Expr.constant(Double.NaN)));
                    owners.add(o);
                }
            }
        }
        this.units = Math.max(2, CELLS / estimation.sample().panel().periods());
        this.outcomeOf = owners.stream().mapToInt(o -> o).toArray();
        this.estimation = estimation;
    }

    private Statistics compiled() {
        if (compiled == null) {
            compiled = estimation.compile(parts, units);
            observedVariation = meanSizes(
                    neighbourGaps(estimation.sample().values(parts, units)),
                    estimation.sample().outcomes().size());
        }
        return compiled;
    }

    /** Returns the disturbance of the outcome that is disturbed most, from one point to each of some others. */
    double[] from(double[] point, List<double[]> others) {
        double[][] chance = chance(point);
        double[] variation = meanSizes(chance, observedVariation.length);
        return others.stream()
                .mapToDouble(other -> to(other, chance, variation))
                .toArray();
    }

    /** A step to where the model has no solution is as much too long as a step can be. */
    private double to(double[] other, double[][] chance, double[] variation) {
        try {
            double[] change = meanSizes(Matrices.addTo(chance(other), -1, chance), variation.length);
            double most = 0;
            for (int o = 0; o < change.length; o++) {
                double scale = variation[o] + OBSERVED_SHARE * observedVariation[o];
                most = change[o] > 0 && scale > 0 ? Math.max(most, change[o] / scale) : most;
            }
            return most;
        } catch (Unsolvable tooFar) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Returns the difference between two simulations of each outcome, from which what the covariates fix drops out. */
    private double[][] chance(double[] point) {
        return Matrices.addTo(values(point, 0), -1, values(point, 1));
    }

    private double[][] values(double[] point, int simulation) {
        int count = outcomeOf.length;
        double[][] values = Matrices.zeros(count, units);
        int[] filled = {0};
        compiled()
                .forEachBlock(
                        new Simulation(point, Draws.fixed(simulation, 1)),
                        block -> {
                            double[][] copy = new double[count][];
                            Arrays.setAll(copy, s -> Arrays.copyOf(block.values(s), block.size()));
                            return copy;
                        },
                        part -> {
                            for (int s = 0; s < count; s++) {
                                System.arraycopy(part[s], 0, values[s], filled[0], part[s].length);
                            }
                            filled[0] += part[0].length;
                        });
        return values;
    }

    private static double[][] neighbourGaps(double[][] values) {
        double[][] gaps = new double[values.length][];
        Arrays.setAll(
                gaps,
                s -> Matrices.minus(
                        Arrays.copyOfRange(values[s], 1, values[s].length),
                        Arrays.copyOf(values[s], values[s].length - 1)));
        return gaps;
    }

    /** Returns each outcome's mean absolute value, over the cells that have one. */
    private double[] meanSizes(double[][] values, int outcomes) {
        double[] totals = new double[outcomes];
        double[] counts = new double[outcomes];
        for (int s = 0; s < values.length; s++) {
            for (double value : values[s]) {
                if (!Double.isNaN(value)) {
                    totals[outcomeOf[s]] += Math.abs(value);
                    counts[outcomeOf[s]]++;
                }
            }
        }
        Arrays.setAll(totals, o -> totals[o] / Math.max(1, counts[o]));
        return totals;
    }
}

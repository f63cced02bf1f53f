package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gii.api.estimator.Draws;
import org.gii.api.numeric.Matrices;

/**
 * What a wrong model adds to the derivative of the estimating equations G′W(simulated − observed): G and W change with
 * the parameters, and multiply a gap that does not vanish (Hall and Inoue, 2003). With u = W times the gap, the addition
 * is the Hessian of u′(simulated) less G′W (∂V) u. For a likelihood it would be the observed less the expected information.
 */
final class MisfitCurvature {
    /** Second differences are noisier than first ones, so they take steps of this many probes. */
    private static final double STEP = 1.5;

    /** The first differences of V are less noisy, and make do with one simulation in so many. */
    private static final int COVARIANCE_SHARE = 5;

    /** An element counts only as far as its square exceeds this many times its noise. */
    private static final double CAUTION = 4;

    private final Comparison comparison;
    private final LocalModel local;
    private final double[] pull;

    /** The multiple of each probe that is taken; 0 for one that has no room, or no effect. */
    private final double[] multiples;

    private MisfitCurvature(Comparison comparison, LocalModel local, double[] gap) {
        this.comparison = comparison;
        this.local = local;
        this.pull = local.weights().inverseTimes(gap);
        this.multiples = new double[local.probes().count()];
        Arrays.setAll(multiples, d -> {
            double[] step = local.probes().steps()[d];
            // Two probes at once must stay inside the bounds too.
            double room = local.probes().roomOnBothSides(local.point(), step) / 2;
            return local.weighted().get(d).isCentral() ? Math.min(STEP, room) : 0;
        });
    }

    /** Returns the addition in the seen directions, given the gap at the estimate. */
    static double[][] of(Comparison comparison, Round round, double[] gap) {
        LocalModel local = round.local();
        if (local.seen().isEmpty()) {
            return new double[0][];
        }
        int count = local.probes().count();
        Draws draws = round.budget().forCurvature(count * count + 3 * count + 1, comparison.size());
        List<Draws> halves = draws.split(draws.count() / 2);
        MisfitCurvature curvature = new MisfitCurvature(comparison, local, gap);
        double[][] directions =
                local.seen().stream().map(LocalModel.Direction::coordinates).toArray(double[][]::new);
        double[][][] both = halves.stream()
                .map(curvature::measure)
                .map(byProbe -> Matrices.timesTransposed(Matrices.times(directions, byProbe), directions))
                .toArray(double[][][]::new);
        return shrunk(both[0], both[1]);
    }

    /** Returns the derivative of each probe's equation along each probe. */
    private double[][] measure(Draws draws) {
        double[][] derivative = hessian(draws);
        double[][] weightedSlopes = local.differences().responses().stream()
                .map(response -> local.weights().inverseTimes(response.slope()))
                .toArray(double[][]::new);
        Draws few = new Draws(draws.first(), Math.max(2, draws.count() / COVARIANCE_SHARE));
        for (int l = 0; l < multiples.length; l++) {
            double[] change = multiples[l] > 0
                    ? Matrices.scaled(0.5 / multiples[l], Matrices.minus(pulled(1, l, few), pulled(-1, l, few)))
                    : new double[pull.length];
            for (int d = 0; d < multiples.length && Matrices.isFinite(change); d++) {
                derivative[d][l] -= multiples[d] > 0 ? Matrices.dot(weightedSlopes[d], change) : 0;
            }
        }
        return derivative;
    }

    /** Returns V u at one end of a probe; NaN if the model is not a number there. */
    private double[] pulled(int sign, int probe, Draws draws) {
        return comparison
                .covarianceIfAny(moved(sign, probe), draws)
                .map(covariance -> Matrices.times(covariance, pull))
                .orElseGet(() -> Matrices.scaled(Double.NaN, pull));
    }

    private double[][] hessian(Draws draws) {
        int count = multiples.length;
        List<double[]> points = new ArrayList<>(List.<double[]>of(local.point()));
        for (int d = 0; d < count; d++) {
            for (int l = 0; l <= d; l++) {
                points.add(l == d ? moved(1, d) : moved(1, d, l));
                points.add(l == d ? moved(-1, d) : moved(-1, d, l));
            }
        }
        double[] values = Matrices.times(comparison.gapsIfAny(points, draws), pull);
        double[][] second = new double[count][count];
        for (int d = 0, next = 1; d < count; d++) {
            for (int l = 0; l <= d; l++, next += 2) {
                second[d][l] = values[next] + values[next + 1] - 2 * values[0];
            }
        }
        double[][] hessian = new double[count][count];
        for (int d = 0; d < count; d++) {
            for (int l = 0; l <= d; l++) {
                double mixed = l == d ? second[d][d] : (second[d][l] - second[d][d] - second[l][l]) / 2;
                double area = multiples[d] * multiples[l];
                hessian[d][l] = area > 0 && Double.isFinite(mixed) ? mixed / area : 0;
                hessian[l][d] = hessian[d][l];
            }
        }
        return hessian;
    }

    private double[] moved(int sign, int... probes) {
        double[] point = local.point().clone();
        for (int d : probes) {
            Matrices.addTo(point, sign * multiples[d], local.probes().steps()[d]);
        }
        return point;
    }

    /**
     * Returns the mean of two estimates, with each element shrunk by its share of noise. An element's noise is judged
     * from its whole row and column, since a faint direction is noisy throughout and one difference says little.
     */
    static double[][] shrunk(double[][] first, double[][] second) {
        int size = first.length;
        double[][] mean = Matrices.addTo(Matrices.scaled(0.5, first), 0.5, second);
        double[][] error = Matrices.addTo(Matrices.scaled(0.5, first), -0.5, second);
        double[] ofRow =
                Arrays.stream(error).mapToDouble(row -> Matrices.dot(row, row)).toArray();
        double total = Arrays.stream(ofRow).sum();
        for (int i = 0; i < size && total > 0; i++) {
            for (int j = 0; j < size; j++) {
                double noise = Math.max(error[i][j] * error[i][j], (i == j ? 2 : 1) * ofRow[i] * ofRow[j] / total);
                mean[i][j] *= noise > 0 ? Math.max(0, 1 - CAUTION * noise / (mean[i][j] * mean[i][j])) : 1;
            }
        }
        return mean;
    }
}

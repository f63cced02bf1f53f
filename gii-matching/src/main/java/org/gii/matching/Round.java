package org.gii.matching;

import java.util.Arrays;
import java.util.BitSet;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.Steps;

/**
 * The covariance V of the statistics and their Jacobian G at one point, from which the estimator solves
 * G′V⁻¹(observed − simulated(β)) = 0.
 *
 * @param covariance V, also for the statistics that are only checks
 * @param covarianceUnits the number of simulated units behind V
 */
record Round(LocalModel local, double[][] covariance, double covarianceUnits, SimulationBudget budget) {
    /** Among many parameters, noise alone may move one by this many standard errors. */
    private static final double BEYOND_NOISE = 2.5;

    /** A χ² is all but never this many of its standard deviations above its mean. */
    private static final double DEVIATIONS_OF_NOISE = 5;

    /** Measures at a point, with weights by a rule. */
    static Round at(
            Comparison comparison, Weighting weighting, double[] point, Probes probes, SimulationBudget budget) {
        var draws = budget.forCovariance(comparison.size());
        double[][] covariance = comparison.covariance(point, draws);
        Weights weights = weighting.of(covariance);
        Differences differences = Differences.measure(
                comparison, point, probes, weights, Reach.precise(comparison.shape()), budget.forJacobian());
        double dataSets = comparison.shape().dataSets(differences.draws());
        return new Round(
                LocalModel.of(differences, tempered(weighting, covariance, weights, differences, dataSets)),
                covariance,
                comparison.shape().freeUnits(draws),
                budget);
    }

    /**
     * Returns weights that allow for what the probes have shown. A slope cannot be noisier than two independent simulations
     * would make it. If it is, it has met an event too rare for V to have seen, which would otherwise steer the fit.
     */
    private static Weights tempered(
            Weighting weighting, double[][] covariance, Weights efficient, Differences differences, double dataSets) {
        double most = efficient.rank() + DEVIATIONS_OF_NOISE * Math.sqrt(2.0 * efficient.rank());
        double[][] widened = covariance;
        Weights weights = efficient;
        for (ProbeResponse response : differences.responses()) {
            double[] noise = response.noise();
            double span = response.up() + response.down();
            double precision = span * span / 2 * dataSets;
            if (precision * weights.distance(noise) > most) {
                widened = Matrices.plusOuter(widened, precision, noise);
                weights = weighting.of(widened);
            }
        }
        return weights;
    }

    double[] point() {
        return local.point();
    }

    /** Returns the over-identification statistic of the weighted statistics at the point. */
    double misfit() {
        return local.unmatched(local.differences().gap()) / (1 + 1 / dataSets());
    }

    double dataSets() {
        return budget.shape().dataSets(local.differences().draws());
    }

    /** Returns the variance, in squared standard errors, that noise in G and V gives the estimate along a direction. */
    double noiseVariance(LocalModel.Direction direction, double misfit) {
        return misfit * (direction.noiseShare() / local.weights().rank() + 1 / covarianceUnits);
    }

    /** Returns its largest value. */
    double noiseVariance() {
        double misfit = misfit();
        return local.seen().stream()
                .mapToDouble(direction -> noiseVariance(direction, misfit))
                .max()
                .orElse(0);
    }

    /** Returns the largest element of a change in the parameters, in standard errors. */
    double size(double[] move) {
        double[] errors = local.standardErrors();
        return Steps.size(move, j -> errors[j], new BitSet());
    }

    /** Tells whether a change is more than some number of probes long, and more than noise could make it. */
    boolean isFar(double[] move, double probes) {
        return Matrices.norm(local.probes().coordinates(move)) > probes && size(move) > BEYOND_NOISE;
    }

    /** Returns how many standard errors of a step are left at a point, as far as the bounds allow it. */
    double unsolved(double[] at, double[] gap) {
        double[][] byParameter = Matrices.times(
                Arrays.stream(Matrices.identity(at.length))
                        .map(local.probes()::coordinates)
                        .toArray(double[][]::new),
                Arrays.stream(local.columns()).map(local::matched).toArray(double[][]::new));
        double[] matched = local.matched(local.weights().apply(gap));
        return local.seen().isEmpty()
                ? 0
                : size(Matrices.minus(Steps.newton(local.probes().parameters(), byParameter, matched, at), at));
    }
}

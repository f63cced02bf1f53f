package org.gii.core.indirect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Scatter;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.LeastSquares;
import org.gii.compute.numeric.Steps;

/**
 * The variance of the paper's estimators (Theorems 5.1 and 5.2): (G′UG)⁻¹G′U H⁻¹VH⁻¹ UG(G′UG)⁻¹. Each side of the
 * comparison enters through the derivative of its own auxiliary estimator, which is −H⁻¹ times the score, and so the same
 * code covers the LR criterion with a second likelihood.
 */
final class Sandwich {
    /** The guard on the weights of the diagnostics; smoothing y² makes a residual variance's derivative unreliable. */
    private static final double RIDGE = 0.05;

    /** A shift of this many of its own standard deviations is no accident. */
    private static final double SIGNIFICANT = 4;

    final Assessment assessment;

    /** The Newton-Raphson step from where the binding function was evaluated, in standard errors. */
    final double newtonStep;

    private final FittedAuxiliary auxiliary;
    private final Distance distance;
    private final Influence influence;
    private final double[] point;

    /** The map from residuals to parameters, (G′UG)⁻¹G′R′. */
    private final double[][] solution;

    /**
     * Computes the variance at an estimate.
     *
     * @param near the binding function there, or a short step away
     */
    Sandwich(
            Estimation estimation,
            FittedAuxiliary auxiliary,
            Distance distance,
            Influence influence,
            double[] point,
            Evaluation near) {
        this.auxiliary = auxiliary;
        this.distance = distance;
        this.influence = influence;
        this.point = point;
        Draws draws = near.draws();
        BindingFunction.Value whole = near.whole();
        double[][] columns = Matrices.timesTransposed(whole.binding().derivatives(), distance.root());
        // Only the part of the residual that the parameters can match reaches the estimate.
        double[][] images = new LeastSquares(columns, new BitSet()).images;
        double[][] ofObserved = Matrices.times(images, distance.ofObserved());
        double[][] ofSimulated =
                Matrices.times(images, distance.ofSimulated(whole.sums().values()));
        Scatter scatter = influence.at(
                point, draws, stack(ofObserved, auxiliary.influence()), stack(ofSimulated, auxiliary.influence()));

        int matched = images.length;
        int total = scatter.sum().length;
        double[][] misfitCovariance = Matrices.select(
                scatter.products(), IntStream.range(matched, total).toArray());
        Linearization linear = Linearization.of(
                estimation.parameters(),
                point,
                auxiliary,
                misfitCovariance,
                RIDGE,
                near.halves().stream().map(BindingFunction.Value::sums).toList());
        solution = linear.solution(columns);
        double[][] fromMatched = Arrays.stream(Matrices.timesTransposed(solution, images))
                .map(row -> Arrays.copyOf(row, total))
                .toArray(double[][]::new);
        double[][] covariance = Matrices.sandwich(fromMatched, scatter.products());
        double[][] response =
                Matrices.timesTransposed(fromMatched, Arrays.copyOfRange(scatter.products(), matched, total));
        assessment = new Assessment(
                estimation,
                auxiliary,
                linear,
                draws.count(),
                Arrays.copyOfRange(scatter.sum(), matched, total),
                misfitCovariance,
                response,
                covariance);
        newtonStep = Steps.size(
                Matrices.times(solution, distance.residual(whole.binding().values())),
                j -> Math.sqrt(covariance[j][j]),
                linear.atBound());
    }

    /**
     * Tells whether the LR criterion's likelihood estimates another θ than the auxiliary estimator does. If they estimate
     * the same, its score at θ̂ shifts the estimate by no more than chance would.
     */
    boolean likelihoodDisagrees() {
        double[] residual = distance.residual(auxiliary.estimate);
        if (!(distance instanceof Distance.LikelihoodRatio) || Matrices.dot(residual, residual) < 1e-6) {
            return false;
        }
        double[][] own = Matrices.times(solution, distance.ofObserved());
        double[][] shared = Matrices.times(solution, distance.ofSimulated(auxiliary.observed));
        double[][] gap = IntStream.range(0, own.length)
                .mapToObj(j -> Matrices.minus(own[j], shared[j]))
                .toArray(double[][]::new);
        Scatter shift = influence.at(point, Draws.of(1), gap, new double[point.length][auxiliary.observed.length]);
        return Steps.size(shift.sum(), j -> Math.sqrt(shift.products()[j][j]), new BitSet()) > SIGNIFICANT;
    }

    private static double[][] stack(double[][] top, double[][] bottom) {
        return Stream.concat(Arrays.stream(top), Arrays.stream(bottom)).toArray(double[][]::new);
    }
}

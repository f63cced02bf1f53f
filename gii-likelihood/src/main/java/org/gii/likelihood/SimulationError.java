package org.gii.likelihood;

import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;

/**
 * How much a maximum changes with the draws.
 *
 * @param estimates the largest change in an estimate, in its standard errors
 * @param logLikelihood the change in the maximum's height
 */
public record SimulationError(double estimates, double logLikelihood) {
    /** That of a closed form. */
    public static final SimulationError NONE = new SimulationError(0, 0);

    static final SimulationError UNKNOWN = new SimulationError(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Compares the maxima at two levels, in the standard errors of the scores that the last search ended with. */
    static SimulationError between(Maximizer.Peak coarser, Maximizer.Peak finer) {
        double[][] directions = finer.search().directions();
        double[][] scores = finer.criterion()
                .near(finer.point())
                .slope(finer.point(), directions)
                .curvature();
        if (scores == null) {
            return UNKNOWN;
        }
        double[][] covariance = Matrices.sandwich(
                Matrices.transpose(directions), OrderedCholesky.of(scores).inverse());
        double move = largest(Matrices.minus(finer.point(), coarser.point()), covariance);
        // A search does not set out for less than its tolerance.
        return new SimulationError(
                Math.max(Math.sqrt(2 * Maximizer.TOLERANCE), move), Math.abs(finer.value() - coarser.value()));
    }

    /** Returns this error multiplied by a factor. */
    public SimulationError times(double factor) {
        return new SimulationError(factor * estimates, factor * logLikelihood);
    }

    /** Returns this error, raised to the bias that an audit has found. A closed form has no error of this kind. */
    public SimulationError withBias(Optional<Audit> audit) {
        return equals(NONE)
                ? this
                : new SimulationError(Math.max(estimates, audit.map(Audit::bias).orElse(0.0)), logLikelihood);
    }

    static SimulationError of(double[] move, double[][] covariance, double change) {
        return new SimulationError(largest(move, covariance), Math.abs(change));
    }

    private static double largest(double[] move, double[][] covariance) {
        return IntStream.range(0, move.length)
                .filter(j -> covariance[j][j] > 0)
                .mapToDouble(j -> Math.abs(move[j]) / Math.sqrt(covariance[j][j]))
                .max()
                .orElse(0);
    }
}

package org.gii.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.compute.numeric.Eigenvalues;

/** Finds the parameters along which a likelihood is flat, or still rising. */
final class FlatDirections {
    /** Earlier directions that explain all but this share of a direction's curvature leave it none. */
    private static final double COLLINEAR = 1e-7;

    /** A standard error this many times what it would be if the other parameters were known is rounding error. */
    private static final double MOST_INFLATION = 3e8;

    /** A parameter takes part in a direction without curvature if it has this share of the largest part. */
    private static final double LEAST_PART = 0.15;

    /** One standard error further on, the log-likelihood should be lower by 0.5. */
    private static final double LEAST_FALL = 0.05;

    /** On the way to infinity the scores' outer product vanishes faster than the Hessian, and falls below this share. */
    private static final double FADING = 0.1;

    /** A parameter is concerned if the flat directions account for this share of its variance. */
    private static final double LEAST_SHARE = 0.25;

    private final LogLikelihood likelihood;
    private final Quadratic local;
    private final double[] scoreLengths;
    private final BitSet concerned = new BitSet();

    private FlatDirections(LogLikelihood likelihood, Quadratic local, double[] scoreLengths) {
        this.likelihood = likelihood;
        this.local = local;
        this.scoreLengths = scoreLengths;
    }

    /**
     * Returns those parameters.
     *
     * @param scoreLengths the root of each parameter's sum of squared scores
     */
    static BitSet parameters(LogLikelihood likelihood, Quadratic local, double[] scoreLengths) {
        FlatDirections search = new FlatDirections(likelihood, local, scoreLengths);
        Quadratic white = local.whitened();
        double[][] covariance = white.covariance(white.directions(), white.hessian());
        search.withoutCurvature(covariance);
        search.runaways(white, covariance);
        return search.concerned;
    }

    private void withoutCurvature(double[][] covariance) {
        OrderedCholesky factor = OrderedCholesky.of(local.hessian(), COLLINEAR);
        for (int d = 0; d < local.directions().length; d++) {
            if (!factor.keeps(d)) {
                double[] column = local.hessian()[d];
                double[] flat = Matrices.isFinite(column) ? factor.solve(column) : new double[column.length];
                flat[d] -= 1;
                mark(local.inParameters(flat));
            }
        }
        IntStream.range(0, covariance.length)
                .filter(j -> Math.sqrt(covariance[j][j]) * scoreLengths[j] > MOST_INFLATION)
                .forEach(j -> mark(covariance[j]));
    }

    private void mark(double[] direction) {
        double[] parts = IntStream.range(0, direction.length)
                .mapToDouble(j -> Math.abs(direction[j]) * (scoreLengths[j] > 0 ? scoreLengths[j] : 1))
                .toArray();
        double largest = Arrays.stream(parts).max().orElseThrow();
        IntStream.range(0, parts.length)
                .filter(j -> parts[j] > LEAST_PART * largest)
                .forEach(concerned::set);
    }

    /**
     * At a maximum the rest of the Newton step is noise, and on the way to infinity it points onwards. It is taken in the
     * directions whose scores have faded, if there are any, so that the noise of the others cannot hide it.
     */
    private void runaways(Quadratic white, double[][] covariance) {
        List<double[]> faded = likelihood.hasFewUnits()
                ? List.of()
                : Eigenvalues.of(white.outerProduct()).stream()
                        .filter(pair -> pair.value() < FADING)
                        .map(Eigenvalues.Pair::vector)
                        .toList();
        double[] onwards = Matrices.scaled(-1, white.gradient());
        double[] fadedPart = new double[onwards.length];
        faded.forEach(axis -> Matrices.addTo(fadedPart, Matrices.dot(axis, onwards), axis));
        List<double[]> flat = isFlat(white, fadedPart)
                ? faded
                : isFlat(white, onwards) ? List.of(Matrices.scaled(1 / Matrices.norm(onwards), onwards)) : List.of();
        List<double[]> moves = flat.stream().map(white::inParameters).toList();
        for (int j = 0; j < covariance.length; j++) {
            int own = j;
            if (moves.stream().mapToDouble(move -> move[own] * move[own]).sum() > LEAST_SHARE * covariance[j][j]) {
                concerned.set(j);
            }
        }
    }

    private boolean isFlat(Quadratic white, double[] coordinates) {
        double length = Matrices.norm(coordinates);
        double[] further = Matrices.plus(white.point(), 1 / length, white.inParameters(coordinates));
        return length > 0 && likelihood.admits(further) && likelihood.value(further) < white.value() + LEAST_FALL;
    }
}

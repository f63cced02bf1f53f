package org.gii.compute.numeric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;

/** Keeps steps inside the parameters' bounds. */
public final class Steps {
    private static final double SHARE_OF_ROOM = 0.9;

    private Steps() {}

    /** Returns the end of a step, with each coordinate stopped short of its bound. */
    public static double[] inside(List<Parameter> parameters, double[] from, double[] to) {
        double[] end = new double[to.length];
        for (int j = 0; j < end.length; j++) {
            Bounds bounds = parameters.get(j).bounds();
            double least = from[j] - SHARE_OF_ROOM * (from[j] - bounds.lower());
            double most = from[j] + SHARE_OF_ROOM * (bounds.upper() - from[j]);
            end[j] = Math.max(least, Math.min(most, to[j]));
        }
        return end;
    }

    /** Returns the end of a Gauss-Newton step. Parameters that would leave their bounds stop short, and the others adjust. */
    public static double[] newton(List<Parameter> parameters, double[][] columns, double[] residual, double[] from) {
        BitSet stopped = new BitSet();
        double[] point = from;
        while (true) {
            double[] rest = Matrices.plus(
                    residual, 1, Matrices.times(Matrices.transpose(columns), Matrices.minus(point, from)));
            double[] wanted = Matrices.plus(
                    point, -1, Matrices.times(new LeastSquares(columns, stopped).pseudoInverse(rest.length), rest));
            double[] allowed = inside(parameters, from, wanted);
            if (Arrays.equals(wanted, allowed)) {
                return allowed;
            }
            IntStream.range(0, from.length)
                    .filter(j -> Double.compare(wanted[j], allowed[j]) != 0)
                    .forEach(stopped::set);
            point = allowed;
        }
    }

    /** Returns the largest element of a step in standard errors, leaving out the parameters at a bound. */
    public static double size(double[] step, IntToDoubleFunction standardError, BitSet atBound) {
        return IntStream.range(0, step.length)
                .filter(j -> !atBound.get(j) && standardError.applyAsDouble(j) > 0)
                .mapToDouble(j -> Math.abs(step[j]) / standardError.applyAsDouble(j))
                .max()
                .orElse(0);
    }

    /** Returns independent moves of one standard deviation, whose outer products add up to a covariance. */
    public static double[][] axes(double[][] covariance) {
        OrderedCholesky factor = OrderedCholesky.of(covariance);
        return Matrices.transpose(Arrays.stream(covariance).map(factor::whiten).toArray(double[][]::new));
    }
}

package org.gii.core.indirect;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.model.Parameter;

/** Keeps steps inside the parameters' bounds. */
final class Steps {
    private static final double SHARE_OF_ROOM = 0.9;

    private Steps() {}

    /** Returns the end of a step, with each coordinate stopped short of its bound. */
    static double[] inside(List<Parameter> parameters, double[] from, double[] to) {
        double[] end = new double[to.length];
        for (int j = 0; j < end.length; j++) {
            Bounds bounds = parameters.get(j).bounds();
            double least = from[j] - SHARE_OF_ROOM * (from[j] - bounds.lower());
            double most = from[j] + SHARE_OF_ROOM * (bounds.upper() - from[j]);
            end[j] = Math.max(least, Math.min(most, to[j]));
        }
        return end;
    }

    /** Returns the largest element of a step in standard errors, leaving out the parameters at a bound. */
    static double size(double[] step, IntToDoubleFunction standardError, BitSet atBound) {
        return IntStream.range(0, step.length)
                .filter(j -> !atBound.get(j) && standardError.applyAsDouble(j) > 0)
                .mapToDouble(j -> Math.abs(step[j]) / standardError.applyAsDouble(j))
                .max()
                .orElse(0);
    }
}

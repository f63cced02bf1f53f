package org.gii.dynamic;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Distribution;
import org.gii.api.numeric.Matrices;

/** Quasi-random draws: the points of a Korobov lattice, each of whose coordinates has the middle of every quantile once. */
final class EvenDraws {
    /** Multipliers are tried until that has cost this many terms. */
    private static final int SEARCH_WORK = 1 << 18;

    private EvenDraws() {}

    /** Returns the draws by shock. Normal ones are scaled to a variance of 1, which their middles fall short of. */
    static double[][] of(List<Distribution> shocks, int count) {
        long multiplier = multiplier(count, shocks.size());
        double[][] draws = new double[shocks.size()][count];
        long stride = 1;
        for (int s = 0; s < draws.length; s++, stride = stride * multiplier % count) {
            double[] column = draws[s];
            for (int i = 0; i < count; i++) {
                // Without a shift of its own, every shock would be at its lowest in the same draw.
                column[i] = ((i * stride + (long) s * count / draws.length) % count + 0.5) / count;
            }
            shocks.get(s).quantiles(column, count);
            if (shocks.get(s) == Distribution.NORMAL) {
                ColumnMath.plain().affine(Math.sqrt(count / Matrices.dot(column, column)), column, 0, column, count);
            }
        }
        return draws;
    }

    /** Returns the multiplier with the least worst-case error for smooth periodic functions (Sloan and Joe, 1994). */
    private static int multiplier(int count, int dimension) {
        return IntStream.rangeClosed(1, Math.max(1, count / 2))
                .filter(a -> IntMath.gcd(a, count) == 1)
                .limit(dimension < 2 ? 1 : Math.max(64, SEARCH_WORK / count / dimension))
                .mapToObj(a -> Map.entry(a, error(a, count, dimension)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static double error(int multiplier, int count, int dimension) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double product = 1;
            long place = i;
            for (int d = 0; d < dimension; d++, place = place * multiplier % count) {
                double x = (double) place / count;
                product *= 1 + Math.PI * (x * (x - 1) + 1.0 / 6);
            }
            sum += product;
        }
        return sum;
    }
}

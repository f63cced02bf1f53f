package org.gii.simd;

import org.gii.api.column.ColumnMath;

/** The operations that have a vector form, so that each can be tried out. */
enum Operation {
    STEP,
    WHERE,
    EXP,
    LOG,
    LOGISTIC,
    NORMAL_DENSITY,
    NORMAL_CDF,
    INVERSE_MILLS,
    NORMAL_QUANTILE,
    DOT,
    DOTS,
    SUM_OF_HIGHEST;

    /** Applies this operation to as many of the three inputs as it takes; a sum goes to the start of the output. */
    void apply(ColumnMath math, double[][] in, double[] out, int n) {
        switch (this) {
            case STEP -> math.step(in[0], out, n);
            case WHERE -> math.where(in[0], in[1], in[2], out, n);
            case EXP -> math.exp(in[0], out, n);
            case LOG -> math.log(in[0], out, n);
            case LOGISTIC -> math.logistic(in[0], out, n);
            case NORMAL_DENSITY -> math.normalDensity(in[0], out, n);
            case NORMAL_CDF -> math.normalCdf(in[0], out, n);
            case INVERSE_MILLS -> math.inverseMills(in[0], out, n);
            case NORMAL_QUANTILE -> math.normalQuantile(in[0], out, n);
            case DOT -> out[0] = math.dot(in[0], in[1], n);
            case SUM_OF_HIGHEST -> {
                double[] sums = new double[n];
                double[] draws = {0.5, -2, 3, 1, 0.25, -1, 2, 2, 0.1, -1, 4, 0.3};
                math.sumOfHighest(draws, new double[][] {in[0], in[1], in[1], in[2], in[2], in[0]}, 3, sums, n);
                System.arraycopy(sums, 0, out, 0, n);
            }
            case DOTS -> {
                // Five, so that one is left over from a group of four.
                double[] sums = new double[5];
                math.dots(in[0], new double[][] {in[1], in[2], in[0], in[1], in[2]}, sums.length, sums, n);
                System.arraycopy(sums, 0, out, 0, Math.min(sums.length, out.length));
            }
        }
    }
}

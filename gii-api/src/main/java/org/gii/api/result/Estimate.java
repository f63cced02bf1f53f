package org.gii.api.result;

import java.io.Serializable;
import org.gii.api.column.ColumnMath;

/**
 * An estimate of a parameter, or of a function of parameters, with inference from the normal approximation.
 *
 * @param name what was estimated
 * @param estimate its value
 * @param standardError its standard error, or NaN if it has none
 */
public record Estimate(String name, double estimate, double standardError) implements Serializable {
    /** The half-width of a 95% interval, in standard errors. */
    public static final double NORMAL_975 = 1.959963984540054;

    /** Returns the estimate in standard errors. */
    public double z() {
        return estimate / standardError;
    }

    /** Returns the two-sided p-value of the hypothesis that the true value is 0. */
    public double pValue() {
        double[] tail = {-Math.abs(z())};
        ColumnMath.plain().normalCdf(tail, tail, 1);
        return 2 * tail[0];
    }

    /** Returns the lower end of the 95% confidence interval. */
    public double lower() {
        return estimate - NORMAL_975 * standardError;
    }

    /** Returns the upper end of the 95% confidence interval. */
    public double upper() {
        return estimate + NORMAL_975 * standardError;
    }
}

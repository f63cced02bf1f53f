package org.gii.models.family;

import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.model.Period;

/** The distribution of a single index's innovations. */
enum ErrorShape {
    NORMAL(Distribution.NORMAL),
    LOGISTIC(Distribution.LOGISTIC);

    private static final double LEAST_SHARE = 1e-3;

    private final Distribution distribution;

    ErrorShape(Distribution distribution) {
        this.distribution = distribution;
    }

    Expr draw(Period t) {
        return t.shock("eta", distribution);
    }

    /** Returns the quantile of a share, kept away from 0 and 1. */
    double quantile(double share) {
        double[] value = {Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, share))};
        if (this == LOGISTIC) {
            return StrictMath.log(value[0] / (1 - value[0]));
        }
        ColumnMath.plain().normalQuantile(value, value, 1);
        return value[0];
    }
}

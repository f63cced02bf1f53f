package org.gii.api.expr;

import java.util.Arrays;
import org.gii.api.column.ColumnMath;

/** The nodes that are plain functions of their operands. */
public enum Operator implements Node {
    /** The sum of any number of operands. */
    SUM,
    /** a + b. */
    ADD,
    /** a − b. */
    SUBTRACT,
    /** a b. */
    MULTIPLY,
    /** a / b. */
    DIVIDE,
    /** a to the power b. */
    POWER,
    /** The larger of a and b. */
    MAX,
    /** The exponential function. */
    EXP,
    /** The natural logarithm. */
    LOG,
    /** The square root. */
    SQRT,
    /** The sine. */
    SIN,
    /** 1 / (1 + exp(−a)). */
    LOGISTIC,
    /** Φ(a). */
    NORMAL_CDF,
    /** φ(a) / Φ(a). */
    INVERSE_MILLS,
    /** 1 if a is positive, else 0: the step that the engine smooths. */
    POSITIVE,
    /** 1 if a equals b, else 0. */
    EQUAL,
    /** 1 unless a is NaN. */
    PRESENT,
    /** b where the choice a is 1, and c where it is 0. */
    SELECT,
    /** a, held as it is: its derivative is taken as 0, and what-if changes to the data pass it by. */
    HOLD;

    /** Returns the function's value at some numbers. */
    public double apply(double... x) {
        return switch (this) {
            case SUM -> Arrays.stream(x).reduce(0, Double::sum);
            case ADD -> x[0] + x[1];
            case SUBTRACT -> x[0] - x[1];
            case MULTIPLY -> x[0] * x[1];
            case DIVIDE -> x[0] / x[1];
            case POWER -> StrictMath.pow(x[0], x[1]);
            case MAX -> Math.max(x[0], x[1]);
            case EXP -> StrictMath.exp(x[0]);
            case LOG -> StrictMath.log(x[0]);
            case SQRT -> Math.sqrt(x[0]);
            case SIN -> StrictMath.sin(x[0]);
            case LOGISTIC -> 1 / (1 + StrictMath.exp(-x[0]));
            case NORMAL_CDF, INVERSE_MILLS -> normal(x[0]);
            case POSITIVE -> Math.max(0, Math.signum(x[0]));
            case EQUAL -> x[0] == x[1] ? 1 : 0;
            case PRESENT -> Double.isNaN(x[0]) ? 0 : 1;
            case SELECT -> x[0] > 0 ? x[1] : x[2];
            case HOLD -> x[0];
        };
    }

    private double normal(double x) {
        double[] value = {x};
        if (this == NORMAL_CDF) {
            ColumnMath.plain().normalCdf(value, value, 1);
        } else {
            ColumnMath.plain().inverseMills(value, value, 1);
        }
        return value[0];
    }
}

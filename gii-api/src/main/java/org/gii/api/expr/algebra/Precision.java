package org.gii.api.expr.algebra;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/**
 * How finely a column is written. A file shows either so many decimals or so many significant digits, and the most of
 * each that any cell has is the least that its writer can have kept.
 *
 * @param single whether the numbers may have passed through single precision, as Stata's do by default
 * @param decades the most digits before the decimal point
 */
record Precision(int decimals, int digits, boolean single, int decades) {
    /** So many different values show all the digits that a column has. */
    private static final int MOST_CELLS = 1000;

    /** Arithmetic in double precision leaves about this many digits right. */
    private static final int MOST_DIGITS = 14;

    private static final double SINGLE_ERROR = 0x1p-23;

    /** Reads the precision from a variable's values, in the order of the units, on which that of the rows has no effect. */
    static Precision of(Variable variable, Panel panel) {
        Set<Double> values = new HashSet<>();
        double largest = 1;
        for (int unit = 0; unit < panel.units(); unit++) {
            for (int period = 0; period < panel.periods(); period++) {
                double size = Math.abs(variable.value(unit, period));
                if (size > 0 && Double.isFinite(size)) {
                    largest = Math.max(largest, size);
                    if (values.size() < MOST_CELLS) {
                        values.add(size);
                    }
                }
            }
        }
        return of(values, decades(BigDecimal.valueOf(largest)));
    }

    private static Precision of(Set<Double> values, int decades) {
        int decimals = 0;
        int digits = decades;
        for (double value : values) {
            BigDecimal written = BigDecimal.valueOf(value).stripTrailingZeros();
            decimals = Math.max(decimals, written.scale());
            digits = Math.max(digits, written.precision());
        }
        Precision shown = new Precision(decimals, Math.min(MOST_DIGITS, digits), false, decades);
        boolean single = values.stream()
                .allMatch(value ->
                        Math.abs(value - value.floatValue()) <= shown.halfUnit(decades(BigDecimal.valueOf(value))));
        return new Precision(decimals, shown.digits, single, decades);
    }

    /** Returns how far a written value may lie from the number that it stands for. */
    Expr error(Expr written) {
        Expr size = written.abs();
        Expr error = Expr.constant(halfUnit(digits - decimals));
        for (int decade = digits - decimals + 1; decade <= decades; decade++) {
            Choice smaller =
                    Expr.constant(StrictMath.pow(10, decade - 1.0)).minus(size).isPositive();
            error = smaller.select(error, Expr.constant(halfUnit(decade)));
        }
        return single ? error.max(size.times(SINGLE_ERROR)) : error;
    }

    private double halfUnit(int decade) {
        return 0.5 * StrictMath.pow(10, Math.max(-decimals, decade - digits));
    }

    private static int decades(BigDecimal value) {
        return value.precision() - value.scale();
    }
}

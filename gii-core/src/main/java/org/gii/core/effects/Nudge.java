package org.gii.core.effects;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A small change in a covariate, along which a derivative is taken. Conditions on the data, such as {@code age > 40}, stay as
 * they are, since a step has no slope.
 *
 * @param proportional whether the change is a share of the value, as for an elasticity
 */
record Nudge(Variable variable, boolean proportional) {
    /** The square root of the machine's precision balances a forward difference's rounding against its bias. */
    private static final double TINY = 1e-8;

    /** A wide step is at most this many standard deviations each way, so that a covariate's square or root bends little. */
    private static final double WIDEST = 0.1;

    /** It takes at most this share of a value of a positive variable, whose logarithm a model may take. */
    private static final double SHARE_OF_VALUE = 0.15;

    /** A wide proportional step is at most this share of the value each way. */
    private static final double WIDEST_SHARE = 0.05;

    /** Returns the contrast whose first version is moved by a number that is 0, and has the derivative in that number. */
    Contrast by(Expr shift) {
        return contrast(old -> old.plus(proportional ? old.times(shift) : shift), null, Contrast.WHOLE, this);
    }

    /** Returns the central difference over a wide step, for outcomes that can only be simulated and compared. */
    Contrast over(double step) {
        boolean positive = variable.column().distinct()[0] > 0;
        Expr whole = Expr.constant(step);
        UnaryOperator<Expr> half = old -> proportional
                ? old.times(step)
                : positive ? old.times(SHARE_OF_VALUE).min(whole) : whole;
        IntFunction<Expr> size = period -> {
            Expr cell = Expr.data(variable, period);
            return (proportional ? whole : cell.isKnown().select(half.apply(cell), whole)).times(2);
        };
        return contrast(old -> old.plus(half.apply(old)), old -> old.minus(half.apply(old)), size, null);
    }

    /** Returns a step over which any smooth function of the covariate is straight. It follows the covariate's unit. */
    double tinyStep() {
        double[] sizes = Arrays.stream(variable.column().distinct())
                .map(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        return TINY * (proportional || sizes.length == 0 ? 1 : sizes[sizes.length / 2]);
    }

    /** Returns the widest step to try. */
    double widestStep() {
        if (proportional) {
            return WIDEST_SHARE;
        }
        Column column = variable.column();
        double[] values = IntStream.range(0, column.size())
                .mapToDouble(column::value)
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        double variance = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
        return WIDEST * (column.distinct().length > 1 ? Math.sqrt(variance) : Math.max(1, Math.abs(mean)) * WIDEST);
    }

    private Contrast contrast(
            UnaryOperator<Expr> to, @Nullable UnaryOperator<Expr> from, IntFunction<Expr> size, @Nullable Nudge nudge) {
        return new Contrast(
                variable.name(),
                proportional ? "elasticity" : "dy/dx",
                periods -> edit(to, periods),
                periods -> from == null ? UnaryOperator.identity() : edit(from, periods),
                size,
                true,
                nudge);
    }

    private UnaryOperator<Expr> edit(UnaryOperator<Expr> change, IntPredicate periods) {
        return Scenario.of(
                expr -> expr instanceof Choice && expr.isExogenous(),
                (cell, old) -> cell.variable().equals(variable.name()) && periods.test(cell.period())
                        ? change.apply(old)
                        : null);
    }
}

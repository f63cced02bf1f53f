package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/**
 * A named value in each period, from which statistics are multiplied together.
 *
 * @param values the value in each period, which is 0 where it does not apply
 */
record Series(String name, List<Expr> values) {
    static Series of(String name, int periods, IntFunction<Expr> value) {
        return new Series(name, IntStream.range(0, periods).mapToObj(value).toList());
    }

    Expr at(int period) {
        return values.get(period);
    }

    int periods() {
        return values.size();
    }

    Series named(String other) {
        return new Series(other, values);
    }

    Series map(String other, UnaryOperator<Expr> function) {
        return new Series(other, values.stream().map(function).toList());
    }

    Series times(Series other) {
        return of(
                equals(other) ? name + " squared" : name + " times " + other.name,
                periods(),
                t -> at(t).times(other.at(t)));
    }

    /** Returns a function of the series that is like half its value near 0, and stays between −1 and 1. */
    Series bounded() {
        return map("bounded " + name, value -> value.logistic().times(2).minus(1));
    }

    /**
     * Returns the series some periods back.
     *
     * @param linked where a period follows on from the one before; nothing is remembered across a break
     */
    Series lagged(int lag, Series linked) {
        Series earlier = lag == 1 ? this : lagged(lag - 1, linked);
        return of(
                Regressors.lagged(name, lag),
                periods(),
                t -> t < lag ? Choice.NEVER : linked.at(t).times(earlier.at(t - 1)));
    }

    /** Returns the sum over earlier periods, in which each step back multiplies the weight by a factor. */
    Series past(double factor, Series linked) {
        List<Expr> sums = new ArrayList<>(List.of(Choice.NEVER));
        for (int t = 1; t < periods(); t++) {
            sums.add(linked.at(t).times(sums.get(t - 1).times(factor).plus(at(t - 1))));
        }
        return new Series(factor == 1 ? "past " + name : "past " + name + " fading by " + factor, sums);
    }

    /**
     * Returns the sum over earlier periods, over that of its variance plus a prior. If the series is a score, that is a
     * unit's expected deviation from the others.
     */
    Series pastMean(Series variance, double prior, Series linked) {
        Series sums = past(1, linked);
        Series sizes = variance.past(1, linked);
        return of(
                "past mean of " + name,
                periods(),
                t -> sums.at(t).times(Expr.constant(1).dividedBy(sizes.at(t).plus(prior))));
    }

    /** Returns, for a series of 0 and 1, the number of periods in a row before each one in which it was 1. */
    Series spell(Series linked) {
        List<Expr> lengths = new ArrayList<>(List.of(Choice.NEVER));
        for (int t = 1; t < periods(); t++) {
            lengths.add(linked.at(t).times(at(t - 1)).times(lengths.get(t - 1).plus(1)));
        }
        return new Series("spell of " + name, lengths);
    }
}

package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Sample;

/**
 * Functions of a regression's residual that tell about its distribution, each centred at its mean. All but the square
 * grow slowly or not at all, so that heavy tails leave them well behaved, as they would not leave third and fourth powers.
 *
 * @param spreads the square, and the {@link #size}
 * @param others those for the centre's narrowness, for skewness and for the tails
 */
record Shapes(Residuals equation, List<Series> spreads, List<Series> others) {
    /** What is added to a square before its logarithm: enough to tame small values, or so little as to bring them out. */
    private static final double SIZE_GUARD = 0.25;

    private static final double SMALLNESS_GUARD = 0.02;

    /** A tail begins at this many standard deviations, with a step that is about one wide. */
    private static final double TAIL = 1.5;

    private static final double STEEPNESS = 3;

    /** Returns the shapes of each regression among some equations. */
    static List<Shapes> of(Sample sample, List<Residuals> equations) {
        return equations.stream()
                .filter(Residuals::isNumber)
                .map(own -> {
                    List<Series> shapes = centred(sample, own, raw(own));
                    return new Shapes(own, shapes.subList(0, 2), shapes.subList(2, shapes.size()));
                })
                .toList();
    }

    /** Returns the logarithm of the square, guarded near 0. It is nearly linear in a latent log-variance. */
    Series size() {
        return spreads.get(1);
    }

    private static List<Series> raw(Residuals own) {
        Series r = own.residual();
        Series square = r.map("square of " + r.name(), value -> value.times(value));
        UnaryOperator<Expr> step = value -> value.times(STEEPNESS).logistic();
        return List.of(
                square,
                square.map(
                        "size of " + r.name(), value -> value.plus(SIZE_GUARD).log()),
                square.map(
                        "smallness of " + r.name(),
                        value -> value.plus(SMALLNESS_GUARD).log()),
                r.map("sign of " + r.name(), step),
                r.map("lower tail of " + r.name(), value -> step.apply(value.plus(TAIL))),
                r.map("upper tail of " + r.name(), value -> step.apply(value.minus(TAIL))));
    }

    private static List<Series> centred(Sample sample, Residuals own, List<Series> raw) {
        List<Expr> totals = new ArrayList<>();
        raw.forEach(shape -> totals.add(Expr.sum(own.atRisk().times(shape).values())));
        totals.add(Expr.sum(own.atRisk().values()));
        double[] sums = sample.sum(totals);
        List<Series> centred = new ArrayList<>();
        for (Series shape : raw) {
            double mean = sums[raw.size()] > 0 ? sums[centred.size()] / sums[raw.size()] : 0;
            centred.add(own.atRisk()
                    .times(shape.map("", value -> value.minus(mean)))
                    .named(shape.name()));
        }
        return centred;
    }
}

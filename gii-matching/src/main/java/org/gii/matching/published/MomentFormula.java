package org.gii.matching.published;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;

/**
 * A published statistic as a function of sums over simulated rows.
 *
 * @param sums what each unit adds to the number of cases, to the sums of a and b, and to those of ab, aa and bb, as far as
 *     they are needed
 * @param share whether the statistic is the mean of a choice
 */
public record MomentFormula(Kind kind, List<Expr> sums, boolean share) {
    private static final int CASES = 0;
    private static final int A = 1;
    private static final int B = 2;
    private static final int AB = 3;
    private static final int AA = 4;
    private static final int BB = 5;

    private static final double RESOLUTION = 1e-10;

    /** The functions that tables print. One of a single argument takes it for both a and b. */
    public enum Kind {
        MEAN(1, A),
        VAR(1, AB),
        SD(1, AB),
        COV(2, AB),
        COR(2, BB),
        SLOPE(2, BB);

        private final int arguments;
        private final int lastSum;

        Kind(int arguments, int lastSum) {
            this.arguments = arguments;
            this.lastSum = lastSum;
        }
    }

    /** Reads a statistic in a model's simulated cells. */
    public static MomentFormula of(PublishedMoments.Entry entry, ModelCells cells) {
        try {
            return of(parsed(entry.statistic()), entry.where().map(MomentFormula::parsed), cells);
        } catch (InputException e) {
            throw InputException.at(PublishedMoments.TABLE + ".statistics", entry.name() + ": " + e.getMessage());
        }
    }

    /** Returns the statistic for the totals of the {@link #sums}; it is NaN if there is no case, or its digits are lost. */
    public Linearized at(double[] totals) {
        return switch (kind) {
            case MEAN -> mean(totals, A);
            case VAR, COV -> covariance(totals, AB, A, B);
            case SD -> covariance(totals, AB, A, B).sqrt();
            case COR ->
                covariance(totals, AB, A, B)
                        .over(covariance(totals, AA, A, A)
                                .times(covariance(totals, BB, B, B))
                                .sqrt());
            case SLOPE -> covariance(totals, AB, A, B).over(covariance(totals, BB, B, B));
        };
    }

    /** Returns the step by which one case moves a share, and 0 for another statistic. */
    public double grain(double[] totals) {
        return share ? 1 / Math.max(1, totals[CASES]) : 0;
    }

    private static MomentFormula of(Syntax call, Optional<Syntax> where, ModelCells cells) {
        Kind kind = Arrays.stream(Kind.values())
                .filter(known -> call.isCall(known.name().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "a statistic is one of mean(y), var(y), sd(y), cov(y, x), cor(y, x) and slope(y, x)"));
        call.requireArguments(kind.arguments, kind.arguments);
        List<List<Expr>> terms = Stream.<List<Expr>>generate(ArrayList::new)
                .limit(kind.lastSum + 1)
                .toList();
        boolean share = kind == Kind.MEAN;
        for (int t = 0; t < cells.periods(); t++) {
            Choice counts = where.isPresent() ? holds(cells.read(where.get(), t)) : Choice.ALWAYS;
            if (!counts.isConstant(0)) {
                ModelCells.Reading first = cells.read(call.argument(0), t);
                ModelCells.Reading second = kind.arguments == 1 ? first : cells.read(call.argument(1), t);
                counts = counts.and(first.exists()).and(second.exists());
                share &= first.value() instanceof Choice;
                Expr a = counts.select(first.value(), Choice.NEVER);
                Expr b = counts.select(second.value(), Choice.NEVER);
                List<Expr> all = List.of(counts, a, b, a.times(b), a.times(a), b.times(b));
                for (int s = 0; s < terms.size() && !counts.isConstant(0); s++) {
                    terms.get(s).add(all.get(s));
                }
            }
        }
        if (terms.get(CASES).isEmpty()) {
            throw new InputException(
                    "no row of the " + cells.periods() + " simulated periods has this; see simulate.periods");
        }
        return new MomentFormula(kind, terms.stream().map(Expr::sum).toList(), share);
    }

    private static Choice holds(ModelCells.Reading condition) {
        return condition.value().is(0).not().and(condition.exists());
    }

    private static Syntax parsed(String text) {
        try {
            return Syntax.parse(text);
        } catch (SyntaxException e) {
            throw e.in(text);
        }
    }

    private static Linearized mean(double[] totals, int sum) {
        return Linearized.of(totals, sum).over(Linearized.of(totals, CASES));
    }

    private static Linearized covariance(double[] totals, int product, int first, int second) {
        Linearized ofMeans = mean(totals, first).times(mean(totals, second));
        Linearized covariance = mean(totals, product).minus(ofMeans);
        // Beside a huge mean, rounding would pass for the effect of a parameter.
        boolean lost = covariance.value() != 0 && Math.abs(covariance.value()) < RESOLUTION * Math.abs(ofMeans.value());
        return lost ? new Linearized(Double.NaN, covariance.gradient()) : covariance;
    }
}

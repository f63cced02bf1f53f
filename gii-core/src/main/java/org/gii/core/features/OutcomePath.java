package org.gii.core.features;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Outcome;

/**
 * One unit's path of one outcome, observed or simulated.
 *
 * @param columns a block's values of the {@link #expressions}, indexed by expression and unit
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the block, which is never compared.
record OutcomePath(double[][] columns, int periods, int unit) {
    private static final int VALUE = 0;
    private static final int SEEN = 1;
    private static final int EXPLAINED = 2;
    private static final int RESTART = 3;
    private static final int COLUMNS_A_PERIOD = 4;

    /** Returns what a history reads: the cells of an outcome, and then some covariates. */
    static List<Expr> expressions(Outcome outcome, List<Expr> covariates) {
        List<Expr> expressions = new ArrayList<>();
        for (Outcome.Cell cell : outcome.cells()) {
            Expr value = outcome.isDiscrete()
                    ? Expr.sum(IntStream.range(0, cell.parts().size())
                            .mapToObj(j -> cell.parts().get(j).times(j))
                            .toList())
                    : cell.value();
            expressions.addAll(List.of(value, cell.seen(), cell.explained(), cell.restart()));
        }
        expressions.addAll(covariates);
        return expressions;
    }

    /** Returns the number, or the index of the level. It means nothing where the outcome is not seen. */
    double value(int period) {
        return cell(period, VALUE);
    }

    int level(int period) {
        return (int) value(period);
    }

    boolean isSeen(int period) {
        return cell(period, SEEN) > 0;
    }

    /** Tells whether there is a value that the model explains, and does not just take as given. */
    boolean counts(int period) {
        return isSeen(period) && cell(period, EXPLAINED) > 0;
    }

    /** Tells whether the outcome was seen some periods earlier, with no restart since, which cuts a simulated path. */
    boolean reachesBack(int period, int lag) {
        if (lag > period || !isSeen(period - lag)) {
            return false;
        }
        for (int t = period; t > period - lag; t--) {
            if (cell(t, RESTART) > 0) {
                return false;
            }
        }
        return true;
    }

    double covariate(int index) {
        return columns[periods * COLUMNS_A_PERIOD + index][unit];
    }

    private double cell(int period, int column) {
        return columns[period * COLUMNS_A_PERIOD + column][unit];
    }
}

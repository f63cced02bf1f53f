package org.gii.core.features;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Outcome;

/** One unit's path of one outcome, observed or simulated. It moves from unit to unit of a block. */
final class OutcomePath {
    private static final int VALUE = 0;
    private static final int SEEN = 1;
    private static final int EXPLAINED = 2;
    private static final int RESTART = 3;
    private static final int COLUMNS_A_PERIOD = 4;

    private final double[][] columns;
    private final double[] values;
    private final boolean[] seen;
    private final boolean[] counted;

    /** The number of periods in a row, up to each, that are no restart. */
    private final int[] unbroken;

    private int unit;

    /** Takes a block's values of the {@link #expressions}, indexed by expression and unit. */
    OutcomePath(double[][] columns, int periods) {
        this.columns = columns;
        values = new double[periods];
        seen = new boolean[periods];
        counted = new boolean[periods];
        unbroken = new int[periods];
    }

    /** Returns what a history reads: the cells of an outcome, and then each covariate's value in every period. */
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

    void moveTo(int next) {
        unit = next;
        for (int t = 0, length = 0; t < values.length; t++) {
            values[t] = cell(t, VALUE);
            seen[t] = cell(t, SEEN) > 0;
            counted[t] = seen[t] && cell(t, EXPLAINED) > 0;
            length = cell(t, RESTART) > 0 ? 0 : length + 1;
            unbroken[t] = length;
        }
    }

    int periods() {
        return values.length;
    }

    /** Returns the number, or the index of the level. It means nothing where the outcome is not seen. */
    double value(int period) {
        return values[period];
    }

    int level(int period) {
        return (int) value(period);
    }

    boolean isSeen(int period) {
        return seen[period];
    }

    /** Tells whether there is a value that the model explains, and does not just take as given. */
    boolean counts(int period) {
        return counted[period];
    }

    /** Tells whether the outcome was seen some periods earlier, with no restart since, which cuts a simulated path. */
    boolean reachesBack(int period, int lag) {
        return lag <= period && seen[period - lag] && unbroken[period] >= lag;
    }

    double covariate(int index, int period) {
        return columns[periods() * (COLUMNS_A_PERIOD + index) + period][unit];
    }

    private double cell(int period, int column) {
        return columns[period * COLUMNS_A_PERIOD + column][unit];
    }
}

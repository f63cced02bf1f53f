package org.gii.likelihood.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.algebra.Rounding;
import org.gii.api.sample.Sample;

/** Gathers the rows of the data that a model cannot produce at any parameter values. */
final class Contradictions {
    private static final int MOST_NAMED = 10;

    private final Sample sample;
    private final List<Cell> cells = new ArrayList<>();

    private record Cell(String outcome, int period, Choice impossible) {}

    Contradictions(Sample sample) {
        this.sample = sample;
    }

    /** Notes a condition on the data under which an outcome is impossible. */
    void add(Evidence evidence, Choice impossible) {
        if (!impossible.isConstant(0)) {
            cells.add(new Cell(evidence.name(), evidence.period(), impossible));
        }
    }

    /** Notes where a number lies outside its range. This needs no likelihood, and so serves every model. */
    void addOutside(Evidence evidence, Range range, Rounding rounding) {
        Expr recorded = evidence.recorded();
        for (int sign = -1; sign <= 1; sign += 2) {
            double end = sign < 0 ? range.lower() : range.upper();
            if (Double.isFinite(end)) {
                // The slack covers an end that is itself computed, and a tie in rounding it.
                Expr slack = Math.abs(end) < Double.MIN_NORMAL || end == Math.rint(end)
                        ? Choice.NEVER
                        : rounding.error(recorded, recorded.minus(end));
                add(
                        evidence,
                        evidence.counts()
                                .and(recorded.minus(end)
                                        .times(sign)
                                        .minus(slack)
                                        .isPositive()));
            }
        }
    }

    /** Returns a sentence that names the rows, if there are any. */
    Optional<String> describe() {
        double[] totals = cells.isEmpty() ? new double[0] : sample.sum(conditions(cells));
        List<Cell> found = IntStream.range(0, totals.length)
                .filter(c -> totals[c] > 0)
                .mapToObj(cells::get)
                .toList();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Panel panel = sample.panel();
        double[][] units = sample.values(conditions(found), Integer.MAX_VALUE);
        SortedSet<Integer> rows = new TreeSet<>(Comparator.comparingInt(panel.table()::origin));
        for (int c = 0; c < units.length; c++) {
            for (int unit = 0; unit < panel.units(); unit++) {
                int row = panel.row(unit, found.get(c).period());
                if (units[c][unit] > 0) {
                    rows.add(row >= 0 ? row : panel.row(unit, 0));
                }
            }
        }
        String places =
                rows.stream().limit(MOST_NAMED).map(panel.table()::place).collect(Collectors.joining(", "));
        return Optional.of(panel.table().source() + ", " + places
                + (rows.size() > MOST_NAMED ? " and " + (rows.size() - MOST_NAMED) + " more" : "")
                + ": at no parameter values can the model produce what is recorded there for "
                + found.stream().map(Cell::outcome).distinct().collect(Collectors.joining(" and "))
                + ". Correct or remove those rows, or change the model so that it allows them");
    }

    private static List<Expr> conditions(List<Cell> some) {
        return some.stream().<Expr>map(cell -> cell.impossible().orZero()).toList();
    }
}

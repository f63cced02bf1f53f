package org.gii.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Outcome;

/** Finds the levels of outcomes with which a panel's rows evidently end, although the model does not stop there. */
final class UndeclaredExits {
    /** The chance that a level falls in last rows alone must be below this, so that many levels give no false alarm. */
    private static final double ACCIDENT = 1e-6;

    private UndeclaredExits() {}

    /** Returns a warning for each such outcome. */
    static List<String> of(Recording recording, ModelSample sample) {
        Panel panel = recording.original().data();
        if (IntStream.range(0, panel.units()).allMatch(unit -> panel.periods(unit) == panel.periods())) {
            return List.of();
        }
        // Rows that had to be last say nothing: those of a declared exit, and those of the final wave.
        Variable time = panel.variable(panel.layout().get(Layout.TIME));
        double end = IntStream.range(0, panel.units())
                .mapToDouble(unit -> time.value(unit, panel.periods(unit) - 1))
                .max()
                .orElseThrow();
        List<Choice> open = new ArrayList<>();
        List<Choice> last = new ArrayList<>();
        Choice later = recording.hasRow(panel.periods() - 1);
        for (int t = panel.periods() - 2; t >= 0; t--) {
            Choice declared = sample.stops().isEmpty()
                    ? Choice.NEVER
                    : sample.stops().get(t).recorded();
            open.add(
                    0,
                    Expr.data(sample.panel().variable(time.name()), t)
                            .is(end)
                            .not()
                            .orZero()
                            .asChoice()
                            .and(declared.not()));
            last.add(0, later.not());
            later = later.or(recording.hasRow(t));
        }

        UnaryOperator<Expr> observed = sample.observer();
        List<String> warnings = new ArrayList<>();
        for (Outcome outcome : sample.outcomes()) {
            List<Expr> totals = new ArrayList<>();
            for (int j = 0; j < outcome.levels().size(); j++) {
                int level = j;
                List<Expr> cases = IntStream.range(0, open.size())
                        .mapToObj(t -> open.get(t)
                                .times(observed.apply(
                                        outcome.cells().get(t).parts().get(level))))
                        .toList();
                totals.add(Expr.sum(cases));
                totals.add(Expr.sum(IntStream.range(0, open.size())
                        .mapToObj(t -> cases.get(t).times(last.get(t)))
                        .toList()));
            }
            long[] counts = sample.census().count(totals);
            int levels = outcome.levels().size();
            double rows =
                    IntStream.range(0, levels).mapToLong(j -> counts[2 * j]).sum();
            double share =
                    IntStream.range(0, levels).mapToLong(j -> counts[2 * j + 1]).sum() / rows;
            List<String> ending = IntStream.range(0, levels)
                    .filter(j -> counts[2 * j] == counts[2 * j + 1]
                            && StrictMath.pow(share, (double) counts[2 * j]) < ACCIDENT)
                    .mapToObj(outcome.levels()::get)
                    .toList();
            if (!ending.isEmpty()) {
                warnings.add(warning(outcome, ending));
            }
        }
        return warnings;
    }

    private static String warning(Outcome outcome, List<String> levels) {
        String name = outcome.name();
        boolean binary = outcome.levels().equals(List.of("0", "1"));
        List<String> quoted =
                levels.stream().map(level -> binary ? level : '"' + level + '"').toList();
        String condition = binary
                ? (levels.contains("1") ? name : "not " + name)
                : quoted.stream().map(level -> name + " == " + level).collect(Collectors.joining(" or "));
        return "The rows evidently end with the outcome: " + name + " = " + String.join(" or ", quoted)
                + " occurs in a unit's last row only. The model does not say so, and estimates that compare the data with"
                + " its simulations are then wrong. Add the line 'stop when " + condition
                + "' to the equations, or for a formula"
                + " stop-when = " + (quoted.size() == 1 ? quoted.get(0) : quoted)
                + " under [model]; a plugin calls stopWhen.";
    }
}

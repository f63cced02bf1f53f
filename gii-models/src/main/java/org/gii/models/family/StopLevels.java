package org.gii.models.family;

import java.util.List;
import org.gii.api.Names;
import org.gii.api.data.Column;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Formula;
import org.gii.api.model.Period;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The levels of a family's outcome with which a unit's rows end. */
public final class StopLevels {
    /** The complaint about {@code mean()} in a model that stops. */
    public static final String NO_MEAN =
            "a mean over a unit's rows depends on when the unit leaves, so it cannot explain that; use first()";

    static final Option<List<String>> OPTION = Option.label(
                    "stop-when", "for durations: the outcome's levels with which a unit's rows end, such as 1")
            .list();

    private final List<Integer> levels;

    private StopLevels(List<Integer> levels) {
        this.levels = levels;
    }

    /** Reads the key, given the labels of the outcome's levels. */
    static StopLevels of(Options options, Option<Formula> formula, List<String> labels) {
        List<String> named = options.find(OPTION).orElse(List.of());
        if (!named.isEmpty()
                && options.get(formula).parts().stream()
                        .flatMap(part -> part.factors().stream())
                        .flatMap(factor -> factor.pieces().stream())
                        .anyMatch(piece -> piece.isCall("mean"))) {
            throw options.error(formula, NO_MEAN);
        }
        List<Integer> levels = named.stream()
                .map(label -> {
                    // Yes and no have become 1 and 0 by the time that the data are read.
                    int level = labels.indexOf(
                            labels.contains(label)
                                    ? label
                                    : Column.ofText("", List.of(label)).text(0));
                    if (level < 0) {
                        throw options.error(OPTION, Names.unknown("level", label, labels));
                    }
                    return level;
                })
                .distinct()
                .toList();
        if (!levels.isEmpty() && levels.size() == labels.size()) {
            throw options.error(
                    OPTION, "every level is listed, so nobody would stay; list only those that end the rows");
        }
        return new StopLevels(levels);
    }

    /** Ends the history at these levels, given what {@link Period#observe} returned. */
    void apply(Period t, List<Expr> outcome) {
        for (int level : levels) {
            boolean binary = outcome.size() == 1;
            Choice made = outcome.get(binary ? 0 : level).asChoice();
            t.stopWhen(binary && level == 0 ? made.not() : made);
        }
    }
}

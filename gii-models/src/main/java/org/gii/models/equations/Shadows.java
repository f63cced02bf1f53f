package org.gii.models.equations;

import java.util.Collection;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.formula.Syntax;
import org.gii.api.model.ModelBuilder;

/** Says which is meant where a name is both a column's and something else's. */
final class Shadows {
    private static final String PERIOD = "period";

    private Shadows() {}

    static void tell(Script script, ModelBuilder model) {
        Panel data = model.data();
        for (String name : script.names()) {
            if (!script.observed().containsKey(name)
                    && data.table().columns().stream()
                            .anyMatch(column -> column.name().equals(name))) {
                model.note(name + " in the equations is their own, and not the column of that name");
            }
        }
        boolean used = Stream.of(
                        script.equations().values(),
                        script.outlook().next().values(),
                        script.initials().values(),
                        script.stops(),
                        script.observed().values().stream()
                                .flatMap(observed -> observed.when().stream())
                                .toList())
                .flatMap(Collection::stream)
                .flatMap(syntax -> syntax.pieces().stream())
                .anyMatch(piece ->
                        piece.kind() == Syntax.Kind.NAME && piece.symbol().equals(PERIOD));
        if (used && !script.names().contains(PERIOD) && data.has(PERIOD) && !countsFromOne(data)) {
            model.warn(
                    "In the equations, period is the data's column of that name, and not the built-in count of each unit's periods from 1."
                            + " Write period() for the count, or rename the column to be rid of this warning.");
        }
    }

    private static boolean countsFromOne(Panel data) {
        Variable column = data.variable(PERIOD);
        return IntStream.range(0, data.periods())
                .allMatch(t -> IntStream.range(0, data.units())
                        .allMatch(unit -> column.row(unit, t) < 0 || column.value(unit, t) == t + 1));
    }
}

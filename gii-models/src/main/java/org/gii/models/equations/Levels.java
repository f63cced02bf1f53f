package org.gii.models.equations;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.Names;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Syntax;
import org.jspecify.annotations.Nullable;

/** The levels of the variables that are categories. */
final class Levels {
    private Levels() {}

    /** Tells whether an equation gives a category. A chance with one probability is a plain choice. */
    static boolean isCategory(@Nullable Syntax equation) {
        return equation != null
                && (Stream.of("highest", "ordered", "best").anyMatch(equation::isCall)
                        || (equation.isCall("chance") && equation.arguments().size() > 1));
    }

    static int count(Syntax equation) {
        return equation.arguments().size() + (equation.isCall("chance") ? 1 : 0);
    }

    /** Returns the labels that the data have, or else the numbers from 1; those of a chance are from 0. */
    static List<String> of(Script script, String name) {
        Script.Observed observed = script.observed().get(name);
        Syntax equation = Objects.requireNonNull(script.equations().get(name));
        return observed != null && !observed.levels().isEmpty()
                ? observed.levels()
                : IntStream.rangeClosed(
                                equation.isCall("chance") ? 0 : 1,
                                equation.arguments().size())
                        .mapToObj(Integer::toString)
                        .toList();
    }

    /** Returns the place of the level that a piece names. */
    static int place(Script script, String name, Syntax level) {
        String label = level.kind() == Syntax.Kind.TEXT ? level.symbol() : level.text();
        if (!of(script, name).contains(label)) {
            throw level.error(Names.unknown("level", label, of(script, name)));
        }
        return of(script, name).indexOf(label);
    }

    /** Returns a variable as a number, given its value or the indicators of its levels. */
    static Expr number(Script script, Syntax name, List<Expr> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        List<String> levels = of(script, name.symbol());
        if (!levels.stream().allMatch(level -> level.matches("-?\\d+(\\.\\d+)?"))) {
            throw name.error(name.symbol() + " is not a number; compare it with a level, as in " + name.symbol()
                    + " == \"" + levels.get(0) + "\"");
        }
        return Expr.sum(IntStream.range(0, parts.size())
                .mapToObj(j -> parts.get(j).times(Double.parseDouble(levels.get(j))))
                .toList());
    }
}

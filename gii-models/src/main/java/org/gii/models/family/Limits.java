package org.gii.models.family;

import java.util.List;
import org.gii.api.expr.Node;
import org.gii.api.formula.Arithmetic;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;
import org.gii.api.spec.Option;

/** The points at which a number is censored. */
public final class Limits {
    private Limits() {}

    /** Declares a key whose value is a number, or arithmetic in quotes. */
    static Option<Double> option(String name, String description) {
        return Option.of(name, "a number, or an expression such as \"log(25)\"", description, value -> {
            String text = value instanceof Double number && number.isInfinite()
                    ? (number < 0 ? "-inf" : "inf")
                    : value.toString();
            try {
                return of(Syntax.parse(text));
            } catch (SyntaxException e) {
                throw e.in(text);
            }
        });
    }

    /** Returns the value of arithmetic on numbers and {@code inf}. */
    public static double of(Syntax syntax) {
        if (syntax.key().matches("[+-]?inf")) {
            return syntax.key().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        } else if (syntax.pieces().stream().noneMatch(piece -> piece.kind() == Syntax.Kind.NAME)
                && new Arithmetic(piece -> null, List.of()).evaluate(syntax).node() instanceof Node.Constant limit
                && !Double.isNaN(limit.value())) {
            return limit.value();
        }
        throw syntax.error("a censoring point is a number, arithmetic such as log(25), inf or -inf");
    }
}

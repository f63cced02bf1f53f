package org.gii.models.equations;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.dynamic.State;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Arithmetic;
import org.gii.api.formula.Syntax;

/**
 * Comparisons of whole states, such as {@code school >= 12}. A kernel would give a half at the boundary however narrow it
 * were, so they are ramps instead, which are exact at whole numbers.
 */
final class WholeNumbers {
    private static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=");

    private WholeNumbers() {}

    static boolean isComparison(Syntax piece, Script script) {
        if (COMPARISONS.stream().noneMatch(piece::isBinary)) {
            return false;
        }
        List<Syntax> parts = piece.pieces().stream().skip(1).toList();
        return parts.stream().anyMatch(part -> isState(part, script))
                && parts.stream().allMatch(part -> switch (part.kind()) {
                    case NUMBER -> part.symbol().matches("\\d+");
                    case NAME ->
                        isState(part, script)
                                || (part.symbol().equals("period")
                                        && !script.names().contains("period"));
                    case OPERATOR -> List.of("+", "-", "*").contains(part.symbol());
                    case CALL -> Stream.of("min", "max", "abs", "lag", "period").anyMatch(part::isCall);
                    case GROUP -> true;
                    case TEXT -> false;
                });
    }

    static Choice compare(Syntax comparison, Arithmetic arithmetic) {
        Expr excess = arithmetic.evaluate(comparison.argument(0)).minus(arithmetic.evaluate(comparison.argument(1)));
        return switch (comparison.symbol()) {
            case ">" -> ramp(excess);
            case "<" -> ramp(excess.negate());
            case ">=" -> ramp(excess.plus(1));
            case "<=" -> ramp(excess.negate().plus(1));
            case "!=" -> ramp(excess.abs());
            default -> ramp(excess.abs()).not();
        };
    }

    private static Choice ramp(Expr value) {
        return value.max(Choice.NEVER).min(Choice.ALWAYS).asChoice();
    }

    private static boolean isState(Syntax part, Script script) {
        State state =
                part.kind() == Syntax.Kind.NAME ? script.outlook().states().get(part.symbol()) : null;
        return state != null && !state.gridded();
    }
}

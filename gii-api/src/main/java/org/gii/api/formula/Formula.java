package org.gii.api.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.gii.api.InputException;
import org.gii.api.spec.Option;

/**
 * An R-style formula such as {@code y ~ x * z + lag(y) | w}.
 *
 * @param response what stands left of the tilde
 * @param parts the right-hand side, cut at each {@code |}
 */
public record Formula(Syntax response, List<Terms> parts) {
    /** Copies the list. */
    public Formula {
        parts = List.copyOf(parts);
    }

    /**
     * Parses a formula.
     *
     * @throws InputException with the column of the first mistake
     */
    public static Formula parse(String text) {
        try {
            if (!text.contains("~")) {
                throw new SyntaxException(
                        Math.max(0, text.indexOf('=')), "a formula has the form outcome ~ terms, as in y ~ x + z");
            }
            Syntax whole = Syntax.parse(text);
            if (!whole.isBinary("~")) {
                throw whole.error("a formula has the form outcome ~ terms");
            }
            Deque<Terms> parts = new ArrayDeque<>();
            Syntax rest = whole.argument(1);
            for (; rest.isBinary("|"); rest = rest.argument(0)) {
                parts.addFirst(Terms.of(rest.argument(1)));
            }
            parts.addFirst(Terms.of(rest));
            return new Formula(whole.argument(0), List.copyOf(parts));
        } catch (SyntaxException e) {
            throw e.in(text);
        }
    }

    /** Declares an option whose value is a formula of at most {@code mostParts} parts. */
    public static Option<Formula> option(String name, int mostParts, String description) {
        return Option.of(name, "a formula", description, value -> {
            Formula formula = parse(String.valueOf(value));
            if (formula.parts().size() > mostParts) {
                throw new InputException("this formula may have " + (mostParts - 1) + " '|' at most");
            }
            return formula;
        });
    }

    /** Returns the first part of the right-hand side, which is all of it in most formulas. */
    public Terms terms() {
        return parts.get(0);
    }
}

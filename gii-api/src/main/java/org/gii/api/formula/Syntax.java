package org.gii.api.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * A parsed piece of text.
 *
 * <p>From loosest to tightest the operators are {@code ~}; {@code |} or {@code or}; {@code &} or {@code and}; {@code !}
 * or {@code not}; the comparisons; {@code + -}; {@code * /}; {@code :}; the sign; and {@code ^}. Names may hold dots,
 * and anything at all between backticks.
 *
 * @param kind what the piece is
 * @param symbol the number, name, quoted text, function or operator; words for operators are given as their signs
 * @param arguments the operands, a call's arguments, or what stands in parentheses
 * @param source the whole text
 * @param start where the piece starts in it
 * @param end where the piece ends
 */
public record Syntax(Kind kind, String symbol, List<Syntax> arguments, String source, int start, int end) {
    /** The most characters that one piece of text may have. */
    public static final int MOST_CHARACTERS = 20_000;

    /** The deepest nesting of parentheses, calls, signs and powers. */
    static final int MOST_NESTING = 50;

    /** The most operators that one piece of text may have. */
    static final int MOST_OPERATORS = 600;

    /** What a piece of text is. */
    public enum Kind {
        /** A number. */
        NUMBER,
        /** A name. */
        NAME,
        /** Text in quotes. */
        TEXT,
        /** A function with its arguments. */
        CALL,
        /** An operator with one or two operands. */
        OPERATOR,
        /** Something in parentheses. */
        GROUP
    }

    /**
     * Parses a text.
     *
     * @throws SyntaxException at the first mistake, or if the text is past a limit
     */
    public static Syntax parse(String text) {
        return parse(text, 0, text.length());
    }

    /** Parses a part of a text. Places are counted from the start of the whole. */
    public static Syntax parse(String text, int start, int end) {
        return new Parser(text, start, end).parse();
    }

    /** Returns the piece as it was typed. */
    public String text() {
        return kind == Kind.NAME ? symbol : source.substring(start, end);
    }

    /** Returns the piece without spaces, by which two spellings of it compare equal. */
    public String key() {
        return text().replaceAll("\\s+", "");
    }

    /** Returns an operand or argument. */
    public Syntax argument(int index) {
        return arguments.get(index);
    }

    /** Tells whether this is a given operator between two operands. */
    public boolean isBinary(String operator) {
        return kind == Kind.OPERATOR && arguments.size() == 2 && symbol.equals(operator);
    }

    /** Tells whether this is a call of a given function. */
    public boolean isCall(String function) {
        return kind == Kind.CALL && symbol.equals(function);
    }

    /** Returns this piece and all pieces inside it, outermost first. */
    public List<Syntax> pieces() {
        List<Syntax> pieces = new ArrayList<>(List.of(this));
        for (int i = 0; i < pieces.size(); i++) {
            pieces.addAll(pieces.get(i).arguments);
        }
        return pieces;
    }

    /**
     * Checks the number of a call's arguments.
     *
     * @throws SyntaxException if it is outside the range
     */
    public void requireArguments(int least, int most) {
        if (arguments.size() < least || arguments.size() > most) {
            String range =
                    least == most ? "" + least : most == Integer.MAX_VALUE ? least + " or more" : least + " to " + most;
            throw error(symbol + "() takes " + range + (most == 1 ? " argument" : " arguments") + ", not "
                    + arguments.size());
        }
    }

    /** Returns an error that points at this piece. */
    public SyntaxException error(String message) {
        return new SyntaxException(start, message);
    }
}

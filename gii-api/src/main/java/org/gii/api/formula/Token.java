package org.gii.api.formula;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word of the syntax.
 *
 * @param kind {@code NUMBER}, {@code NAME}, {@code TEXT}, or {@code OPERATOR} for any sign; the end is an empty sign
 * @param symbol the word, without its quotes
 */
record Token(Syntax.Kind kind, String symbol, int start, int end) {
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*+");
    private static final Pattern SIGN = Pattern.compile("[<>=!]=|&&|\\|\\||\\*\\*|[-+*/^:~|&!<>(),=]");
    private static final Map<String, String> SYNONYMS =
            Map.of("and", "&", "&&", "&", "or", "|", "||", "|", "not", "!", "**", "^");

    /** Reads the first token between two places in a text. */
    static Token next(String text, int from, int to) {
        int start = from;
        while (start < to
                && (Character.isWhitespace(text.charAt(start)) || Character.isSpaceChar(text.charAt(start)))) {
            start++;
        }
        if (start == to) {
            return new Token(Syntax.Kind.OPERATOR, "", to, to);
        }
        char first = text.charAt(start);
        if (first == '`' || first == '"' || first == '\'') {
            int close = text.indexOf(first, start + 1);
            if (close < 0 || close >= to) {
                throw new SyntaxException(start, "this " + first + " is never closed");
            }
            Syntax.Kind kind = first == '`' ? Syntax.Kind.NAME : Syntax.Kind.TEXT;
            return new Token(kind, text.substring(start + 1, close), start, close + 1);
        }
        for (Pattern pattern : List.of(NUMBER, NAME, SIGN)) {
            Matcher match = pattern.matcher(text).region(start, to);
            if (match.lookingAt()) {
                String word = match.group();
                Syntax.Kind kind = pattern.equals(SIGN) || SYNONYMS.containsKey(word)
                        ? Syntax.Kind.OPERATOR
                        : pattern.equals(NAME) ? Syntax.Kind.NAME : Syntax.Kind.NUMBER;
                return new Token(kind, SYNONYMS.getOrDefault(word, word), start, match.end());
            }
        }
        String hint = switch (first) {
            case '#' -> "; for Stata's a#b write a:b, and for a##b write a * b";
            case '%' -> "; in a condition, for R's x %in% c(1, 2) write inlist(x, 1, 2)";
            default -> "; a name with unusual characters goes in `backticks`";
        };
        throw new SyntaxException(start, "unexpected '" + Character.toString(text.codePointAt(start)) + "'" + hint);
    }

    boolean is(String sign) {
        return kind == Syntax.Kind.OPERATOR && symbol.equals(sign);
    }
}

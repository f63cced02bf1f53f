package org.gii.models.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into statements, and statements into parts, without looking inside quotes or parentheses. */
final class Statements {
    private static final String QUOTES = "\"'`";

    /** A line that ends in one of these goes on. */
    private static final String OPEN_ENDED = "+-*/^,=<>&|";

    private Statements() {}

    /** A part of the text. */
    record Span(int start, int end) {}

    /** Returns the text with its comments turned into spaces, so that every place stays where it was. */
    static String withoutComments(String text) {
        char[] kept = text.toCharArray();
        char quote = 0;
        for (int i = 0; i < kept.length; i++) {
            char c = kept[i];
            if (c == '\n' || (c == quote && quote != '#')) {
                quote = 0;
            } else if (quote == 0 && (c == '#' || QUOTES.indexOf(c) >= 0)) {
                quote = c;
            }
            kept[i] = quote == '#' ? ' ' : c;
        }
        return new String(kept);
    }

    /** Returns the statements that are not blank. */
    static List<Span> of(String text) {
        List<Span> statements = new ArrayList<>();
        int start = 0;
        for (Span line : split(text, new Span(0, text.length()), Pattern.compile("\n"))) {
            Span whole = trimmed(text, start, line.end());
            if (whole.start() < whole.end()
                    && (OPEN_ENDED.indexOf(text.charAt(whole.end() - 1)) < 0 || line.end() == text.length())) {
                statements.add(whole);
                start = line.end();
            }
        }
        return statements;
    }

    /** Cuts a span at each separator, which belongs to no part. A separator that only looks ahead starts a part. */
    static List<Span> split(String text, Span span, Pattern separator) {
        List<Span> parts = new ArrayList<>();
        Matcher matcher = separator.matcher(text).useTransparentBounds(true);
        int start = span.start();
        int depth = 0;
        char quote = 0;
        for (int i = start; i < span.end(); i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote || c == '\n' ? 0 : quote;
            } else if (QUOTES.indexOf(c) >= 0) {
                quote = c;
            } else if (c == '(' || c == ')') {
                depth = Math.max(0, depth + (c == '(' ? 1 : -1));
            } else if (depth == 0 && i >= start && matcher.region(i, span.end()).lookingAt()) {
                parts.add(new Span(start, i));
                start = matcher.end();
            }
        }
        parts.add(new Span(start, span.end()));
        return parts;
    }

    static Span trimmed(String text, int from, int to) {
        String part = text.substring(from, to);
        int start = to - part.stripLeading().length();
        return new Span(start, start + part.strip().length());
    }
}

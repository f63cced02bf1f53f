package org.gii.io.report;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds a LaTeX table with the rules of booktabs. Its first column is text, and the others are mostly numbers. */
public final class Tabular {
    private static final Pattern NUMBER = Pattern.compile("[(<]?-?\\d[\\d,.]*(e[-+]\\d+)?\\)?");

    private final StringBuilder body = new StringBuilder();
    private final StringBuilder notes = new StringBuilder();
    private final int width;

    /** Starts with the headings, which are LaTeX already. */
    public Tabular(List<String> headings) {
        width = headings.size();
        body.append("% Needs \\usepackage{booktabs}\n\\begin{tabular}{l")
                .append("c".repeat(width - 1))
                .append("}\n");
        body.append("\\toprule\n").append(String.join(" & ", headings)).append(" \\\\\n");
    }

    /** Returns LaTeX that prints text as it is, in any font encoding and at the start of a row. */
    public static String escape(String text) {
        return Glyphs.oneLine(text)
                .codePoints()
                .mapToObj(Tabular::escape)
                .collect(Collectors.joining())
                .replaceAll("-(?=-)", "-{}");
    }

    private static String escape(int c) {
        return switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
            case '[', ']', '*' -> "{" + (char) c + "}";
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '`' -> "\\textasciigrave{}";
            case '"' -> "\\texttt{\\char34}";
            default -> LatexLetters.of(c);
        };
    }

    /** Adds rows below a rule. Short rows are filled up. */
    public Tabular block(List<List<String>> rows) {
        body.append(rows.isEmpty() ? "" : "\\midrule\n");
        for (List<String> row : rows) {
            body.append(escape(row.get(0)));
            IntStream.range(1, width).forEach(j -> body.append(" & ").append(j < row.size() ? cell(row.get(j)) : ""));
            body.append(" \\\\\n");
        }
        return this;
    }

    /** Adds lines in small print below the table. */
    public Tabular notes(List<String> lines) {
        lines.forEach(
                line -> notes.append("\\multicolumn{" + width + "}{l}{\\footnotesize " + escape(line) + "} \\\\\n"));
        return this;
    }

    /** Returns the {@code tabular} environment. */
    public String render() {
        String table = body + "\\bottomrule\n" + notes + "\\end{tabular}\n";
        return table + LatexLetters.needs(table).map(need -> "% " + need + "\n").orElse("");
    }

    private static String cell(String text) {
        if (!NUMBER.matcher(text).matches()) {
            return escape(text);
        }
        return "$"
                + text.replaceAll("e\\+?(-?)0*(\\d+)", " \\\\times 10^{$1$2}").replaceAll("[,<]", "{$0}") + "$";
    }
}

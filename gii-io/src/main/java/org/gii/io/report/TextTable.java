package org.gii.io.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays out a table for a terminal. Columns are as wide as they need to be, so nothing is cut short.
 *
 * <pre>{@code
 * new TextTable().text("Parameter").numbers("Mean", "Coverage")
 *         .row("rho", 0.8471, Digits.fixed(0.948, 3))
 *         .render();
 * }</pre>
 */
public final class TextTable {
    private static final String GAP = "  ";

    /** What stands before the decimal point of a number. */
    private static final Pattern POINT = Pattern.compile("^[(\\[<]?[-+]?[\\d,]++(?=\\.)");

    private final List<String> headers = new ArrayList<>();
    private final BitSet numeric = new BitSet();

    /** A rule is a row without cells. */
    private final List<List<String>> rows = new ArrayList<>();

    /** Starts a table without columns. */
    public TextTable() {}

    /** Adds columns that are aligned on the left. */
    public TextTable text(String... names) {
        Stream.of(names).map(Glyphs::oneLine).forEach(headers::add);
        return this;
    }

    /** Adds columns that are aligned on the right. Between two rules, decimal points stand below each other. */
    public TextTable numbers(String... names) {
        numeric.set(headers.size(), headers.size() + names.length);
        return text(names);
    }

    /** Adds a row, which may leave its last columns out. A {@code Double} is spelt by {@link Digits#general}. */
    public TextTable row(Object... cells) {
        if (cells.length > headers.size()) {
            throw new IllegalArgumentException("expected " + headers.size() + " cells, but got " + cells.length);
        }
        rows.add(IntStream.range(0, headers.size())
                .mapToObj(j -> j < cells.length ? cells[j] : "")
                .map(cell -> cell instanceof Double value ? Digits.general(value) : Glyphs.oneLine(cell.toString()))
                .toList());
        return this;
    }

    /** Adds a horizontal line. */
    public TextTable rule() {
        rows.add(List.of());
        return this;
    }

    /** Returns the header and the rows between rules, with a newline after each line. */
    public String render() {
        List<List<String>> columns =
                IntStream.range(0, headers.size()).mapToObj(this::padded).toList();
        IntFunction<String> line =
                i -> columns.stream().map(column -> column.get(i)).collect(Collectors.joining(GAP));
        String rule = "-".repeat(Glyphs.width(line.apply(0))) + "\n";
        StringBuilder text =
                new StringBuilder(line.apply(0).stripTrailing()).append('\n').append(rule);
        for (int i = 0; i < rows.size(); i++) {
            text.append(rows.get(i).isEmpty() ? rule : line.apply(i + 1).stripTrailing() + "\n");
        }
        return text.append(rule).toString();
    }

    /** Returns a column's header and cells, all of one width. */
    private List<String> padded(int column) {
        boolean right = numeric.get(column);
        List<String> cells =
                rows.stream().map(row -> row.isEmpty() ? "" : row.get(column)).toList();
        List<String> all = new ArrayList<>(List.of(headers.get(column)));
        int from = 0;
        for (int to = 1; to <= rows.size(); to++) {
            if (to == rows.size() || rows.get(to).isEmpty()) {
                all.addAll(right ? onPoints(cells.subList(from, to)) : cells.subList(from, to));
                from = to;
            }
        }
        int width = all.stream().mapToInt(Glyphs::width).max().orElseThrow();
        return all.stream()
                .map(cell -> {
                    String padding = " ".repeat(width - Glyphs.width(cell));
                    return right ? padding + cell : cell + padding;
                })
                .toList();
    }

    /** Pads numbers on the right, so that their decimal points are equally far from the end. */
    private static List<String> onPoints(List<String> cells) {
        int longest = cells.stream().mapToInt(TextTable::tail).max().orElse(0);
        return cells.stream()
                .map(cell -> tail(cell) == 0 ? cell : cell + " ".repeat(longest - tail(cell)))
                .toList();
    }

    /** Returns the length of a number from its decimal point on, or 0 for any other cell. */
    private static int tail(String cell) {
        Matcher point = POINT.matcher(cell);
        return point.find() ? cell.length() - point.end() : 0;
    }
}

package org.gii.core.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Remarks;
import org.gii.api.data.Table;
import org.gii.api.expr.Choice;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.DataValues;
import org.gii.api.formula.Design;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;

/** The condition of {@code data.subset}. Its logic is R's and SQL's: a missing value is neither true nor false. */
final class RowFilter {
    private static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=");

    private final Table table;
    private final Design design;
    private final DataValues values;

    private RowFilter(Table table) {
        Panel rows = Panel.of(table);
        this.table = table;
        this.design = new Design(new DataScope(rows), List.of(Choice.ALWAYS));
        this.values = new DataValues(rows);
    }

    /** Returns the rows that meet a condition, with a note of how many they are. */
    static Table apply(Table table, String condition) {
        double[] met;
        try {
            Syntax syntax = Syntax.parse(condition);
            for (Syntax piece : syntax.pieces()) {
                if (Stream.of("lag", "first", "mean").anyMatch(piece::isCall)) {
                    throw piece.error(
                            "a row is picked by its own cells alone, so " + piece.symbol() + "() has no meaning here");
                }
            }
            met = new RowFilter(table).truth(syntax);
        } catch (SyntaxException e) {
            throw e.in(condition);
        }
        Table kept = table.where(row -> met[row] == 1);
        if (kept.rows() == 0) {
            throw new InputException("no row of " + table.source() + " meets this condition");
        }
        long unknown = Arrays.stream(met).filter(Double::isNaN).count();
        return kept.remark(Remarks.NONE.note("data.subset keeps " + kept.rows() + " of " + table.rows() + " rows"
                + (unknown == 0 ? "" : "; " + unknown + " of the others lack a value that it tests")));
    }

    /** Returns 1, 0 or NaN for each row. */
    private double[] truth(Syntax syntax) {
        List<Syntax> parts = syntax.arguments();
        if (syntax.kind() == Syntax.Kind.GROUP) {
            return truth(parts.get(0));
        } else if (syntax.kind() == Syntax.Kind.OPERATOR && syntax.symbol().equals("!")) {
            return not(truth(parts.get(0)));
        } else if (syntax.isBinary("|")) {
            return or(truth(parts.get(0)), truth(parts.get(1)));
        } else if (syntax.isBinary("&")) {
            return not(or(not(truth(parts.get(0))), not(truth(parts.get(1)))));
        } else if (syntax.isCall("missing") || syntax.isCall("is.na")) {
            syntax.requireArguments(1, 1);
            Syntax tested = parts.get(0);
            IntToDoubleFunction cells =
                    tested.kind() == Syntax.Kind.NAME ? table.column(tested.symbol())::value : at(number(tested));
            return byRow(row -> Double.isNaN(cells.applyAsDouble(row)) ? 1 : 0);
        } else if (syntax.isCall("inlist")) {
            syntax.requireArguments(2, Integer.MAX_VALUE);
            return parts.stream()
                    .skip(1)
                    .map(value -> compare("==", parts.get(0), value))
                    .reduce(this::or)
                    .orElseThrow();
        } else if (COMPARISONS.stream().anyMatch(syntax::isBinary)) {
            return compare(syntax.symbol(), parts.get(0), parts.get(1));
        }
        return Arrays.stream(number(syntax))
                .map(value -> Math.abs(Math.signum(value)))
                .toArray();
    }

    private double[] compare(String sign, Syntax left, Syntax right) {
        double[] order = right.kind() == Syntax.Kind.TEXT || isText(left)
                ? order(left, right, sign)
                : left.kind() == Syntax.Kind.TEXT
                        ? Arrays.stream(order(right, left, sign))
                                .map(value -> -value)
                                .toArray()
                        : order(number(left), number(right));
        return Arrays.stream(order)
                .map(value -> Double.isNaN(value) ? value : holds(sign, value) ? 1 : 0)
                .toArray();
    }

    private static boolean holds(String sign, double order) {
        return sign.equals("!=") ? order != 0 : sign.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
    }

    /** A number that a file holds in single precision, as Stata's do, equals the one that it was typed as. */
    private double[] order(double[] a, double[] b) {
        return byRow(row -> a[row] == b[row] || (b[row] != Math.rint(b[row]) && a[row] == (float) b[row])
                ? 0
                : Math.signum(a[row] - b[row]));
    }

    /** Compares a column's labels with a text, or with another column's. */
    private double[] order(Syntax name, Syntax other, String sign) {
        if (name.kind() != Syntax.Kind.NAME) {
            throw other.error("text in quotes can only be compared with a column");
        }
        Column column = table.column(name.symbol());
        boolean isDate = other.kind() == Syntax.Kind.TEXT && other.symbol().matches("\\d{4}-\\d\\d-\\d\\d");
        if (isDate
                && !column.isNumeric()
                && Arrays.stream(column.distinct())
                        .allMatch(code -> column.label(code).matches("\\d{4}-\\d\\d-\\d\\d.*"))) {
            return byRow(row -> Double.isNaN(column.value(row))
                    ? Double.NaN
                    : column.text(row).substring(0, 10).compareTo(other.symbol()));
        } else if (!sign.endsWith("=") || sign.startsWith("<") || sign.startsWith(">")) {
            throw other.error("text has no order, unless the column and the value are dates such as \"2024-03-31\"");
        } else if (other.kind() == Syntax.Kind.NAME) {
            Column second = table.find(other.symbol())
                    .orElseThrow(() -> other.error("there is no column " + other.symbol() + "; text goes in quotes"));
            return byRow(row -> Double.isNaN(column.value(row) + second.value(row))
                    ? Double.NaN
                    : column.text(row).equalsIgnoreCase(second.text(row)) ? 0 : 1);
        }
        String label = other.kind() == Syntax.Kind.TEXT ? other.symbol() : other.text();
        Column spelt = Character.isDigit((label + " ").charAt(0)) ? column.spelt() : column;
        Column levels = Double.isNaN(spelt.code(label)) && !column.isCoded() ? column : spelt;
        double code = levels.code(label);
        if (Double.isNaN(code)) {
            throw other.error(Names.unknown(
                    "value of " + column.name(),
                    label,
                    Arrays.stream(levels.distinct()).mapToObj(levels::label).toList()));
        }
        return byRow(row -> Math.signum(levels.value(row) - code));
    }

    private boolean isText(Syntax syntax) {
        return syntax.kind() == Syntax.Kind.NAME
                && !table.column(syntax.symbol()).isNumeric()
                && table.column(syntax.symbol()).strayText().isEmpty();
    }

    private double[] number(Syntax syntax) {
        return values.of(design.value(syntax, 0));
    }

    private double[] or(double[] a, double[] b) {
        return byRow(row -> a[row] == 1 || b[row] == 1 ? 1 : a[row] + b[row]);
    }

    private double[] not(double[] truth) {
        return byRow(row -> 1 - truth[row]);
    }

    private double[] byRow(IntToDoubleFunction value) {
        return IntStream.range(0, table.rows()).mapToDouble(value).toArray();
    }

    private static IntToDoubleFunction at(double[] values) {
        return row -> values[row];
    }
}

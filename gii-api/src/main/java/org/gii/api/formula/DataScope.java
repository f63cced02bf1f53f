package org.gii.api.formula;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/** The columns of a panel as the names of a formula. */
public final class DataScope implements Scope {
    private static final int MOST_LEVELS = 200;

    private final Panel data;
    private final Panel fitted;
    private final Rows used;
    private final Map<String, List<String>> levels = new HashMap<>();

    /** Picks the rows of the fitted data whose levels count. */
    @FunctionalInterface
    public interface Rows {
        /** Tells whether a unit's period takes part in the fit. */
        boolean contain(int unit, int period);
    }

    /** Reads a panel, in which every level that occurs gets an indicator. */
    public DataScope(Panel data) {
        this(data, data, (unit, period) -> true);
    }

    /** Reads a panel with the levels that occur in some rows of the data to which the model is fitted. */
    public DataScope(Panel data, Panel fitted, Rows used) {
        this.data = data;
        this.fitted = fitted;
        this.used = used;
    }

    @Override
    public boolean isCategorical(String name) {
        Column column = fitted.variable(name).column();
        return !column.isNumeric() && column.strayText().isEmpty();
    }

    @Override
    public Expr number(String name, int period) {
        Variable variable = data.variable(name);
        variable.requireNumbers();
        return Expr.data(variable, period);
    }

    @Override
    public double[] sample(Syntax piece) {
        Design design = new Design(new DataScope(fitted), Collections.nCopies(fitted.periods(), Choice.ALWAYS));
        return IntStream.range(0, fitted.periods())
                .mapToObj(period -> new DataValues(fitted).of(design.value(piece, period)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public List<Regressor> levels(String column, int period) {
        boolean numeric = fitted.variable(column).column().isNumeric();
        boolean spelt = fitted.variable(column).column().isCoded()
                && (numeric || !data.variable(column).column().isCoded());
        String name = spelt ? "factor(" + column + ")" : column;
        Variable variable = data.variable(name);
        Expr code = Expr.data(variable, period);
        // A level that these data lack has a code that nothing equals, which keeps the indicator known.
        DoubleFunction<Expr> indicator = level -> code.is(Double.isNaN(level) ? Double.POSITIVE_INFINITY : level);
        return levels.computeIfAbsent(name, this::findLevels).stream()
                .map(level ->
                        new Regressor(level, indicator.apply(variable.column().code(level))))
                .toList();
    }

    private List<String> findLevels(String name) {
        Variable variable = fitted.variable(name);
        Column column = variable.column();
        double[] codes = column.distinct();
        if (codes.length > MOST_LEVELS) {
            throw tooMany(name, column, codes.length);
        }
        Column other = data.variable(name).column();
        if (!other.equals(column)) {
            data.variable(name)
                    .require(
                            code -> Arrays.binarySearch(codes, column.code(other.label(code))) >= 0,
                            "which is not a level in the data to which the model was fitted");
        }
        // A level of a factor counts if any alternative has it, so in long data the whole column does.
        boolean[] occurs = new boolean[codes.length];
        Arrays.fill(occurs, !fitted.alternatives().isEmpty());
        for (int period = 0; period < fitted.periods(); period++) {
            for (int unit = 0; unit < fitted.units(); unit++) {
                int level = Arrays.binarySearch(codes, variable.value(unit, period) + 0.0);
                if (level >= 0 && used.contain(unit, period)) {
                    occurs[level] = true;
                }
            }
        }
        return IntStream.range(0, codes.length)
                .filter(level -> occurs[level])
                .mapToObj(level -> column.label(codes[level]))
                .toList();
    }

    /** Such a column is more often numbers in an unusual form than categories, so the message shows a cell of text. */
    private InputException tooMany(String name, Column column, int count) {
        int row = IntStream.range(0, column.size())
                .filter(r -> !Double.isNaN(column.value(r))
                        && (column.isNumeric() || !column.text(r).matches("[-+.\\dE]+")))
                .findFirst()
                .orElse(0);
        return new InputException(
                fitted.table().source() + ", " + fitted.table().place(row) + ": '" + name + "' has " + count
                        + " different values, such as '" + column.text(row) + "', but a categorical variable may have "
                        + MOST_LEVELS + " at most"
                        + (column.isNumeric() ? "" : "; if they are numbers, write them plainly, as in -0.008"));
    }
}

package org.gii.core.synthetic;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Column;
import org.gii.api.expr.Distribution;
import org.gii.compute.random.Streams;
import org.gii.core.model.Labelled;

/**
 * How one column of a synthetic data set is drawn.
 *
 * @param labels the values of a categorical column; none for a number
 * @param individual whether a unit keeps its value in all its rows
 */
record CovariateDraw(String name, Shape shape, List<String> labels, boolean individual) implements Serializable {
    enum Shape {
        NORMAL,
        UNIFORM,
        BINARY,
        /** A column that is still to be filled. */
        EMPTY
    }

    private static final List<String> WORDS =
            List.of("normal", "uniform", "binary", "individual-normal", "individual-uniform", "individual-binary");

    static CovariateDraw read(String name, Object value) {
        if (value instanceof List<?> labels && !labels.isEmpty()) {
            return new CovariateDraw(
                    name, Shape.UNIFORM, labels.stream().map(String::valueOf).toList(), false);
        }
        String word = String.valueOf(value);
        if (!WORDS.contains(word)) {
            throw InputException.at("simulate.covariates." + name, Names.unknown("distribution", word, WORDS));
        }
        return new CovariateDraw(
                name,
                Shape.valueOf(word.replace("individual-", "").toUpperCase(Locale.ROOT)),
                List.of(),
                word.startsWith("individual-"));
    }

    /** Draws the column. Its stream is keyed by its name, so adding another column leaves it as it is. */
    Column draw(long seed, int units, int rowsPerUnit) {
        int repeats = individual ? rowsPerUnit : 1;
        double[] draws = new double[units * rowsPerUnit / repeats];
        Streams.fill(
                Streams.of(seed, Streams.Purpose.COVARIATES, name.hashCode()),
                shape == Shape.NORMAL ? Distribution.NORMAL : Distribution.UNIFORM,
                draws,
                draws.length);
        Column coding = labels.isEmpty() ? Column.of(name) : Labelled.column(name, labels);
        double[] codes = labels.stream().mapToDouble(coding::code).toArray();
        return coding.withValues(units * rowsPerUnit, row -> {
            double draw = draws[row / repeats];
            return switch (shape) {
                case EMPTY -> Double.NaN;
                case BINARY -> Math.rint(draw);
                default -> codes.length == 0 ? draw : codes[(int) (draw * codes.length)];
            };
        });
    }
}

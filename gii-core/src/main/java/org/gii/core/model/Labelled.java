package org.gii.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.data.Column;

/** Columns of levels. */
public final class Labelled {
    private Labelled() {}

    /** Returns a column with one cell for each label, which is numeric if they all are numbers. */
    public static Column column(String name, List<String> labels) {
        double[] numbers = labels.stream().mapToDouble(Column.of(name)::code).toArray();
        boolean numeric = IntStream.range(0, numbers.length)
                .allMatch(j -> Column.of(name).label(numbers[j]).equals(labels.get(j)) && !Double.isNaN(numbers[j]));
        return numeric ? Column.of(name, numbers) : Column.ofText(name, new ArrayList<>(labels));
    }
}

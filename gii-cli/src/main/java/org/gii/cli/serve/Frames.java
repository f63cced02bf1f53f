package org.gii.cli.serve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.ColumnBuilder;
import org.gii.api.data.Table;

/** Tables as the protocol carries them: a list of columns, each with its numbers or with codes and labels. */
final class Frames {
    private Frames() {}

    /** Returns the table in a field of a message, if it has that field. */
    static Optional<Table> read(Message message, String field, String source) {
        return message.find(field, List.class)
                .map(present -> Table.of(
                        source, columns(message, field).map(Frames::column).toList()));
    }

    /** Returns the labels that occur in a column of ordered categories, lowest first, or none if it is of another kind. */
    static List<String> order(Message message, String name) {
        return columns(message, "data")
                .filter(column -> column.flag("ordered")
                        && column.get("name", String.class).equals(name))
                .flatMap(column -> Arrays.stream(Column.of(name, column.get("values", double[].class))
                                .distinct())
                        .mapToObj(code -> column.list("labels", String.class).get((int) code)))
                .toList();
    }

    static List<Map<String, Object>> write(Table table) {
        return table.columns().stream().map(Frames::write).toList();
    }

    private static Map<String, Object> write(Column column) {
        double[] values =
                IntStream.range(0, column.size()).mapToDouble(column::value).toArray();
        if (column.isNumeric()) {
            return Map.of("name", column.name(), "values", values);
        }
        double[] codes = column.distinct();
        Arrays.setAll(values, row -> Double.isNaN(values[row]) ? Double.NaN : Arrays.binarySearch(codes, values[row]));
        return Map.of(
                "name",
                column.name(),
                "values",
                values,
                "labels",
                Arrays.stream(codes).mapToObj(column::label).toList());
    }

    private static Stream<Message> columns(Message message, String field) {
        return message.list(field, Map.class).stream().map(Message::new);
    }

    private static Column column(Message given) {
        String name = given.get("name", String.class);
        double[] values = given.get("values", double[].class);
        // R's NA is a NaN with bits of its own, which would change the data's hash.
        Arrays.setAll(values, row -> Double.isNaN(values[row]) ? Double.NaN : values[row]);
        List<String> labels = given.list("labels", String.class);
        if (labels.isEmpty()) {
            return Column.of(name, values);
        }
        Column categories = Column.ofCategories(name, labels, values);
        boolean yesOrNo = Column.ofText(name, new ArrayList<>(labels)).isNumeric();
        if (given.flag("factor") && !yesOrNo) {
            return categories;
        }
        // Plain text is read as in a file: in alphabetical order, and with yes and no as 1 and 0.
        ColumnBuilder text = new ColumnBuilder(name);
        long apartFromCase = labels.stream()
                .map(label -> label.toLowerCase(Locale.ROOT))
                .distinct()
                .count();
        if (apartFromCase < labels.size() && !yesOrNo) {
            text.keepCase();
        }
        for (double code : values) {
            if (Double.isNaN(code)) {
                text.addMissing();
            } else {
                text.addText(labels.get((int) code));
            }
        }
        return text.build();
    }
}

package org.gii.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.gii.io.toml.TomlSpec;

/** Shorthand for the tests of the readers. */
final class Tables {
    private Tables() {}

    /** Returns the data table that assignments such as {@code id=nr skip=2} make. */
    static Options keys(String assignments) {
        Options keys = Options.of("data", Map.of());
        for (String assignment : assignments.split(" ", -1)) {
            String[] parts = assignment.split("=", 2);
            keys = parts.length < 2 ? keys : keys.with(parts[0], TomlSpec.valueOrText(parts[1]));
        }
        return keys;
    }

    /** Returns each column as {@code name: cell cell}, with quotes around the cells of a column of text. */
    static List<String> show(Table table) {
        return table.columns().stream().map(Tables::show).toList();
    }

    static String show(Column column) {
        return IntStream.range(0, column.size())
                .mapToObj(row -> column.isNumeric() || Double.isNaN(column.value(row))
                        ? column.text(row)
                        : "'" + column.text(row) + "'")
                .collect(Collectors.joining(" ", column.name() + ": ", ""));
    }

    static double[] values(Column column) {
        return IntStream.range(0, column.size()).mapToDouble(column::value).toArray();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}

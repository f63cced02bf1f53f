package org.gii.io.stata;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the tables of value labels that end a file. */
final class ValueLabels {
    private static final int PADDING = 3;
    private static final int SHORT_LABEL = 8;

    private ValueLabels() {}

    /** Returns each table by its name, without the labels of missing codes. */
    static Map<String, Map<Double, String>> read(DtaInput in, Release release) throws IOException {
        Map<String, Map<Double, String>> tables = new HashMap<>();
        while (release.isEarliest() && !in.atEnd()) {
            int count = (int) in.unsigned(2);
            String name = in.text(release.nameWidth());
            in.skip(1);
            tables.put(name, shortLabels(in, release, count));
        }
        while (release.isTagged() ? in.accept("<lbl>") : !in.atEnd()) {
            long length = in.unsigned(4);
            String name = in.text(release.nameWidth());
            in.skip(PADDING);
            tables.put(name, table(in, release, length));
            in.tag("</lbl>");
        }
        return tables;
    }

    private static Map<Double, String> shortLabels(DtaInput in, Release release, int count) throws IOException {
        List<Double> values = new ArrayList<>();
        while (values.size() < count) {
            values.add(Storage.INT.read(in, release));
        }
        Map<Double, String> labels = new HashMap<>();
        for (double value : values) {
            String label = in.text(SHORT_LABEL);
            if (!Double.isNaN(value) && !label.isEmpty()) {
                labels.put(value, label);
            }
        }
        return labels;
    }

    private static Map<Double, String> table(DtaInput in, Release release, long length) throws IOException {
        long count = in.unsigned(4);
        long textLength = in.unsigned(4);
        if (length != 8 + 8 * count + textLength) {
            throw in.damaged("a table of value labels has the wrong length");
        }
        List<Long> offsets = new ArrayList<>();
        while (offsets.size() < count) {
            offsets.add(in.unsigned(4));
        }
        List<Double> values = new ArrayList<>();
        while (values.size() < count) {
            values.add(Storage.LONG.read(in, release));
        }
        byte[] text = in.bytes(textLength);
        Map<Double, String> labels = new HashMap<>();
        for (int i = 0; i < offsets.size(); i++) {
            if (offsets.get(i) >= textLength) {
                throw in.damaged("a value label lies outside its table");
            }
            String label = in.decode(text, offsets.get(i).intValue());
            if (!values.get(i).isNaN() && !label.isEmpty()) {
                labels.put(values.get(i), label);
            }
        }
        return labels;
    }
}

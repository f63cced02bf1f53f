package org.gii.io.stata;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.gii.io.table.Cells;

/** The cells of {@code strL} variables, which refer to texts that come after the data. */
final class LongStrings {
    private static final int ROW_BITS = 40;

    private final DtaInput in;
    private final Release release;
    private final Map<Cells, LongStream.Builder> references = new LinkedHashMap<>();

    LongStrings(DtaInput in, Release release) {
        this.in = in;
        this.release = release;
    }

    /** Reads a cell, and keeps it until its text is known. */
    void readReference(Cells column) throws IOException {
        int width = release.referenceVariableWidth();
        references
                .computeIfAbsent(column, first -> LongStream.builder())
                .add(key(in.unsigned(width), in.unsigned(Long.BYTES - width)));
    }

    /** Reads the texts, and fills the columns. */
    void resolve() throws IOException {
        Map<Long, String> texts = new HashMap<>(Map.of(key(0, 0), ""));
        while (release.isTagged() && in.accept("GSO")) {
            long key = key(in.unsigned(4), in.unsigned(release.rowCountWidth()));
            // Whether it is marked as text or as binary makes no difference here.
            in.skip(1);
            texts.put(key, in.text(in.unsigned(4)));
        }
        references.forEach((column, keys) -> keys.build().forEachOrdered(key -> {
            String text = texts.get(key);
            if (text == null) {
                throw in.damaged("a strL cell refers to text that is not there");
            }
            column.addText(text);
        }));
    }

    private static long key(long variable, long row) {
        return (variable << ROW_BITS) | row;
    }
}

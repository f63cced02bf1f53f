package org.gii.io.stata;

import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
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
            // Text may be marked as binary, so the bytes decide and not the mark.
            in.skip(1);
            texts.put(key, spell(in.bytes(in.unsigned(4))));
        }
        references.forEach((column, keys) -> keys.build().forEachOrdered(key -> {
            String text = texts.get(key);
            if (text == null) {
                throw in.damaged("a strL cell refers to text that is not there");
            }
            column.addText(text);
        }));
    }

    /** Text ends at its first zero byte. Bytes that go on after one are binary, and cutting them there would merge ids. */
    private String spell(byte[] bytes) {
        boolean binary = IntStream.range(0, bytes.length - 1).anyMatch(i -> bytes[i] == 0);
        return binary ? "0x" + HexFormat.of().formatHex(bytes) : in.decode(bytes, 0);
    }

    private static long key(long variable, long row) {
        return (variable << ROW_BITS) | row;
    }
}

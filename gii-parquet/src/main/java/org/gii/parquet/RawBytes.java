package org.gii.parquet;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.gii.api.data.Column;
import org.gii.api.data.ColumnBuilder;

/**
 * Columns of bytes with no stated meaning. Some writers keep text in them, and others ids such as hashes, which decoding
 * would merge. So the cells are read as hexadecimal digits, and become text only if every one of them is text.
 */
final class RawBytes {
    private static final String PREFIX = "0x";

    private RawBytes() {}

    static boolean isTypeOf(PrimitiveType type) {
        PrimitiveTypeName storage = type.getPrimitiveTypeName();
        return type.getLogicalTypeAnnotation() == null
                && (storage == PrimitiveTypeName.BINARY || storage == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY);
    }

    /** Returns the digits of a cell. One with no bytes is empty, and so counts as missing. */
    static String spell(byte[] bytes) {
        return bytes.length == 0 ? "" : PREFIX + HexFormat.of().formatHex(bytes);
    }

    /** Returns a column of {@linkplain #spell spelt} cells as text if they all are that, and otherwise as it is. */
    static Column asTextIfAllAre(Column spelt) {
        Map<Double, String> texts = new HashMap<>();
        for (double code : spelt.distinct()) {
            Optional<String> text = text(spelt.label(code));
            if (text.isEmpty()) {
                return spelt;
            }
            texts.put(code, text.get());
        }
        ColumnBuilder column = new ColumnBuilder(spelt.name());
        column.keepCase();
        for (int row = 0; row < spelt.size(); row++) {
            Optional.ofNullable(texts.get(spelt.value(row))).ifPresentOrElse(column::addText, column::addMissing);
        }
        return column.build();
    }

    /** Small whole numbers are valid UTF-8 too, but they hold control characters other than tabs and line ends. */
    private static Optional<String> text(String spelt) {
        byte[] bytes = HexFormat.of().parseHex(spelt.replace(PREFIX, ""));
        try {
            return Optional.of(StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString())
                    .filter(text ->
                            text.chars().noneMatch(c -> Character.isISOControl(c) && !Character.isWhitespace(c)));
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}

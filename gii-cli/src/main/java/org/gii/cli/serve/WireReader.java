package org.gii.cli.serve;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the protocol's values. A matrix becomes an array of its columns. */
final class WireReader {
    private static final int CHUNK = 1 << 16;
    private static final int DEEPEST = 50;

    private final DataInputStream in;
    private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);

    WireReader(InputStream in) {
        this.in = new DataInputStream(new BufferedInputStream(in, CHUNK));
    }

    /**
     * Reads the next message.
     *
     * @throws EOFException if the stream has ended
     * @throws IOException if it holds something else than a message
     */
    Message read() throws IOException {
        if (value(0) instanceof Map<?, ?> fields) {
            return new Message(fields);
        }
        throw new IOException("a message must be a map");
    }

    private Object value(int depth) throws IOException {
        if (depth > DEEPEST) {
            throw new IOException("values are nested more than " + DEEPEST + " deep");
        }
        int tag = in.readUnsignedByte();
        return switch (tag) {
            case 'T', 'F' -> tag == 'T';
            case 'D' -> fill(Double.BYTES).getDouble();
            case 'I' -> fill(Long.BYTES).getLong();
            case 'S' -> text();
            case 'V' -> doubles(count());
            case 'X', 'Y' -> matrix(count(), count(), tag == 'Y');
            case 'L' -> list(depth + 1);
            case 'M' -> map(depth + 1);
            default -> throw new IOException("the byte " + tag + " begins no value");
        };
    }

    private List<Object> list(int depth) throws IOException {
        List<Object> items = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            items.add(value(depth));
        }
        return items;
    }

    private Map<String, Object> map(int depth) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int left = count(); left > 0; left--) {
            fields.put(text(), value(depth));
        }
        return fields;
    }

    private double[][] matrix(int rows, int columns, boolean bytes) throws IOException {
        double[][] matrix = new double[columns][];
        for (int column = 0; column < columns; column++) {
            matrix[column] = bytes ? bytes(rows) : doubles(rows);
        }
        return matrix;
    }

    private double[] doubles(int count) throws IOException {
        double[] values = new double[count];
        for (int from = 0; from < count; from += CHUNK / Double.BYTES) {
            int length = Math.min(CHUNK / Double.BYTES, count - from);
            fill(length * Double.BYTES).asDoubleBuffer().get(values, from, length);
        }
        return values;
    }

    private double[] bytes(int count) throws IOException {
        double[] values = new double[count];
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            ByteBuffer read = fill(length);
            for (int i = 0; i < length; i++) {
                values[from + i] = read.get(i) & 0xFF;
            }
        }
        return values;
    }

    private String text() throws IOException {
        return new String(in.readNBytes(count()), StandardCharsets.UTF_8);
    }

    private int count() throws IOException {
        int count = fill(Integer.BYTES).getInt();
        if (count < 0) {
            throw new IOException("a count is negative");
        }
        return count;
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is this class's own, and starts at its array's start.
    private ByteBuffer fill(int length) throws IOException {
        in.readFully(chunk.array(), 0, length);
        return chunk.clear();
    }
}

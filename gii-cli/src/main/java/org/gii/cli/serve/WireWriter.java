package org.gii.cli.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Writes the protocol's values. An array of arrays is a matrix, by columns. */
final class WireWriter {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    WireWriter(OutputStream out) {
        this.out = out;
    }

    /** Writes a whole message. */
    void write(Map<String, ?> message) throws IOException {
        value(message);
        drain();
        out.flush();
    }

    private void value(Object value) throws IOException {
        if (value instanceof Boolean truth) {
            tag(truth ? 'T' : 'F');
        } else if (value instanceof Number number) {
            tag('D').putDouble(number.doubleValue());
        } else if (value instanceof String text) {
            tag('S');
            text(text);
        } else if (value instanceof double[] vector) {
            tag('V').putInt(vector.length);
            doubles(vector);
        } else if (value instanceof double[][] columns) {
            tag('X').putInt(columns.length == 0 ? 0 : columns[0].length).putInt(columns.length);
            for (double[] column : columns) {
                doubles(column);
            }
        } else if (value instanceof List<?> items) {
            tag('L').putInt(items.size());
            for (Object item : items) {
                value(item);
            }
        } else {
            Map<?, ?> fields = (Map<?, ?>) value;
            tag('M').putInt(fields.size());
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                text(field.getKey().toString());
                value(field.getValue());
            }
        }
    }

    private ByteBuffer tag(char tag) throws IOException {
        return room(1 + Double.BYTES).put((byte) tag);
    }

    private void text(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        room(Integer.BYTES).putInt(bytes.length);
        for (byte next : bytes) {
            room(1).put(next);
        }
    }

    private void doubles(double[] values) throws IOException {
        for (int from = 0; from < values.length; ) {
            int length = Math.min(values.length - from, room(Double.BYTES).remaining() / Double.BYTES);
            buffer.asDoubleBuffer().put(values, from, length);
            buffer.position(buffer.position() + length * Double.BYTES);
            from += length;
        }
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            drain();
        }
        return buffer;
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is this class's own, and starts at its array's start.
    private void drain() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}

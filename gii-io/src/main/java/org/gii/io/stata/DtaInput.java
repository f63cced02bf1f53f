package org.gii.io.stata;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.io.file.Encodings;
import org.gii.io.file.Faults;
import org.gii.io.table.Keys;
import org.gii.io.table.Reading;

/** Reads the fields of a file in order. It allocates only for bytes that it has seen, whatever a length claims. */
final class DtaInput {
    private final Reading job;
    private final InputStream in;
    private final Optional<Charset> stated;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private boolean tagged;

    DtaInput(Reading job, InputStream in) {
        this.job = job;
        this.in = in;
        stated = job.keys().find(Keys.ENCODING).map(Charset::forName);
    }

    void order(ByteOrder order) {
        buffer.order(order);
    }

    /** Makes {@link #tag} look for tags, which older formats lack. */
    void expectTags() {
        tagged = true;
    }

    /** Returns the buffer with at least a few bytes in it. */
    ByteBuffer next(int count) throws IOException {
        if (!has(count)) {
            throw new EOFException();
        }
        return buffer;
    }

    /** Reads a whole number of up to eight bytes without a sign. */
    long unsigned(int width) throws IOException {
        long value = 0;
        for (int i = 0; i < width; i++) {
            int place = buffer.order() == ByteOrder.LITTLE_ENDIAN ? i : width - 1 - i;
            value |= (next(1).get() & 0xFFL) << (Byte.SIZE * place);
        }
        return value;
    }

    byte[] bytes(long count) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        transfer(count, bytes);
        return bytes.toByteArray();
    }

    void skip(long count) throws IOException {
        transfer(count, OutputStream.nullOutputStream());
    }

    /** Reads a field of text. */
    String text(long width) throws IOException {
        return decode(bytes(width), 0);
    }

    /** Returns the text up to the next zero byte, after which there may be rubbish. */
    String decode(byte[] bytes, int from) {
        int end = from;
        while (end < bytes.length && bytes[end] != 0) {
            end++;
        }
        return (stated.isPresent()
                        ? new String(bytes, from, end - from, stated.get())
                        : Encodings.utf8OrWestern(bytes, from, end - from))
                .strip();
    }

    /** Reads a marker if it comes next. */
    boolean accept(String marker) throws IOException {
        boolean found = has(marker.length())
                && IntStream.range(0, marker.length())
                        .allMatch(i -> buffer.get(buffer.position() + i) == marker.charAt(i));
        if (found) {
            skip(marker.length());
        }
        return found;
    }

    /** Reads tags that must come next, in a format that has tags. */
    void tag(String tags) throws IOException {
        if (tagged && !accept(tags)) {
            throw damaged(has(tags.length()) ? tags + " is not where it belongs" : "it ends too soon");
        }
    }

    boolean atEnd() throws IOException {
        return !has(1);
    }

    InputException damaged(String detail) {
        return Faults.damaged(job.name(), detail);
    }

    private void transfer(long count, OutputStream out) throws IOException {
        for (long left = count; left > 0; ) {
            int part = (int) Math.min(left, next(1).remaining());
            out.write(buffer.array(), buffer.position(), part);
            buffer.position(buffer.position() + part);
            left -= part;
        }
    }

    private boolean has(int count) throws IOException {
        if (buffer.remaining() < count) {
            buffer.compact();
            int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + read).flip();
        }
        return buffer.remaining() >= count;
    }
}

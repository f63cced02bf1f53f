package org.gii.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Tells how text is encoded. */
public final class Encodings {
    /** The number of bytes that {@link #evident} looks at. */
    public static final int HEAD = 4;

    /** The code page of Windows in Western Europe and the Americas. */
    public static final Charset WESTERN = Charset.forName("windows-1252");

    private Encodings() {}

    /** Returns the encoding that a byte-order mark declares, or that the zero bytes of UTF-16 give away. */
    public static Optional<Charset> evident(byte[] head) {
        String start = new String(head, 0, Math.min(HEAD, head.length), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return Optional.of(UTF_8);
        } else if (start.equals("\u00FF\u00FE\0\0") || start.equals("\0\0\u00FE\u00FF")) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (start.startsWith("\u00FF\u00FE") || start.matches("([^\0]\0){2}")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        } else if (start.startsWith("\u00FE\u00FF") || start.matches("(\0[^\0]){2}")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    /** Decodes bytes as UTF-8 if they are that, which other text hardly ever is by chance, and else as Western. */
    public static String utf8OrWestern(byte[] bytes, int from, int length) {
        String text = new String(bytes, from, length, UTF_8);
        boolean intact = text.indexOf('\uFFFD') < 0
                || ByteBuffer.wrap(text.getBytes(UTF_8)).equals(ByteBuffer.wrap(bytes, from, length));
        return intact ? text : new String(bytes, from, length, WESTERN);
    }
}

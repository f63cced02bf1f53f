package org.gii.io.excel;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.gii.io.file.InputFile;

/** Rewrites a workbook whose dates are ISO text, in cells of type {@code d}, which the library refuses. */
final class IsoCells {
    private static final Pattern TYPE = Pattern.compile("(<(?:\\w+:)?c\\s[^<]*?\\bt\\s*=\\s*[\"'])d(?=[\"'])");

    /** The Strict form of the format, which has such cells, also has other names for its relationships. */
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private static final String USUAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /** Text is rewritten in pieces that end with a tag, once they have this many bytes. */
    private static final int PIECE = 1 << 16;

    private IsoCells() {}

    /** Returns a temporary copy in which those cells are text, or nothing if that would change nothing. */
    static Optional<InputFile> asText(InputFile book) throws IOException {
        boolean[] changed = {false};
        InputFile copy = InputFile.copyOf(book.name(), out -> {
            try (ZipFile zip = new ZipFile(book.path().toFile(), StandardCharsets.ISO_8859_1);
                    ZipOutputStream rewritten = new ZipOutputStream(out, StandardCharsets.ISO_8859_1)) {
                rewritten.setLevel(Deflater.BEST_SPEED);
                for (ZipEntry entry : zip.stream().toList()) {
                    rewritten.putNextEntry(new ZipEntry(entry.getName()));
                    try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
                        changed[0] |= rewrite(in, rewritten);
                    }
                }
            }
        });
        if (!changed[0]) {
            copy.close();
            return Optional.empty();
        }
        return Optional.of(copy);
    }

    private static boolean rewrite(InputStream in, OutputStream out) throws IOException {
        boolean changed = false;
        for (byte[] start = in.readNBytes(PIECE); start.length > 0; start = in.readNBytes(PIECE)) {
            ByteArrayOutputStream piece = new ByteArrayOutputStream();
            piece.write(start);
            for (int next = 0; next != '>' && piece.size() < 2 * PIECE && (next = in.read()) >= 0; ) {
                piece.write(next);
            }
            String text = piece.toString(StandardCharsets.ISO_8859_1);
            String mended = TYPE.matcher(text).replaceAll("$1str").replace(STRICT, USUAL);
            changed |= !mended.equals(text);
            out.write(mended.getBytes(StandardCharsets.ISO_8859_1));
        }
        return changed;
    }
}

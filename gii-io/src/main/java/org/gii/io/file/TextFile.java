package org.gii.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gii.api.InputException;

/** Reads a small text file whole, as any editor may have saved it. */
public final class TextFile {
    private TextFile() {}

    /**
     * Returns the text without its byte-order mark.
     *
     * @param kind what the file should be, such as {@code "a spec"}
     * @param mostMegabytes the size above which it cannot be that
     */
    public static String read(Path path, String kind, int mostMegabytes) {
        int most = mostMegabytes << 20;
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(most + 1);
        } catch (IOException e) {
            throw Faults.unreadable(path, e);
        }
        if (bytes.length > most) {
            throw new InputException(path + " is larger than the " + mostMegabytes + " MB allowed for " + kind
                    + "; is it the right file?");
        }
        String text = Encodings.evident(bytes)
                .map(charset -> new String(bytes, charset))
                .orElseGet(() -> Encodings.utf8OrWestern(bytes, 0, bytes.length));
        if (text.indexOf('\0') >= 0) {
            throw new InputException(path + " is not text, so it cannot be " + kind + "; is it the right file?");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}

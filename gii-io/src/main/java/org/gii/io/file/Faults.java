package org.gii.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.gii.api.InputException;

/** Words the complaints about files. */
public final class Faults {
    private static final int LONGEST_QUOTE = 60;

    private Faults() {}

    /** Returns the complaint about a file that could not be read. */
    public static InputException unreadable(Object file, IOException cause) {
        if (cause instanceof EOFException || cause instanceof ZipException) {
            return damaged(file, cause instanceof EOFException ? "it ends too soon" : reason(cause));
        }
        return new InputException("cannot read " + file + ": " + reason(cause), cause);
    }

    /** Returns the complaint about a file that breaks the rules of its format. */
    public static InputException damaged(Object file, String detail) {
        return new InputException(file + " is damaged or incomplete: " + detail + "; save or copy it again");
    }

    /** Returns why the file system refused, without the path that its messages repeat. */
    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "there is no such file";
        } else if (cause instanceof AccessDeniedException) {
            return "permission is denied";
        }
        String reason = cause instanceof FileSystemException refusal ? refusal.getReason() : cause.getMessage();
        return reason == null ? "the file system refused" : reason;
    }

    /** Returns text from a file in quotes, cut short and without the characters that would garble a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cn}\\p{Cs}]", "?") + "'";
    }
}

package org.gii.io;

import java.nio.file.Path;
import org.gii.api.InputException;
import org.gii.api.result.Result;
import org.gii.io.file.TextFile;
import org.gii.io.json.ResultDecoder;
import org.gii.io.json.ResultEncoder;

/**
 * Stores a result as JSON, and reads it back with every bit of every number. A number that is not available is
 * {@code null}. JSON has no word for infinity, so that is {@code 1E+999}, which overflows to it.
 */
public final class ResultJson {
    private static final int MOST_MEGABYTES = 64;

    private ResultJson() {}

    /** Returns the JSON text, in ASCII and with a final newline. */
    public static String render(Result result) {
        return ResultEncoder.encode(result);
    }

    /**
     * Reads a file of up to 64 MB that holds what {@link #render} returned. Fields that it does not know are ignored.
     *
     * @throws InputException if the file is not a result, is damaged, or has a newer {@code formatVersion}
     */
    public static Result read(Path path) {
        return ResultDecoder.decode(path.toString(), TextFile.read(path, "a result", MOST_MEGABYTES));
    }

    /** Does the same for the text itself. */
    public static Result parse(String text) {
        return ResultDecoder.decode("the result", text);
    }
}

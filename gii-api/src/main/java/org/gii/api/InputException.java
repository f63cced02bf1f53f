package org.gii.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bad input: a spec, a data file or an argument that the user can mend. The message says where the fault is, what was
 * found and what to do. The command line prints it without a stack trace and exits with status 2.
 */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final @Nullable String key;

    /** Reports a fault whose message says where it is. */
    public InputException(String message) {
        this(null, message, null);
    }

    /** Reports a fault that a library or the file system found first. */
    public InputException(String message, Throwable cause) {
        this(null, message, cause);
    }

    private InputException(@Nullable String key, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.key = key;
    }

    /** Reports a fault in the value of a spec key such as {@code model.formula}, so that its line can be shown. */
    public static InputException at(String key, String message) {
        return new InputException(key, key + ": " + message, null);
    }

    /** Returns this fault tied to a spec key, unless it has one already. */
    public InputException under(String specKey) {
        return key != null ? this : new InputException(specKey, specKey + ": " + getMessage(), this);
    }

    /** Returns the spec key at fault, if the fault lies in a spec. */
    public Optional<String> key() {
        return Optional.ofNullable(key);
    }
}

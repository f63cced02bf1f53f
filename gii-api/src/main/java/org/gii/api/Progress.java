package org.gii.api;

import java.util.concurrent.CancellationException;

/**
 * Hears how a long computation is going, and can stop it. Calls may come from any thread. Interrupting the calling
 * thread cancels the work too.
 */
@FunctionalInterface
public interface Progress {
    /** Hears nothing and never cancels. */
    Progress NONE = (activity, done, total) -> {};

    /**
     * Reports that {@code done} of {@code total} steps of an activity are finished.
     *
     * @param total the number of steps, or 0 if it is not known in advance
     */
    void report(String activity, long done, long total);

    /** Hears, as a study starts, what its reader should know: that it resumes the work of another version of gii. */
    default void warn(String warning) {}

    /** Hears roughly how many seconds a fit still needs. Each forecast replaces the last, and a search may overrun it. */
    default void forecast(double seconds) {}

    /** Tells whether to give up. If so, the work soon throws a {@link CancellationException}. */
    default boolean isCancelled() {
        return false;
    }
}

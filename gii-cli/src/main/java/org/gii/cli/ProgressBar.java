package org.gii.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gii.api.Progress;
import org.gii.cli.serve.Forecast;

/** Shows progress once work has gone on long enough to need it: on one line of a terminal, or now and then in a log. */
final class ProgressBar implements Progress {
    private static final long SECOND = 1_000_000_000;
    private static final int WIDTH = 24;

    /** The launcher knows whether standard error is a terminal; Java does not. */
    private final boolean terminal = Boolean.getBoolean("gii.terminal");

    private final PrintWriter err;
    private final Consumer<String> warnings;
    private long nextShown = System.nanoTime() + (terminal ? SECOND : 5 * SECOND);
    private String label = "";
    private String activity = "";
    private long begun;
    private long doneAtStart;
    private long lastDone;
    private int shownLength;
    private final Forecast forecast = new Forecast();

    /** Shows progress on a stream, and passes warnings on. */
    ProgressBar(PrintWriter err, Consumer<String> warnings) {
        this.err = err;
        this.warnings = warnings;
    }

    /** Sets what precedes the activity, such as the design that is running. */
    synchronized void label(String text) {
        label = text;
        activity = "";
    }

    @Override
    public synchronized void report(String next, long done, long total) {
        long now = System.nanoTime();
        if (!next.equals(activity) || done < lastDone) {
            activity = next;
            begun = now;
            doneAtStart = done;
        }
        lastDone = done;
        if (now < nextShown) {
            return;
        }
        nextShown = now + (terminal ? SECOND / 10 : 10 * SECOND);
        String line = label + activity;
        if (total > 0) {
            int filled = (int) (WIDTH * done / total);
            line += " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + 100 * done / total + "%";
            long left = done > doneAtStart
                    ? Math.round((double) (now - begun) * (total - done) / (done - doneAtStart) / SECOND)
                    : 0;
            line += left > 0 ? String.format(Locale.ROOT, ", %d:%02d left", left / 60, left % 60) : "";
        }
        line += forecast.minutesLeft().stream()
                .mapToObj(minutes -> "; roughly " + minutes + " min to the end")
                .collect(Collectors.joining());
        if (terminal) {
            err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
            shownLength = line.length();
        } else {
            err.println(line);
        }
        err.flush();
    }

    @Override
    public synchronized void warn(String warning) {
        warnings.accept(label + warning);
    }

    @Override
    public void forecast(double seconds) {
        forecast.set(seconds);
    }

    /** Wipes the line, so that other output starts on a clean one. */
    synchronized void clear() {
        if (shownLength > 0) {
            err.print("\r" + " ".repeat(shownLength) + "\r");
            err.flush();
            shownLength = 0;
        }
    }
}

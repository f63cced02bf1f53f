package org.gii.cli.serve;

import java.util.OptionalInt;
import java.util.function.DoubleSupplier;

/** Counts down from an estimator's last forecast, for a fit that will take over a minute. */
public final class Forecast {
    private static final double MINUTE = 60;

    /** Before this many seconds, a forecast rests on code that is not yet compiled. */
    private static final double WARM = 10;

    private final DoubleSupplier clock;
    private final double begun;
    private volatile double end = Double.NaN;

    /** Starts with the fit. */
    public Forecast() {
        this(() -> System.nanoTime() / 1e9);
    }

    Forecast(DoubleSupplier seconds) {
        this.clock = seconds;
        this.begun = seconds.getAsDouble();
    }

    /** Takes a new forecast. */
    public void set(double secondsLeft) {
        end = clock.getAsDouble() + secondsLeft;
    }

    /** Returns the minutes that are left, rounded up; none for a short fit, or one that has overrun its forecast. */
    public OptionalInt minutesLeft() {
        double now = clock.getAsDouble();
        return now - begun >= WARM && end - begun > MINUTE && end > now
                ? OptionalInt.of((int) Math.ceil((end - now) / MINUTE))
                : OptionalInt.empty();
    }
}

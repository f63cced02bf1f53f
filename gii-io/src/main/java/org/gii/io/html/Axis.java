package org.gii.io.html;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range of values with round ticks. Values that it cannot show, such as NaN, are passed over. */
public final class Axis {
    private static final double MARGIN = 0.05;
    private static final double LARGEST = 1e150;

    /** Ticks in a narrower range than this, relative to its values, would need too many digits. */
    private static final double NARROWEST = 1e-7;

    private enum Scale {
        LINEAR,
        WHOLE,
        LOGARITHMIC
    }

    /** A labelled value. */
    record Tick(double value, String label) {}

    private final Scale scale;
    private final double low;
    private final double high;

    private Axis(Scale scale, DoubleStream values) {
        this.scale = scale;
        double[] shown =
                values.filter(this::shows).map(this::transform).sorted().toArray();
        double least = shown.length == 0 ? 0 : shown[0];
        double most = shown.length == 0 ? 0 : shown[shown.length - 1];
        double size = Math.max(Math.abs(least), Math.abs(most));
        double margin = size < 1 / LARGEST ? 1 : MARGIN * (most - least > NARROWEST * size ? most - least : size);
        low = least - margin;
        high = most + margin;
    }

    /** Returns a linear axis that covers the values. */
    public static Axis of(DoubleStream values) {
        return new Axis(Scale.LINEAR, values);
    }

    /** Returns an axis for the whole numbers from one to another. */
    public static Axis counting(int first, int last) {
        return new Axis(Scale.WHOLE, DoubleStream.of(first, last));
    }

    /** Returns a logarithmic axis if the values are positive and span two orders of magnitude, or else a linear one. */
    public static Axis ofMagnitudes(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        boolean wide = sorted.length > 0 && sorted[0] > 0 && sorted[sorted.length - 1] >= 100 * sorted[0];
        return new Axis(wide ? Scale.LOGARITHMIC : Scale.LINEAR, Arrays.stream(sorted));
    }

    /** Tells whether equal distances are equal ratios. */
    public boolean isLogarithmic() {
        return scale == Scale.LOGARITHMIC;
    }

    boolean shows(double value) {
        return Math.abs(value) < LARGEST && (!isLogarithmic() || value > 0);
    }

    /** Returns a value's place between the pixels of the two ends, or the nearer end if it lies beyond. */
    double place(double value, double start, double end) {
        return start + (end - start) * Math.max(0, Math.min(1, (transform(value) - low) / (high - low)));
    }

    /** Returns the closest ticks, at 1, 2 or 5 times a power of ten, that make at most about so many intervals. */
    List<Tick> ticks(int intervals) {
        double rough = Math.max((high - low) / intervals, scale == Scale.LINEAR ? 0 : 1);
        int exponent = (int) Math.floor(Math.log10(rough));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(multiple -> BigDecimal.valueOf(multiple, -exponent))
                .filter(candidate -> candidate.doubleValue() >= 0.8 * rough)
                .findFirst()
                .orElseThrow();
        return LongStream.rangeClosed(
                        (long) Math.ceil(low / step.doubleValue()), (long) Math.floor(high / step.doubleValue()))
                .mapToObj(k -> step.multiply(BigDecimal.valueOf(k)))
                .map(at -> isLogarithmic() ? BigDecimal.ONE.scaleByPowerOfTen(at.intValue()) : at)
                .map(value -> new Tick(value.doubleValue(), label(value.stripTrailingZeros())))
                .toList();
    }

    private double transform(double value) {
        return isLogarithmic() ? Math.log10(value) : value;
    }

    private static String label(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return Svg.trueMinus(
                exponent >= -4 && exponent < 6
                        ? value.toPlainString()
                        : value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent);
    }
}

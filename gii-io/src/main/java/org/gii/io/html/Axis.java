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

    /** The room beyond the first and the last name, in steps between names. */
    private static final double NAME_MARGIN = 0.3;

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
    private final List<String> names;

    private Axis(Scale scale, DoubleStream values) {
        this(scale, values, List.of());
    }

    private Axis(Scale scale, DoubleStream values, List<String> names) {
        this.scale = scale;
        this.names = names;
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

    /** Returns an axis on which the whole numbers from 0 stand for names. */
    public static Axis named(List<String> names) {
        return new Axis(Scale.WHOLE, DoubleStream.of(-NAME_MARGIN, names.size() - 1 + NAME_MARGIN), List.copyOf(names));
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

    /** Returns the ticks whose labels fit side by side in a width of some characters. */
    List<Tick> ticksAcross(int characters) {
        if (names.isEmpty()) {
            return ticks(Math.max(2, Math.min(7, characters / (longest(ticks(5)) + 3))));
        }
        List<Tick> all = IntStream.range(0, names.size())
                .mapToObj(i -> new Tick(i, names.get(i)))
                .toList();
        int step = (int) Math.ceil(longest(all) * (high - low) / characters);
        return all.stream()
                .filter(tick -> tick.value() % Math.max(1, step) == 0)
                .toList();
    }

    /** Returns the length of the longest label. */
    static int longest(List<Tick> ticks) {
        return ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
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

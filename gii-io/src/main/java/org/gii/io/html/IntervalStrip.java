package org.gii.io.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Small pictures for a column of a table, each of a value and its interval beside a line at zero. */
public final class IntervalStrip {
    private static final int WIDTH = 240;
    private static final int HEIGHT = 28;

    private IntervalStrip() {}

    /** Returns the picture for one row. */
    public static Html of(Axis axis, double lower, double value, double upper) {
        double middle = HEIGHT / 2.0;
        DoubleUnaryOperator across = at -> axis.place(at, 0, WIDTH);
        return Svg.image(
                WIDTH,
                HEIGHT,
                "the estimate and its interval",
                List.of(
                        Svg.line("frame", across.applyAsDouble(0), 0, across.applyAsDouble(0), HEIGHT),
                        axis.shows(lower) && axis.shows(upper)
                                ? Svg.path(
                                        Ink.MAIN,
                                        "M" + Svg.point(across.applyAsDouble(lower), middle) + "H"
                                                + Svg.pixels(across.applyAsDouble(upper)))
                                : Html.NONE,
                        axis.shows(value)
                                ? Svg.dot(Ink.MAIN, across.applyAsDouble(value), middle, 3.5, "")
                                : Html.NONE));
    }

    /** Returns the scale that goes below rows with a common axis. */
    public static Html scale(Axis axis) {
        List<Html> marks = new ArrayList<>(List.of(Svg.line("frame", 0, 0, WIDTH, 0)));
        for (Axis.Tick tick : axis.ticks(5)) {
            double at = axis.place(tick.value(), 0, WIDTH);
            marks.add(Svg.line("frame", at, 0, at, 4));
            marks.add(Svg.text("middle", at, 17).with(tick.label()));
        }
        return Svg.image(WIDTH, HEIGHT, "the scale", marks);
    }
}

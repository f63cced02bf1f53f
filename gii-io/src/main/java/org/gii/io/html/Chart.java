package org.gii.io.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Marks on two axes, each drawn over those before it. */
public final class Chart {
    private static final int TOP = 8;
    private static final int DIGIT_WIDTH = 6;
    private static final int LINE_HEIGHT = 15;

    /** The sizes that {@link Page#charts} has grids for. */
    public enum Size {
        SMALL(220, 150),
        MEDIUM(300, 160),
        LARGE(460, 290);

        private final int width;
        private final int height;

        Size(int width, int height) {
            this.width = width;
            this.height = height;
        }
    }

    private final Size size;
    private final Axis x;
    private final Axis y;
    private final double left;
    private final double right;
    private final double bottom;
    private final List<Html> marks = new ArrayList<>();

    /** Draws the axes. An empty title takes no room. */
    public Chart(Size size, Axis x, String xTitle, Axis y, String yTitle) {
        this.size = size;
        this.x = x;
        this.y = y;
        List<Axis.Tick> yTicks = y.ticks(size.height / 40 + 1);
        left = 6 + DIGIT_WIDTH * Axis.longest(yTicks) + (yTitle.isEmpty() ? 0 : LINE_HEIGHT);
        right = size.width - 4;
        bottom = size.height - 4 - LINE_HEIGHT * (xTitle.isEmpty() ? 1 : 2);
        for (Axis.Tick tick : yTicks) {
            marks.add(Svg.line("grid", left, up(tick.value()), right, up(tick.value())));
            marks.add(Svg.text("end", left - 5, up(tick.value()) + 3.5).with(tick.label()));
        }
        for (Axis.Tick tick : x.ticksAcross((int) (right - left) / DIGIT_WIDTH)) {
            marks.add(Svg.line("frame", across(tick.value()), bottom, across(tick.value()), bottom + 3));
            marks.add(Svg.text("middle", across(tick.value()), bottom + LINE_HEIGHT)
                    .with(tick.label()));
        }
        marks.add(Svg.line("frame", left, bottom, right, bottom));
        marks.add(Svg.text("middle", (left + right) / 2, size.height - 3).with(xTitle));
        marks.add(Svg.text("middle", -(TOP + bottom) / 2, 9)
                .set("transform", "rotate(-90)")
                .with(yTitle));
    }

    /** Joins points in order, with a gap at each that cannot be shown. */
    public Chart line(Ink ink, List<Double> xs, List<Double> ys) {
        StringBuilder steps = new StringBuilder();
        boolean joined = false;
        for (int i = 0; i < ys.size(); i++) {
            boolean shown = x.shows(xs.get(i)) && y.shows(ys.get(i));
            if (shown) {
                // The empty stroke after a move makes a lone point visible.
                steps.append(joined ? "L" : "M")
                        .append(Svg.point(across(xs.get(i)), up(ys.get(i))))
                        .append(joined ? "" : "h0");
            }
            joined = shown;
        }
        marks.add(Svg.path(ink, steps.toString()));
        return this;
    }

    /** Marks a point, with text that appears under the pointer. */
    public Chart dot(Ink ink, double atX, double atY, String tooltip) {
        if (x.shows(atX) && y.shows(atY)) {
            marks.add(Svg.dot(ink, across(atX), up(atY), 2.8, tooltip));
        }
        return this;
    }

    /** Draws a dashed line for reference. An infinite coordinate is the edge of the chart. */
    public Chart guide(double x1, double y1, double x2, double y2) {
        if (DoubleStream.of(x1, y1, x2, y2).noneMatch(Double::isNaN)) {
            marks.add(Svg.line("guide", across(x1), up(y1), across(x2), up(y2)));
        }
        return this;
    }

    /** Draws a dashed line from top to bottom. */
    public Chart guideAt(double atX) {
        return guide(atX, Double.NEGATIVE_INFINITY, atX, Double.POSITIVE_INFINITY);
    }

    /** Shades a rectangle. An infinite coordinate is the edge of the chart. */
    public Chart shade(double x1, double y1, double x2, double y2) {
        if (DoubleStream.of(x1, y1, x2, y2).noneMatch(Double::isNaN)) {
            marks.add(Svg.box("band", across(x1), up(y1), across(x2), up(y2)));
        }
        return this;
    }

    /** Draws a bar of a histogram. */
    public void bar(double from, double to, double height) {
        marks.add(Svg.box("bar", across(from), up(0), across(to), up(height)));
    }

    /** Returns the chart below its caption. */
    public Html figure(String caption) {
        return Html.tag("figure")
                .with(Html.tag("figcaption").with(caption), Svg.image(size.width, size.height, caption, marks));
    }

    private double across(double value) {
        return x.place(value, left, right);
    }

    private double up(double value) {
        return y.place(value, bottom, TOP);
    }
}

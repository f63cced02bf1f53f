package org.gii.io.html;

import java.math.BigDecimal;

/** Shapes, in pixels. */
final class Svg {
    private Svg() {}

    static Html image(int width, int height, String description, Object content) {
        return Html.tag("svg")
                .set("viewBox", "0 0 " + width + " " + height)
                .set("role", "img")
                .set("aria-label", description)
                .with(content);
    }

    static Html line(String styleClass, double x1, double y1, double x2, double y2) {
        return Html.tag("line")
                .style(styleClass)
                .set("x1", x1)
                .set("y1", y1)
                .set("x2", x2)
                .set("y2", y2)
                .with();
    }

    static Html box(String styleClass, double x1, double y1, double x2, double y2) {
        return Html.tag("rect")
                .style(styleClass)
                .set("x", Math.min(x1, x2))
                .set("y", Math.min(y1, y2))
                .set("width", Math.abs(x2 - x1))
                .set("height", Math.abs(y2 - y1))
                .with();
    }

    static Html path(Ink ink, String steps) {
        return Html.tag("path").style(ink.styleClass()).set("d", steps).with();
    }

    static Html dot(Ink ink, double x, double y, double radius, String tooltip) {
        return Html.tag("circle")
                .style(ink.styleClass())
                .set("cx", x)
                .set("cy", y)
                .set("r", radius)
                .with(tooltip.isEmpty() ? Html.NONE : Html.tag("title").with(tooltip));
    }

    static Html.Element text(String anchor, double x, double y) {
        return Html.tag("text").set("text-anchor", anchor).set("x", x).set("y", y);
    }

    static String point(double x, double y) {
        return pixels(x) + " " + pixels(y);
    }

    static String pixels(double length) {
        return BigDecimal.valueOf(Math.round(10 * length), 1)
                .stripTrailingZeros()
                .toPlainString();
    }

    static String trueMinus(String number) {
        return number.replace('-', '\u2212');
    }
}

package org.gii.sml.likelihood;

import org.gii.sml.ghk.Rectangle;

/** What is known of one latent variable of one unit, or of the difference between two. It is reused from unit to unit. */
final class Coordinate {
    int latent;

    /** The latent variable that is subtracted, or -1. */
    int minus;

    /** The number of the hidden choice that this coordinate decides, or -1. */
    int hidden;

    /** The columns of bounds that depend on parameters, or -1. */
    int lowerColumn;

    int upperColumn;
    boolean exact;
    private double lower;
    private double upper;

    void reset(int of) {
        latent = of;
        minus = -1;
        hidden = -1;
        lowerColumn = -1;
        upperColumn = -1;
        exact = false;
    }

    void between(double from, double to) {
        lower = from;
        upper = to;
    }

    void exactly(double value) {
        exact = true;
        upper = value;
    }

    void addTo(Rectangle rectangle, double mean) {
        if (hidden >= 0) {
            rectangle.hiddenSign(-mean);
        } else if (exact) {
            rectangle.exactly(upper - mean);
        } else {
            rectangle.between(lower - mean, upper - mean);
        }
    }
}

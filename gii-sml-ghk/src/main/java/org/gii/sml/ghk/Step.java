package org.gii.sml.ghk;

/** What the forward sweep records about one coordinate for the reverse sweep, with a lane for each draw. */
final class Step {
    /** A bound on η, with the derivatives of the log weight and of η with respect to it. */
    record End(double[] z, double[] logSlope, double[] etaSlope) {
        End(int lanes) {
            this(new double[lanes], new double[lanes], new double[lanes]);
        }
    }

    /** The only bound, or the upper of two. */
    final End end;

    final End lowerEnd;

    /** For a single bound, 1 where η lies below it and −1 where above. */
    final double[] side;

    /** For a hidden sign, 1 where the coordinate exceeds its threshold and 0 where not. */
    final double[] indicator;

    final double[] eta;

    /** The uniforms that place η in its interval, if it is drawn. */
    double[] uniform;

    /** Whether η is drawn between its bounds. That is needless if nothing depends on it. */
    boolean drawn;

    /** The distance between two bounds on η, which is the same in every lane. */
    double width;

    Step(int lanes) {
        end = new End(lanes);
        lowerEnd = new End(lanes);
        side = new double[lanes];
        indicator = new double[lanes];
        eta = new double[lanes];
        uniform = new double[0];
    }
}

package org.gii.matching;

import org.gii.api.numeric.Matrices;

/**
 * How far a probe should move the statistics, in standard errors. Simulated choices jump, so a short step is noisy; a
 * long one is biased by curvature. The step is the bandwidth of this estimator, and is set by the curvature that is
 * measured, so that it suits a rare event as well as a common one.
 *
 * @param least what a step reaches however curved the statistics are
 * @param most what it reaches where they seem straight
 * @param bend the bend to aim for, as a share of the distance
 */
record Reach(double least, double most, double bend) {
    /** No step has a larger {@link Disturbances disturbance}, whatever it fails to reach. */
    static final double MOST_DISTURBANCE = 0.6;

    private static final double LEEWAY_OF_DISTURBANCE = 1.25;

    /** A step has gone past its effect if this first part of it already has the share below of its disturbance. */
    static final double PART = 0.25;

    private static final double SATURATED = 0.6;

    /** With this share it may have gone past by any factor. */
    private static final double FLAT = 0.9;

    /** A smaller disturbance comes from too few changed outcomes to tell. */
    private static final double MEASURABLE = 0.004;

    /** For an exponential, this bend overstates the slope by 1%. */
    private static final double SLIGHT_BEND = 0.11;

    private static final double SEARCH_BEND = 0.25;

    /** A step is lengthened until noise is this share of its squared slope, but only up to this bend. */
    private static final double QUIET = 0.01;

    private static final double MOST_BEND = 0.3;

    /** The longest step, in standard deviations of one observation's statistics. */
    private static final double MOST_PER_CELL = 0.35;

    /** The shortest step of the search, whose few simulations would drown a shorter one, in those of one unit's. */
    private static final double LEAST_PER_UNIT = 0.05;

    /** A step is measured again if it misses its aim by more than this factor. */
    private static final double LEEWAY = 2.5;

    private static final double MOST_GROWTH = 10;

    /** Returns the reach for an estimate. The slope over one standard error is the one that inference needs. */
    static Reach precise(SampleShape shape) {
        return new Reach(1, Math.max(2, MOST_PER_CELL * Math.sqrt(shape.cells())), SLIGHT_BEND);
    }

    static Reach rough(SampleShape shape) {
        return new Reach(
                Math.max(1, LEAST_PER_UNIT * Math.sqrt(shape.units())),
                precise(shape).most(),
                SEARCH_BEND);
    }

    /** Returns the reach for means, which are so nearly linear that a step may span a standard deviation. */
    static Reach forMeans(SampleShape shape) {
        return new Reach(MOST_PER_CELL * Math.sqrt(shape.cells()), Math.sqrt(shape.cells()), SEARCH_BEND);
    }

    /** Returns the distance that a probe should have, given what it did. */
    double wanted(ProbeResponse weighted) {
        double distance = weighted.distance();
        double noise = Matrices.norm(weighted.noise());
        // The bend's share grows like the step, and the noise's share of the squared slope falls like it.
        double perBend = weighted.bend() > 0 ? distance * distance / weighted.bend() : Double.POSITIVE_INFINITY;
        double quiet = distance > 0 ? noise * noise / distance / QUIET : 0;
        double balanced = Math.max(bend * perBend, Math.min(quiet, MOST_BEND * perBend));
        double floor = Math.max(1, Math.min(least, 2 * MOST_BEND * perBend));
        return Math.max(floor, Math.min(most, Math.min(balanced, LEEWAY * distance)));
    }

    /**
     * Returns the factor by which to change a step and measure again, which is 1 if it will do.
     *
     * @param headroom the factor by which it may grow
     */
    double correction(ProbeResponse weighted, double headroom) {
        double distance = weighted.distance();
        if (!Double.isFinite(distance)) {
            return 1 / MOST_GROWTH;
        }
        double factor = Math.max(1 / MOST_GROWTH, Math.min(MOST_GROWTH, wanted(weighted) / distance));
        if (distance < least / LEEWAY && factor > LEEWAY && headroom > LEEWAY) {
            return Math.min(factor, headroom);
        }
        return factor < 1 / LEEWAY ? factor : 1;
    }

    /**
     * Returns the factor by which to shorten a step for its disturbance, which is 1 if it will do.
     *
     * @param ofPart the disturbance of the step's first {@link #PART}
     */
    static double calming(double disturbance, double ofPart) {
        if (ofPart > LEEWAY_OF_DISTURBANCE * MOST_DISTURBANCE) {
            return PART / MOST_GROWTH;
        } else if (disturbance > MEASURABLE && ofPart > SATURATED * disturbance) {
            return ofPart > FLAT * disturbance ? 1 / MOST_GROWTH : PART;
        }
        double share = MOST_DISTURBANCE / disturbance;
        // A disturbance levels off, so a large one calls for more than a proportional cut.
        return disturbance > LEEWAY_OF_DISTURBANCE * MOST_DISTURBANCE
                ? Math.max(1 / MOST_GROWTH, share * Math.sqrt(share))
                : 1;
    }
}

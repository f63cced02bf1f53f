package org.gii.matching;

/** The lengths of one probe that were found too short and too long, between which the next try lies. */
final class Bracket {
    /** Enough to find a step that is a trillion times longer or shorter than the first guess. */
    private static final int MOST_TRIES = 18;

    /** Where the response leaps from nothing to too much within this factor, the longer step is taken. */
    private static final double NARROW = 1.5;

    private double length = 1;
    private double tooShort;
    private double tooLong = Double.POSITIVE_INFINITY;
    private int tries;

    /** Returns the factor by which to change the length, given the one that is wanted; 1 ends the tries. */
    double next(double wantedFactor) {
        if (wantedFactor == 1 || tries++ >= MOST_TRIES) {
            return 1;
        } else if (wantedFactor > 1) {
            tooShort = length;
        } else {
            tooLong = length;
        }
        double wanted = length * wantedFactor;
        double next = tooLong < NARROW * tooShort
                ? tooLong
                : wanted > tooShort && wanted < tooLong ? wanted : Math.sqrt(tooShort * tooLong);
        double factor = next / length;
        length = next;
        return factor;
    }
}

package org.gii.likelihood;

/** A model's likelihood on some data, at levels of precision from 0, each with about four times the draws before. */
public interface Likelihood {
    /** The number of levels. */
    int LEVELS = 6;

    /** Returns the number of draws or nodes for each unit; 1 at all levels if the likelihood has a closed form. */
    int draws(int level);

    /** Returns about the arithmetic that one draw of one unit takes, in steps of a tape. */
    double workPerDraw();

    /** Returns about the work of adapting the draws once, as a number of draws. */
    default double drawsToAdapt() {
        return 0;
    }

    /** Says in a phrase how it is computed. */
    String method(int level);

    /** Tells whether a kernel stands in for some probability, so that no number of draws makes it exact. */
    boolean isSmoothed();

    /** Tells whether it sums over types or states, which gives it several maxima as a rule. */
    boolean hasLatentStates();

    /** Tells whether its draws suit the reference values, so that it grows coarse far from them. */
    boolean adapts();

    /**
     * Returns the function to minimize, with draws that suit some reference values.
     *
     * @param axes independent changes in the parameters of about a standard error, or none if they are not known yet
     */
    LogLikelihood at(int level, double[] reference, double[][] axes);

    /** Returns a point from which a search in all parameters is safe. */
    default double[] approach(double[] start) {
        return start;
    }

    /** Tells whether it needs no draws. */
    default boolean isClosedForm() {
        return draws(0) == 1;
    }
}

package org.gii.sml.ghk;

import org.gii.api.InputException;

/**
 * The hidden signs of one unit, sampled once for each draw by {@link Ghk#sampleSigns}, with the probability that they
 * had then. They may be shared among threads, and are valid with the {@link GhkDraws} that made them.
 */
public final class Signs {
    private final long unit;

    /** By coordinate and lane, 1 below the threshold and −1 above; coordinates of other kinds have no lanes. */
    private final byte[][] sides;

    private final double[] logProposal;

    Signs(long unit, Rectangle rectangle, Step[] steps, double[] logProposal) {
        this.unit = unit;
        this.logProposal = logProposal;
        sides = new byte[rectangle.dimension()][];
        for (int t = 0; t < sides.length; t++) {
            sides[t] = new byte[rectangle.kind(t) == Restriction.HIDDEN_SIGN ? logProposal.length : 0];
            for (int i = 0; i < sides[t].length; i++) {
                sides[t][i] = (byte) steps[t].side[i];
            }
        }
    }

    long unit() {
        return unit;
    }

    double[] logProposal() {
        return logProposal;
    }

    void requireFit(Rectangle rectangle, int lanes) {
        boolean fits = sides.length == rectangle.dimension() && logProposal.length == lanes;
        for (int t = 0; fits && t < sides.length; t++) {
            fits = (sides[t].length > 0) == (rectangle.kind(t) == Restriction.HIDDEN_SIGN);
        }
        if (!fits) {
            throw new InputException("the signs of unit " + unit
                    + " were sampled for other draws or other hidden coordinates; sample them again");
        }
    }

    void copySides(int t, double[] out) {
        for (int i = 0; i < sides[t].length; i++) {
            out[i] = sides[t][i];
        }
    }
}

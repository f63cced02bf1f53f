package org.gii.sml.likelihood;

import java.io.Serializable;
import org.gii.sml.ghk.GhkDraws;
import org.jspecify.annotations.Nullable;

/** The recipe of the GHK draws, which can be sent to a worker, and the draws that it makes there. */
final class DrawRecipe implements Serializable {
    private static final long serialVersionUID = 1;

    enum Sequence {
        QUASI_RANDOM,
        ANTITHETIC,
        PSEUDO_RANDOM
    }

    private final Sequence sequence;
    private final int count;
    private final int dimension;
    private final long seed;
    private transient @Nullable GhkDraws made;

    DrawRecipe(Sequence sequence, int count, int dimension, long seed) {
        this.sequence = sequence;
        this.count = count;
        this.dimension = dimension;
        this.seed = seed;
    }

    synchronized GhkDraws get() {
        if (made == null) {
            made = switch (sequence) {
                case QUASI_RANDOM -> GhkDraws.quasiRandom(count, dimension, seed);
                case ANTITHETIC -> GhkDraws.antithetic(count, dimension, seed);
                case PSEUDO_RANDOM -> GhkDraws.pseudoRandom(count, dimension, seed);
            };
        }
        return made;
    }
}

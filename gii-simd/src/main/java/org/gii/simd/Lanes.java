package org.gii.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The shape of the vectors, as constants that the compiler can fold. */
final class Lanes {
    /** The number of running sums in a dot product, which a vector must not exceed. */
    static final int MOST = 8;

    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > MOST ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    static final int WIDTH = SPECIES.length();

    private Lanes() {}
}

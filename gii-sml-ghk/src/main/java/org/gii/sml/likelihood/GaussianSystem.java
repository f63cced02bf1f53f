package org.gii.sml.likelihood;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A model's likelihood in terms of numbered columns, which hold a value for each unit.
 *
 * @param links what the data say about the latent variables, in the order of time
 * @param hiddenChoices the number of choices that some units do not show
 * @param varyingLoadings the columns of loadings that may differ between units
 * @param columns the number of columns
 */
record GaussianSystem(List<Latent> latents, List<Link> links, int hiddenChoices, int[] varyingLoadings, int columns)
        implements Serializable {
    /**
     * A latent variable.
     *
     * @param mean the column of its mean
     * @param loadings the column of the coefficient of each of the {@code shocks}
     * @param shifts the column of the coefficient of each of the hidden {@code choices}
     */
    record Latent(int mean, int[] shocks, int[] loadings, int[] choices, int[] shifts) implements Serializable {}

    /** Returns the most coordinates that a unit's rectangle can have. */
    int dimension() {
        return links.stream().mapToInt(Link::coordinates).sum();
    }

    int shocks() {
        return latents.stream()
                        .flatMapToInt(latent -> Arrays.stream(latent.shocks()))
                        .max()
                        .orElse(-1)
                + 1;
    }

    /** Tells whether every unit has one inequality at most, so that no draws are needed. */
    boolean isClosedForm() {
        return hiddenChoices == 0
                && links.stream()
                                .filter(link -> !(link instanceof Link.Value value && value.isUncensored()))
                                .mapToInt(Link::coordinates)
                                .sum()
                        <= 1;
    }
}

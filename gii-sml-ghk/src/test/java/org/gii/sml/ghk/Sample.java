package org.gii.sml.ghk;

import java.util.Arrays;

/** Independent replications of a simulation. */
record Sample(double[] values) {
    double mean() {
        return Arrays.stream(values).average().orElseThrow();
    }

    double standardError() {
        double mean = mean();
        double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
        return Math.sqrt(squares / (values.length - 1) / values.length);
    }
}

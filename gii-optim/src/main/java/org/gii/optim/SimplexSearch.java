package org.gii.optim;

import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Optimum.Status;

/** One run of {@link NelderMead}: its sweeps and restarts. */
final class SimplexSearch {
    private static final int MOVES_PER_VARIABLE = 10;

    /** A large simplex can be level by chance, as when it straddles a minimum, but it does not stay so. */
    private static final int LEVEL_MOVES_TO_COLLAPSE = 3;

    private static final int FUTILE_RESTARTS_TO_CONVERGE = 2;

    private final Domain domain;
    private final double size;
    private double[] point;
    private double value;
    private int iterations;

    SimplexSearch(Domain domain, double size) {
        this.domain = domain;
        this.size = size;
        point = domain.problem().start();
        value = domain.value(point);
    }

    Optimum run() {
        Status status = search();
        return new Optimum(point, value, status, iterations);
    }

    private Status search() {
        if (Double.isInfinite(value)) {
            return Status.STALLED;
        } else if (point.length == 0) {
            return Status.CONVERGED;
        }
        int futile = 0;
        for (double edge = size; futile < FUTILE_RESTARTS_TO_CONVERGE; edge = -edge) {
            double before = value;
            if (!collapse(new Simplex(domain, point, value, edge))) {
                return Status.ITERATION_LIMIT;
            }
            futile = before - value < domain.tolerance(before) ? futile + 1 : 0;
        }
        // On a function without a minimum, a simplex collapses only where the arithmetic overflows.
        return Double.isFinite(value * value + Matrices.dot(point, point)) ? Status.CONVERGED : Status.STALLED;
    }

    /** Moves a simplex until it collapses, and tells whether it did so before the iterations ran out. */
    private boolean collapse(Simplex simplex) {
        int sweep = MOVES_PER_VARIABLE * point.length;
        int level = 0;
        while (level < LEVEL_MOVES_TO_COLLAPSE && iterations < domain.problem().maxIterations()) {
            for (int move = 0; move < sweep && level < LEVEL_MOVES_TO_COLLAPSE; move++) {
                simplex.move();
                level = simplex.isLevel() ? level + 1 : 0;
            }
            point = simplex.best().point();
            value = simplex.best().value();
            domain.problem().listener().accepted(++iterations, point.clone(), value);
        }
        return level == LEVEL_MOVES_TO_COLLAPSE;
    }
}

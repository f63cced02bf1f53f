package org.gii.core.matching;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.optim.Optimum;
import org.gii.api.result.Diagnostics;

/** Hands the legs of a fit to the optimizer, and keeps the path that they took. */
final class Trail {
    private final Estimation estimation;
    private final List<Diagnostics.Step> path = new ArrayList<>();
    private int iterations;
    private int rounds;

    Trail(Estimation estimation) {
        this.estimation = estimation;
    }

    void announce(String activity) {
        estimation.announce(activity);
    }

    void beginRound() {
        rounds++;
        announce(round());
    }

    /** Returns the name of the present round. The step from the ranking of the statistics comes before the first. */
    String round() {
        return "round " + rounds;
    }

    Optimum follow(Criterion leg, Search search) {
        SearchResult end = estimation.minimize(leg, search);
        path.addAll(end.path());
        iterations += end.optimum().iterations();
        return end.optimum();
    }

    List<Diagnostics.Step> path() {
        return List.copyOf(path);
    }

    int iterations() {
        return iterations;
    }
}

package org.gii.matching;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.optim.Optimum;
import org.gii.api.result.Diagnostics;

/** Hands the legs of a fit to the optimizer, and keeps the path that they took. */
final class Trail {
    /** What follows the search has more statistics, and often larger budgets. A huge sample does most of it on a part. */
    private static final double JACOBIANS_ON_PART = 8.5;

    private static final double JACOBIANS_ON_WHOLE = 1.5;

    private final Estimation estimation;
    private final List<Diagnostics.Step> path = new ArrayList<>();
    private int iterations;
    private int rounds;
    private long lap = System.nanoTime();

    Trail(Estimation estimation) {
        this.estimation = estimation;
    }

    void announce(String activity) {
        estimation.announce(activity);
    }

    /**
     * Forecasts the rest of the fit from the pace since the last forecast.
     *
     * @param done the unit-periods that were simulated at each probe since then
     * @param left about how many are still to come
     */
    void forecast(double done, double left) {
        long now = System.nanoTime();
        estimation.forecast((now - lap) / 1e9 * left / done);
        lap = now;
    }

    /** Returns about how many unit-periods at each probe the choice of statistics, the rounds and the last solve amount to. */
    double cellsAfterSearch() {
        Panel panel = estimation.sample().panel();
        return JACOBIANS_ON_PART
                        * SimulationBudget.ordinary(ChosenStatistics.shapeToChooseOn(panel))
                                .jacobianCells()
                + JACOBIANS_ON_WHOLE
                        * SimulationBudget.ordinary(SampleShape.of(panel, Integer.MAX_VALUE))
                                .jacobianCells();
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

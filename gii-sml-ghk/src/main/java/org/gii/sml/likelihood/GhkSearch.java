package org.gii.sml.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.result.Diagnostics;
import org.gii.likelihood.Audit;
import org.gii.likelihood.Curvature;
import org.gii.likelihood.LogLikelihood;
import org.gii.likelihood.SimulationError;

/** Maximizes a GHK likelihood with a given number of draws, as the paper's SML does. */
final class GhkSearch {
    /** With many more draws than this, a search with this many goes first. */
    private static final int ROUGH_DRAWS = 53;

    private static final double ROUGH_TOLERANCE = 1e-2;
    private static final double TOLERANCE = 1e-4;
    private static final int MOST_REFERENCES = 6;

    /** A likelihood that needs no draws is cheap, and one with a correlation is known to have second maxima. */
    private static final int CLOSED_FORM_STARTS = 7;

    private static final int FEW_UNITS = 50_000;

    /** The error is measured against this many times the draws, whose bias is at most as many times smaller. */
    private static final int FINER = 4;

    /** An error of more standard errors than this is worth a close look at the bias. */
    private static final double NOTABLE = 0.25;

    private final Estimation estimation;
    private final GaussianLikelihood likelihood;
    private final DrawRecipe.Sequence sequence;
    private final int draws;
    private final List<SearchResult> searches = new ArrayList<>();

    /** A fit, with its simulation error and the audit of its likelihood, if that needs one. */
    record End(Fit fit, SimulationError error, Optional<Audit> audit) {}

    GhkSearch(Estimation estimation, GaussianLikelihood likelihood, DrawRecipe.Sequence sequence, int draws) {
        this.estimation = estimation;
        this.likelihood = likelihood;
        this.sequence = sequence;
        this.draws = likelihood.isClosedForm() ? 1 : draws;
    }

    End run(Curvature.Method method) {
        double[] point = likelihood.offZero(approach());
        LogLikelihood criterion = likelihood.at(likelihood.recipe(sequence, draws, estimation.seed()), point);
        SearchResult minimum = follow(
                criterion,
                Search.from(
                        "likelihood", point, "bfgs", likelihood.isClosedForm() ? TOLERANCE * TOLERANCE : TOLERANCE));
        estimation.announce("standard errors");
        Curvature curvature = new Curvature(estimation, criterion, criterion, minimum);
        Diagnostics diagnostics = Diagnostics.NONE
                .withOptima(searches.get(0).optima())
                .withPath(
                        searches.stream().flatMap(each -> each.path().stream()).toList());
        Fit fit = curvature
                .fit(method, diagnostics)
                .withSearch(
                        curvature.isConverged(),
                        searches.stream()
                                .mapToInt(each -> each.optimum().iterations())
                                .sum());
        SimulationError error = likelihood.isClosedForm()
                ? SimulationError.NONE
                : curvature
                        .errorAgainst(
                                likelihood.at(likelihood.recipe(sequence, FINER * draws, ~estimation.seed()), point))
                        .times(FINER / (FINER - 1.0));
        Optional<Audit> audit = likelihood.isClosedForm() && estimation.isFamily()
                ? Optional.empty()
                : Audit.of(
                        estimation,
                        curvature,
                        likelihood.workPerDraw() * draws,
                        error.estimates() > NOTABLE,
                        (other, at) -> {
                            GaussianLikelihood same = new GaussianLikelihood(other);
                            return same.at(same.recipe(sequence, draws, other.seed()), at);
                        });
        return new End(fit, error.withBias(audit), audit);
    }

    /** Comes near the maximum with few draws. */
    private double[] approach() {
        double[] point = estimation.start();
        DrawRecipe few = likelihood.recipe(sequence, Math.min(draws, ROUGH_DRAWS), estimation.seed());
        boolean rough = draws > 4 * ROUGH_DRAWS || likelihood.adapts();
        boolean meansFirst = rough || (!likelihood.isClosedForm() && likelihood.hasMeanAtZero(point));
        if (meansFirst && likelihood.hasMeansAndSpread()) {
            point = likelihood.fitMeans(likelihood.at(few, point), point);
        }
        // Hidden choices are sampled at the start, so the search is repeated until it ends near there.
        for (boolean again = rough; again; ) {
            SearchResult end = follow(
                    likelihood.at(few, point),
                    Search.from("rough search " + (searches.size() + 1), point, "bfgs", ROUGH_TOLERANCE));
            point = end.optimum().point();
            double gain = end.path().get(0).criterion() - end.optimum().value();
            again = likelihood.adapts() && searches.size() < MOST_REFERENCES && gain > point.length;
        }
        return point;
    }

    private SearchResult follow(LogLikelihood criterion, Search search) {
        boolean correlation = estimation.parameters().stream()
                .anyMatch(p -> Double.isFinite(p.bounds().upper() - p.bounds().lower()));
        int starts = likelihood.isClosedForm()
                        && correlation
                        && estimation.sample().panel().units() <= FEW_UNITS
                ? CLOSED_FORM_STARTS
                : 1;
        SearchResult end = estimation.minimize(
                criterion.near(search.start()), searches.isEmpty() ? search.withSeveralStarts(starts) : search);
        searches.add(end);
        return end;
    }
}

package org.gii.core.matching;

import java.util.Optional;
import java.util.function.Function;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;

/**
 * The default estimator.
 *
 * <ol>
 *   <li>{@link RoughSearch} goes from the start to near an optimum, and {@link OtherOptima} looks for others if there
 *       is reason to.
 *   <li>{@link ChosenStatistics} takes the statistics that tell most about the parameters there.
 *   <li>{@link Rounds} solves for the parameters at which they match, under the model's own {@link Weights}.
 *   <li>{@link Conclusion} adds the {@link Variance} and the diagnostics from which the verdict is made.
 * </ol>
 */
public final class MatchingProcedure {
    /** With this many data sets, two seeds give estimates about 0.08 standard errors apart. */
    private static final int USUAL_SIMULATIONS = 300;

    /** A small sample gets up to this many, as long as they come to no more than so many unit-periods. */
    private static final int MOST_SIMULATIONS = 1000;

    private static final double CHEAP_CELLS = 1.5e6;

    /** A huge one gets fewer, but not so few that simulation would add more than 5% to the standard errors. */
    private static final int LEAST_SIMULATIONS = 10;

    private static final double MOST_CELLS = 2e7;

    /** The number of starts if there is reason to doubt the first optimum, and the spec does not say. */
    private static final int STARTS_IN_DOUBT = 3;

    private MatchingProcedure() {}

    /** Returns the default M. */
    public static int usualSimulations(Panel panel) {
        double cells = SampleShape.of(panel, Integer.MAX_VALUE).cells();
        double usual = Math.max(USUAL_SIMULATIONS, Math.min(MOST_SIMULATIONS, CHEAP_CELLS / cells));
        return (int) Math.max(LEAST_SIMULATIONS, Math.min(usual, MOST_CELLS / cells));
    }

    /** Returns a point near an optimum, from the rough search on the usual statistics, whatever the spec names. */
    public static double[] pilot(Estimation estimation) {
        Searches searches = new Searches(Setting.of(estimation));
        return searches.onLeading(estimation.defaultAuxiliary("scores", estimation.sample()))
                .from("pilot", searches.startWithMeans())
                .point();
    }

    /** Fits a model, matching the mean statistics of at least some number of simulated data sets. */
    public static Fit fit(Estimation estimation, int simulations) {
        Setting setting = Setting.of(estimation);
        Searches searches = new Searches(setting);
        RoughSearch search = searches.onLeading(estimation.auxiliary("scores", estimation.sample()));
        double[] start = searches.startWithMeans();
        RoughSearch.End first = search.from("pilot", start);

        // An end that looks regular is refined first, since only the refined fit shows whether the data reject it.
        Function<RoughSearch.End, Attempt> refine = end -> Attempt.near(end, setting);
        Optional<Attempt> direct =
                Optional.of(first).filter(RoughSearch.End::isRegular).map(refine);
        int starts = estimation.starts().orElse(direct.map(Attempt::isDoubtful).orElse(true) ? STARTS_IN_DOUBT : 1);
        OtherOptima others = OtherOptima.around(
                search, first, start, starts, estimation.starts().isPresent());
        Attempt attempt = direct.filter(same -> others.best().equals(first))
                .orElseGet(() -> refine.apply(others.best()))
                .settled(setting);

        int copies = attempt.comparison().shape().copies();
        Draws seeded = Draws.of((simulations + copies - 1) / copies);
        Rounds.Solution solution = attempt.rounds().solve(attempt.solution(), seeded);
        Fit fit = Conclusion.of(estimation, attempt, solution, seeded);
        Trail trail = setting.trail();
        return fit.withSearch(solution.settled(), trail.iterations())
                .withDiagnostics(fit.diagnostics().withPath(trail.path()).withOptima(others.optima()));
    }
}

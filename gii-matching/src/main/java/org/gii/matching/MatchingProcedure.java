package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    static final int STARTS_IN_DOUBT = 3;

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

        // An end that looks good is refined first, since only the refined fit shows whether the data reject it.
        Function<RoughSearch.End, Attempt> refine = end -> Attempt.near(end, setting);
        Optional<Attempt> direct =
                Optional.of(first).filter(end -> end.isRegular() || end.fits()).map(refine);
        List<double[]> starts = new ArrayList<>(otherStarts(estimation, new OtherStarts(search, first, start), direct));
        if (direct.isEmpty() && estimation.starts().isEmpty() && !Arrays.equals(start, estimation.start())) {
            // A few means say little about many parameters, and may have led away from a good start.
            starts.add(0, estimation.start());
        }
        OtherOptima others =
                OtherOptima.around(search, first, starts, estimation.starts().isPresent());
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

    /** Where the data do not reject the first optimum no distant one can be much better, so only its faults are looked into. */
    private static List<double[]> otherStarts(Estimation estimation, OtherStarts starts, Optional<Attempt> first) {
        if (estimation.starts().isPresent() || first.map(Attempt::isRejected).orElse(true)) {
            return starts.first(estimation.starts().orElse(STARTS_IN_DOUBT) - 1);
        }
        return first.orElseThrow().isDoubtful() || starts.end().isPressed()
                ? starts.remedies().limit(STARTS_IN_DOUBT - 1).toList()
                : List.of();
    }
}

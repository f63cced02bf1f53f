package org.gii.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimum;
import org.gii.api.result.Diagnostics;

/**
 * Maximizes a likelihood with few draws, and then with more and more, until that no longer moves the estimates or can no
 * longer be afforded. The last move is the measure of the simulation error.
 */
public final class Maximizer {
    /** The reason for refusing a smoothed likelihood. */
    public static final String NEEDS_KERNEL =
            "this model has an outcome with no shock of its own, so its likelihood needs a kernel and is not exact";

    /** No level takes more steps of a tape over its passes than this, about a minute of a core, or than the first two. */
    private static final double MOST_WORK = 5e10;

    /** A level takes about this many passes for its search, and one for each parameter for the Hessian. */
    private static final int PASSES_IN_A_SEARCH = 8;

    /** The first takes about this many more for each parameter. */
    private static final double PASSES_FROM_THE_START = 4;

    private static final int USUAL_LEGS = 5;

    /** A pass with derivatives takes about as long as this many without. */
    private static final double VALUES_IN_A_PASS = 2;

    /** The expected gains at which a search stops, which are 0.05 and 0.0001 standard errors from the maximum. */
    static final double TOLERANCE = 1e-3;

    private static final double EXACT_TOLERANCE = 1e-8;

    /** A search is cut into legs, between which the draws adapt and the scales are renewed. Each is twice the last. */
    private static final int FIRST_LEG = 6;

    private static final int LONGEST_LEG = 60;
    private static final int MOST_HALVINGS = 4;
    private static final int MOST_LEGS = 10;
    private static final int MOST_SADDLES = 3;

    /** A start of 0 becomes this where it leaves the outcomes no probability, as it does for the scale of a shock. */
    private static final double OFF_ZERO = 0.5;

    /** Draws and scales suit a point whose log-likelihood is within this of their own, for each unit or else in all. */
    private static final double FRESH_PER_UNIT = 0.01;

    private static final double FRESH = 0.5;

    /** Mixtures and correlations are known to have second maxima. Looking for them costs too much in a huge sample. */
    private static final int STARTS_IN_DOUBT = 5;

    private static final int STEPS_FROM_OTHER_STARTS = 60;
    private static final int FEW_UNITS = 50_000;

    /** Maxima within this of each other are as good as the same, as when two types have swapped names. */
    private static final double SAME_HEIGHT = 0.1;

    private final Estimation estimation;
    private final Likelihood likelihood;
    private final List<Diagnostics.Step> path = new ArrayList<>();
    private List<Diagnostics.LocalOptimum> optima = List.of();
    private double[][] axes = {};
    private int iterations;

    /** The draws rise until that moves no estimate by more standard errors than this. A third of it is then left. */
    static final double SMALL_MOVE = 0.25;

    /** The maximum at one level. */
    record Peak(int level, LogLikelihood criterion, SearchResult search) {
        double[] point() {
            return search.optimum().point();
        }

        double value() {
            return search.optimum().value();
        }
    }

    private Maximizer(Estimation estimation, Likelihood likelihood) {
        this.estimation = estimation;
        this.likelihood = likelihood;
    }

    /**
     * Maximizes.
     *
     * @param mostDraws the most draws for a unit, if the first level has no more
     * @throws OwnLikelihood.Unavailable if the likelihood is 0 at the start
     */
    public static Maximum maximize(Estimation estimation, Likelihood likelihood, double[] start, int mostDraws) {
        return new Maximizer(estimation, likelihood).run(start, mostDraws, true);
    }

    /**
     * Does the same, but gives up if the draws cannot be made enough. Correcting the bias would then take hundreds of the costliest passes.
     */
    public static Maximum maximizeIfPrecise(Estimation estimation, Likelihood likelihood, double[] start) {
        return new Maximizer(estimation, likelihood).run(start, Integer.MAX_VALUE, false);
    }

    /** Returns about the steps of a tape that the first two levels take, which is the least that a maximum can cost. */
    public static double leastWork(Estimation estimation, Likelihood likelihood) {
        int count = estimation.parameters().size();
        double draws = (PASSES_IN_A_SEARCH + PASSES_FROM_THE_START * count) * likelihood.draws(0)
                + (PASSES_IN_A_SEARCH + count) * likelihood.draws(1)
                + USUAL_LEGS * likelihood.drawsToAdapt();
        return draws * likelihood.workPerDraw() * estimation.sample().panel().units();
    }

    /** Returns the difference in the log-likelihood within which two sets of draws, or two points, are as good as the same. */
    static double sameHeight(Estimation estimation) {
        return Math.max(FRESH, FRESH_PER_UNIT * estimation.sample().panel().units());
    }

    /** Returns the highest level at which some number of passes can be afforded. */
    static int highestLevel(Estimation estimation, Likelihood likelihood, int passes) {
        double perDraw = likelihood.workPerDraw() * estimation.sample().panel().units() * passes;
        double most = Math.max(MOST_WORK, leastWork(estimation, likelihood));
        return IntStream.range(1, Likelihood.LEVELS)
                .filter(level -> level == 1 || perDraw * likelihood.draws(level) <= most)
                .max()
                .orElseThrow();
    }

    private Maximum run(double[] start, int mostDraws, boolean required) {
        Maximum maximum = refined(withOtherStarts(first(start)), mostDraws, required);
        for (int saddles = 0; saddles < MOST_SADDLES; saddles++) {
            Optional<double[]> higher = maximum.curvature().higherPoint();
            if (higher.isEmpty()) {
                break;
            }
            optima = List.of();
            maximum = refined(climb(0, higher.get()), mostDraws, required);
        }
        return maximum;
    }

    /** Raises the draws, and measures the curvature. */
    private Maximum refined(Peak first, int mostDraws, boolean required) {
        Peak peak = first;
        Peak coarser = peak;
        SimulationError error = likelihood.isClosedForm() ? SimulationError.NONE : SimulationError.UNKNOWN;
        int highest = highestLevel(estimation, likelihood, peak.point().length + PASSES_IN_A_SEARCH);
        // Coarse draws may keep the first search from settling, but a second failure is not their fault.
        while (error.estimates() > SMALL_MOVE
                && (peak.level() == 0 || peak.search().optimum().converged())
                && peak.level() < highest
                && likelihood.draws(peak.level() + 1) <= mostDraws) {
            coarser = peak;
            peak = climb(peak.level() + 1, peak.point());
            error = SimulationError.between(coarser, peak);
        }
        if (!required
                && error.estimates() > SMALL_MOVE
                && peak.search().optimum().converged()) {
            throw new OwnLikelihood.Unavailable(
                    "this model's likelihood stays imprecise with all the draws that can be afforded");
        }
        Diagnostics search = Diagnostics.NONE.withPath(path).withOptima(optima);
        return new Maximum(estimation, likelihood, peak, coarser, error, search, iterations);
    }

    private Peak first(double[] start) {
        LogLikelihood atStart = likelihood.at(0, start, axes);
        long begun = System.nanoTime();
        if (!Double.isFinite(atStart.value(start))) {
            double[] moved = IntStream.range(0, start.length)
                    .mapToDouble(j -> start[j] == 0
                            ? Math.min(
                                    OFF_ZERO,
                                    estimation.parameters().get(j).bounds().upper() / 2)
                            : start[j])
                    .toArray();
            if (!Arrays.equals(moved, start)) {
                return first(moved);
            }
            throw new OwnLikelihood.Unavailable(
                    "this model gives some unit's outcomes no probability at the start values");
        }
        forecast(0, PASSES_IN_A_SEARCH + start.length, VALUES_IN_A_PASS * (System.nanoTime() - begun));
        Function<double[], LogLikelihood> suited =
                point -> likelihood.adapts() && !Arrays.equals(point, start) ? likelihood.at(0, point, axes) : atStart;
        double[] near = likelihood.approach(
                likelihood.hasLatentStates() ? MixtureStart.from(estimation, suited, start) : start);
        return Arrays.equals(near, start) ? climb(0, atStart, start) : climb(0, near);
    }

    private Peak climb(int level, double[] from) {
        return climb(level, likelihood.at(level, from, axes), from);
    }

    private Peak climb(int level, LogLikelihood first, double[] from) {
        double fresh = sameHeight(estimation);
        LogLikelihood criterion = first;
        double[] point = from;
        for (int leg = 0; ; leg++) {
            // Only a search far from the maximum, with draws that go stale, needs short legs.
            int steps = Math.min(LONGEST_LEG, FIRST_LEG << (leg + (level == 0 && likelihood.adapts() ? 0 : 2)));
            long begun = System.nanoTime();
            SearchResult end = follow(criterion, search(level, point).withMostSteps(steps));
            forecast(
                    level,
                    end.optimum().converged() ? 0 : steps,
                    (System.nanoTime() - begun) / (end.optimum().iterations() + 1.0));
            double gain = end.path().get(0).criterion() - end.optimum().value();
            // With draws that stay as they are, another leg would meet the same roughness.
            boolean rough = end.optimum().status() == Optimum.Status.STALLED && !likelihood.adapts() && gain < fresh;
            boolean stuck = rough || (!end.optimum().converged() && !(gain > TOLERANCE));
            if ((end.optimum().converged() && gain < fresh) || stuck || leg + 1 == MOST_LEGS) {
                return new Peak(level, criterion, end);
            }
            double[] before = point;
            point = end.optimum().point();
            criterion = likelihood.adapts() ? likelihood.at(level, point, axes) : criterion;
            // A few nodes that have gone stale can show a rise that is not there.
            double worst = end.path().get(0).criterion() + fresh;
            for (int halvings = 0;
                    halvings < MOST_HALVINGS && likelihood.adapts() && criterion.value(point) > worst;
                    halvings++) {
                point = Matrices.plus(Matrices.scaled(0.5, point), 0.5, before);
                criterion = likelihood.at(level, point, axes);
            }
        }
    }

    /** Keeps the maximum nearest to the start unless another is clearly higher, so that types keep their names. */
    private Peak withOtherStarts(Peak first) {
        boolean correlation = estimation.parameters().stream()
                .anyMatch(p -> Double.isFinite(p.bounds().upper() - p.bounds().lower()));
        boolean doubt = likelihood.hasLatentStates() || (correlation && likelihood.isClosedForm());
        int starts = estimation
                .starts()
                .orElse(doubt && estimation.sample().panel().units() <= FEW_UNITS ? STARTS_IN_DOUBT : 1);
        if (starts == 1) {
            return first;
        }
        SearchResult best = estimation.minimize(
                first.criterion().near(first.point()),
                Search.from("other starts", first.point(), "bfgs", SAME_HEIGHT / 10)
                        .withSeveralStarts(starts)
                        .withMostSteps(STEPS_FROM_OTHER_STARTS));
        Peak peak = best.optimum().value() < first.value() - SAME_HEIGHT
                ? climb(0, best.optimum().point())
                : first;
        int same = best.optima().stream()
                .filter(optimum -> optimum.criterion() < best.optimum().value() + SAME_HEIGHT)
                .mapToInt(Diagnostics.LocalOptimum::starts)
                .sum();
        optima = Stream.concat(
                        Stream.of(new Diagnostics.LocalOptimum(
                                Arrays.stream(peak.point()).boxed().toList(), peak.value(), same)),
                        best.optima().stream()
                                .filter(optimum ->
                                        optimum.criterion() >= best.optimum().value() + SAME_HEIGHT))
                .toList();
        return peak;
    }

    /** Expects some more passes at this level, a search at the second, and then the Hessian and the profiles. */
    private void forecast(int level, int passes, double nanosPerPass) {
        double finer = (double) likelihood.draws(Math.max(1, level)) / likelihood.draws(level);
        double later = (level == 0 ? PASSES_IN_A_SEARCH : 0)
                + (1 + 1 / VALUES_IN_A_PASS) * estimation.parameters().size();
        estimation.forecast((passes + finer * later) * nanosPerPass / 1e9);
    }

    private Search search(int level, double[] from) {
        return likelihood.isClosedForm()
                ? Search.from("likelihood", from, "bfgs", EXACT_TOLERANCE)
                : Search.from("likelihood with " + likelihood.draws(level) + " draws", from, "bfgs", TOLERANCE);
    }

    private SearchResult follow(LogLikelihood criterion, Search search) {
        SearchResult end = estimation.minimize(criterion.near(search.start()), search);
        path.addAll(end.path());
        axes = end.directions();
        iterations += end.optimum().iterations();
        return end;
    }
}

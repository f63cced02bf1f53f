package org.gii.matching;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.estimator.Search;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.plugin.PluginException;

/**
 * Goes from a start to the neighbourhood of an optimum, by the method of scoring within a trust region. Each round takes
 * its weights from the model where it stands, plus a share of the data's own variances, which keeps them sensible where
 * the simulated outcomes hardly vary. Nothing in it depends on the units of the parameters or of the data.
 */
final class RoughSearch {
    /** The shares of the data's variances, and of the model's own, that are added to the model's covariance. */
    private static final double DATA_SHARE = 0.1;

    private static final double OWN_SHARE = 0.02;

    /** The multiple of a squared gap, for each observation, that is added too. */
    private static final double GAP_SHARE = 4;

    /** The first radius, in probes: about a standard deviation of one unit's statistics. */
    private static final double FIRST_RADIUS = 3;

    private static final double LEAST_RADIUS = 0.3;

    /** Each radius is this multiple of the last leg's length, so it shrinks after a leg that fell well short. */
    private static final double GROWTH = 2;

    /** The statistics are near if they are together within this many standard deviations of one observation's. */
    private static final double NEAR = 0.2;

    /** An approach moves only the parameters whose slopes are this many times their noise. */
    private static final double CLARITY = 4;

    /** A parameter is at a bound if less than this share of its probe fits between them. */
    private static final double PRESSED = 0.6;

    /** Two ends in one valley differ by less than this much of the criterion, plus this share of it. */
    private static final double CLEAR_DIFFERENCE = 10;

    private static final double CLEAR_SHARE = 0.05;

    /** The search has arrived when a step promises less than this many times what noise would. A leg goes as far below. */
    private static final double NOISE_MULTIPLE = 4;

    /** Each round separates collinear probes by another factor of ten, and a year and its square need a million. */
    private static final int ROUNDS_TO_UNTANGLE = 10;

    /** A parameter that may come no nearer to its bound still gets this share of the way, so that its range is open. */
    private static final double CREEP = 0.01;

    /** However little noise there is, a search need not come nearer than this squared distance for each parameter. */
    private static final double NEAR_ENOUGH = 0.25;

    /** For a forecast: a round takes about a quarter off the criterion. */
    private static final double ROUNDS_FOR_AN_E_FOLD = 3.5;

    private static final int MOST_ROUNDS = 60;
    private static final int STEPS_IN_A_LEG = 2;

    /** A round that gains less than this share of the criterion is idle, and so many in a row end the search. */
    private static final double IDLE = 0.02;

    private static final int MOST_IDLE = 2;

    /** A probe moves one way only, so it is preferred to a leg only if it gains this share more. */
    private static final double PROBE_ADVANTAGE = 0.03;

    private final Comparison comparison;
    private final double[] dataVariances;
    private final List<Parameter> parameters;
    private final Trail trail;
    private final SimulationBudget budget;

    /**
     * Where a search ended.
     *
     * @param local the last measurement, taken at the point or a step before it
     * @param covariance the model's covariance of the statistics there
     * @param fits whether the criterion there is as low as chance would leave it at the truth
     */
    record End(
            double[] point, LocalModel local, double[][] covariance, boolean arrived, boolean fits, SampleShape shape) {
        /** Tells whether the search arrived at a point that the statistics pin down, and not on some plateau. */
        boolean isOptimum() {
            return arrived && local.unseen().isEmpty();
        }

        /** Tells whether it is an optimum at which no parameter is pressed against a bound. */
        boolean isRegular() {
            return isOptimum() && !isPressed();
        }

        boolean isPressed() {
            return local.weighted().stream().anyMatch(response -> Math.min(response.up(), response.down()) <= PRESSED);
        }
    }

    /**
     * Sets up searches.
     *
     * @param dataVariances a rough variance of each statistic in the observed data
     */
    RoughSearch(Comparison comparison, double[] dataVariances, List<Parameter> parameters, Trail trail) {
        this.comparison = comparison;
        this.dataVariances = dataVariances;
        this.parameters = parameters;
        this.trail = trail;
        this.budget = SimulationBudget.forSearch(comparison.shape());
    }

    /** Searches from a start of our own making, at which the model may not be a number. */
    Optional<End> tryFrom(String name, double[] start) {
        try {
            return Optional.of(from(name, start));
        } catch (InputException | PluginException outOfRange) {
            return Optional.empty();
        }
    }

    End from(String name, double[] start) {
        return from(name, start, Reach.rough(comparison.shape()), 0, 0);
    }

    /**
     * Searches until the statistics are near those of the data, or no nearer to be had.
     *
     * @return the start itself if they are near already
     */
    double[] approach(String name, double[] start) {
        double near = NEAR * NEAR * comparison.shape().cells() + 2 * comparison.size();
        double[] gap = comparison.gap(start, budget.forJacobian());
        double distance = IntStream.range(0, gap.length)
                .mapToDouble(a -> dataVariances[a] > 0 ? gap[a] * gap[a] / dataVariances[a] : 0)
                .sum();
        return distance < near
                ? start
                : from(name, start, Reach.forMeans(comparison.shape()), CLARITY, near)
                        .point();
    }

    /** Returns steps along the axes at a point, with the lengths of a search. */
    Probes probesAt(double[] point) {
        Weights weights = weights(stand(point, new double[0]).covariance(), new double[comparison.size()]);
        Reach reach = Reach.rough(comparison.shape());
        return Differences.measure(
                        comparison, point, Probes.along(parameters, point), weights, reach, budget.forJacobian())
                .probes();
    }

    private End from(String name, double[] start, Reach reach, double clarity, double enough) {
        Stand stand = stand(start, comparison.gap(start, budget.forJacobian()));
        Probes probes = Probes.along(parameters, start);
        double radius = FIRST_RADIUS;
        for (int round = 1, idle = 0; ; round++) {
            trail.announce(name);
            Weights weights = weights(stand.covariance(), stand.gap());
            Differences differences =
                    Differences.measure(comparison, stand.point(), probes, weights, reach, budget.forJacobian());
            LocalModel local = LocalModel.of(differences.clearOnly(weights, clarity), weights);
            double noise = noise(local);
            Leg leg = new Leg(comparison, local, budget.forJacobian(), stand.point(), stand.gap(), radius, 0);
            double[] end = walk(name, leg, local, noise);

            double before = weights.distance(stand.gap());
            double after = weights.distance(leg.gap(end));
            double promised = before - local.unmatched(stand.gap());
            double roundsLeft =
                    ROUNDS_FOR_AN_E_FOLD * StrictMath.log(Math.max(1, Math.min(before, after) / comparison.size()));
            trail.forecast(budget.jacobianCells(), roundsLeft * budget.jacobianCells() + trail.cellsAfterSearch());
            boolean untangling = local.isTangled() && round < ROUNDS_TO_UNTANGLE && enough == 0;
            if (!untangling && (Math.max(promised, before - after) < NOISE_MULTIPLE * noise || after < enough)) {
                return new End(end, local, stand.covariance(), true, fits(after), comparison.shape());
            }
            double length = Matrices.norm(local.probes().coordinates(Matrices.minus(end, stand.point())));
            Stand next = gainful(stand, end, leg.gap(end), after / before).orElse(stand);
            boolean kept = !next.equals(stand);
            stand = next;
            radius = kept ? Math.max(1, GROWTH * length) : length / (GROWTH * GROWTH);
            idle = !untangling && (!kept || (after > (1 - IDLE) * before && length < 1)) ? idle + 1 : 0;
            if (idle == MOST_IDLE || round == MOST_ROUNDS) {
                return new End(
                        stand.point(),
                        local,
                        stand.covariance(),
                        idle == MOST_IDLE,
                        fits(Math.max(before, after)),
                        comparison.shape());
            }
            radius = Math.max(radius, LEAST_RADIUS);
            probes = local.probesAt(stand.point(), reach);
        }
    }

    /**
     * Returns the end of a step if it is a gain under the weights of both its ends together.
     *
     * @param ratio the criterion at the end over that at the start, under the start's weights
     */
    private Optional<Stand> gainful(Stand start, double[] end, double[] gap, double ratio) {
        return comparison
                .covarianceIfAny(end, budget.forRankingCovariance(comparison.size()))
                .filter(covariance -> {
                    Weights there = weights(covariance, start.gap());
                    return ratio * there.distance(gap) < there.distance(start.gap());
                })
                .map(covariance -> new Stand(end, gap, covariance));
    }

    private boolean fits(double criterion) {
        return Misfit.isChance(criterion, Math.max(1, comparison.size() - parameters.size()));
    }

    /** A point with its gap, and the model's covariance there. */
    private record Stand(double[] point, double[] gap, double[][] covariance) {}

    private Stand stand(double[] point, double[] gap) {
        return new Stand(point, gap, comparison.covariance(point, budget.forRankingCovariance(comparison.size())));
    }

    /** Returns the end of a leg, or a probed point that is better: a way off a plateau, or a saddle such as a loading of 0. */
    private double[] walk(String name, Leg leg, LocalModel local, double noise) {
        List<Bounds> box = box(local.point(), local.probes());
        Search search = Search.from(name, local.point(), "gauss-newton", noise / NOISE_MULTIPLE)
                .withMostSteps(STEPS_IN_A_LEG)
                .within(box);
        double[] end = trail.follow(leg, search).point();
        Weights weights = local.weights();
        double[] probed = local.differences().bestProbed(weights, box);
        return weights.distance(leg.gap(probed)) < (1 - PROBE_ADVANTAGE) * weights.distance(leg.gap(end))
                ? probed
                : end;
    }

    /** Tells whether one value of the {@link #criteria} is above another by more than the search's noise and roughness. */
    static boolean isClearlyAbove(double higher, double lower) {
        return higher > lower * (1 + CLEAR_SHARE) + CLEAR_DIFFERENCE;
    }

    /** Returns the criterion at some points, under weights that favour neither of two ends. */
    double[] criteria(End a, End b, List<double[]> points) {
        Weights weights = weights(
                Matrices.addTo(Matrices.scaled(0.5, a.covariance()), 0.5, b.covariance()),
                new double[comparison.size()]);
        return java.util.Arrays.stream(comparison.gapsIfAny(points, budget.forComparingEnds()))
                .mapToDouble(weights::distance)
                .toArray();
    }

    /**
     * Returns how near to its bounds each parameter may go in one leg: half way, and not into the range that its probe
     * cannot tell from the bound. A variance that collapsed early would hide the parameters that act through it.
     */
    private List<Bounds> box(double[] point, Probes probes) {
        return IntStream.range(0, point.length)
                .mapToObj(j -> {
                    Bounds own = parameters.get(j).bounds();
                    double blur = probes.steps()[j][j] / 2;
                    return new Bounds(
                            point[j] - allowance(point[j] - own.lower(), blur),
                            point[j] + allowance(own.upper() - point[j], blur));
                })
                .toList();
    }

    private static double allowance(double distance, double blur) {
        return Math.max(CREEP * distance, Math.min(distance / 2, distance - blur));
    }

    /**
     * A statistic that is many of one unit's standard deviations off counts as if it were about one off. Otherwise every
     * parameter would be bent to serve the worst, such as the square of a mean that is far from its start.
     */
    private Weights weights(double[][] covariance, double[] gap) {
        double perCell = 1 / comparison.shape().cells();
        return Weights.guarded(
                covariance,
                a -> DATA_SHARE * dataVariances[a]
                        + OWN_SHARE * covariance[a][a]
                        + GAP_SHARE * perCell * gap[a] * gap[a]);
    }

    /** Returns the gain that a step would seem to promise at the optimum itself, by noise in the gap and the slopes. */
    private double noise(LocalModel local) {
        double perStatistic = local.unmatched(local.differences().gap()) / Math.max(1, local.freedom());
        double ofGap = Math.max(NEAR_ENOUGH, 1 / comparison.shape().dataSets(budget.forJacobian()));
        return ofGap * parameters.size()
                + perStatistic
                        * local.seen().stream()
                                .mapToDouble(LocalModel.Direction::noiseShare)
                                .sum();
    }
}

package org.gii.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Unsolvable;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Slope;
import org.gii.api.smoothing.Smoothing;
import org.jspecify.annotations.Nullable;

/** Minus the simulated log-likelihood, with the outer product of the scores as its curvature. */
public final class LogLikelihood implements Criterion {
    /** The outer product of the scores stands in for the Hessian from so many units on. */
    private static final int UNITS_PER_PARAMETER = 2;

    private static final int LEAST_UNITS = 10;

    private static final double PROFILE_TOLERANCE = 0.02;
    private static final int PROFILE_STEPS = 15;

    private final Statistics columns;
    private final BiFunction<double[], double[][], Statistics.BlockFunction<double[][]>> units;
    private final boolean hasClusters;
    private final List<Parameter> free;
    private final int unitCount;
    private @Nullable Evaluated last;

    private record Evaluated(double[] parameters, double[][] directions, Scatter scatter) {}

    /**
     * Wraps a function of some columns.
     *
     * @param units gives, for some parameters and directions, each unit's log-likelihood and then its derivative along each
     */
    public LogLikelihood(
            Estimation estimation,
            Statistics columns,
            BiFunction<double[], double[][], Statistics.BlockFunction<double[][]>> units) {
        this.columns = columns;
        this.free = estimation.parameters();
        this.unitCount = estimation.sample().panel().units();
        this.units = units;
        this.hasClusters = estimation.sample().panel().clusters() > 0;
    }

    @Override
    public double value(double[] parameters) {
        return slope(parameters, new double[0][]).value();
    }

    @Override
    public Slope slope(double[] parameters, double[][] directions) {
        if (last == null
                || !Arrays.equals(last.parameters(), parameters)
                || !Arrays.deepEquals(last.directions(), directions)) {
            try {
                last = new Evaluated(parameters.clone(), directions, scores(parameters, directions, false));
            } catch (Unsolvable e) {
                return Slope.undefined(directions.length);
            }
        }
        return slope(last.scatter());
    }

    /** Returns each unit's log-likelihood and then its derivative along each direction, indexed last by unit. */
    public double[][] byUnit(double[] parameters, double[][] directions) {
        return UnitRows.gather(columns, once(parameters, directions), unitCount, units.apply(parameters, directions));
    }

    /** Returns this criterion with a curvature that is good for a search from a point. */
    public Criterion near(double[] point) {
        return hasFewUnits() ? FixedCurvature.at(this, free, point) : Damped.at(this, point);
    }

    /** Tells whether the units are too few for the outer product of their scores to mean anything. */
    boolean hasFewUnits() {
        return unitCount < UNITS_PER_PARAMETER * free.size() + LEAST_UNITS;
    }

    /** Tells whether the parameters' bounds hold a point. */
    boolean admits(double[] point) {
        return IntStream.range(0, point.length)
                .allMatch(j -> free.get(j).bounds().contains(point[j]));
    }

    /** Returns the slope with the scores summed within clusters. Without any, the search has usually just computed it. */
    Slope clusteredSlope(double[] parameters, double[][] directions) {
        return hasClusters ? slope(scores(parameters, directions, true)) : slope(parameters, directions);
    }

    /** Returns the highest point, to within what an interval can show, with some parameters held as they are in a start. */
    SearchResult profile(Estimation estimation, BitSet held, double[] start) {
        if (!Double.isFinite(value(start))) {
            return new SearchResult(
                    new Optimum(start, Double.POSITIVE_INFINITY, Optimum.Status.STALLED, 0),
                    Matrices.identity(start.length),
                    List.of(),
                    List.of());
        }
        Search search = Search.from("profile", start, "bfgs", PROFILE_TOLERANCE).asInnerSolve(PROFILE_STEPS);
        return estimation.minimize(holding(held, start), search);
    }

    /** Returns this criterion with no slope in some parameters, so that a search leaves them where they are. */
    public Criterion holding(BitSet held, double[] start) {
        Criterion whole = near(start);
        return new Criterion() {
            @Override
            public double value(double[] parameters) {
                return whole.value(parameters);
            }

            @Override
            public Slope slope(double[] parameters, double[][] directions) {
                double[][] rest = Matrices.copy(directions);
                held.stream().forEach(j -> Arrays.stream(rest).forEach(direction -> direction[j] = 0));
                return whole.slope(parameters, rest);
            }
        };
    }

    /** Returns the slope in a scatter whose first element is the log-likelihood. */
    private static Slope slope(Scatter scatter) {
        int size = scatter.sum().length - 1;
        if (!Arrays.stream(scatter.sum()).allMatch(Double::isFinite)) {
            return Slope.undefined(size);
        }
        return new Slope(
                -scatter.sum()[0],
                Arrays.stream(scatter.sum(), 1, size + 1).map(sum -> -sum).toArray(),
                Arrays.stream(scatter.products(), 1, size + 1)
                        .map(row -> Arrays.copyOfRange(row, 1, size + 1))
                        .toArray(double[][]::new));
    }

    private Scatter scores(double[] parameters, double[][] directions, boolean clustered) {
        return columns.scatter(once(parameters, directions), clustered, units.apply(parameters, directions));
    }

    private static Simulation once(double[] parameters, double[][] directions) {
        return new Simulation(parameters, Draws.of(1), Smoothing.NONE, directions.length > 0);
    }
}

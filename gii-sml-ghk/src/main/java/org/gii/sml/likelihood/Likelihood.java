package org.gii.sml.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Scatter;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Slope;
import org.gii.api.smoothing.Smoothing;
import org.jspecify.annotations.Nullable;

/** Minus the simulated log-likelihood, with the outer product of the scores as its curvature. */
final class Likelihood implements Criterion {
    private final GaussianSystem system;
    private final DrawRecipe draws;
    private final Statistics columns;
    private final boolean hasClusters;
    private @Nullable Evaluated last;

    private record Evaluated(double[] parameters, double[][] directions, Scatter scatter) {}

    /**
     * Compiles the likelihood.
     *
     * @param reference the parameters at which hidden choices are sampled; it grows noisy far from them
     */
    Likelihood(Estimation estimation, Analysis analysis, DrawRecipe draws, double[] reference) {
        this.system = analysis.system();
        this.draws = draws;
        this.hasClusters = estimation.sample().panel().clusters() > 0;
        List<Expr> wanted = new ArrayList<>(analysis.columns());
        if (system.hiddenChoices() > 0) {
            Traversal<Expr> atReference = Traversal.replacing(expr -> expr.isExogenous()
                    ? expr
                    : expr.node() instanceof Node.Parameter parameter
                            ? Expr.constant(reference[parameter.index()])
                            : null);
            analysis.columns().forEach(column -> wanted.add(atReference.valueOf(column)));
        }
        this.columns = estimation.compile(wanted);
    }

    @Override
    public double value(double[] parameters) {
        return slope(parameters, new double[0][]).value();
    }

    @Override
    public Slope slope(double[] parameters, double[][] directions) {
        last = new Evaluated(parameters.clone(), directions, scores(parameters, directions, false));
        return slope(last.scatter());
    }

    /** Returns the slope with the scores summed within clusters. Without any, the search has usually just computed it. */
    Slope clusteredSlope(double[] parameters, double[][] directions) {
        return slope(
                last != null
                                && !hasClusters
                                && Arrays.equals(last.parameters(), parameters)
                                && Arrays.deepEquals(last.directions(), directions)
                        ? last.scatter()
                        : scores(parameters, directions, true));
    }

    /** Returns this criterion with no slope in some parameters, so that a search leaves them where they are. */
    Criterion holding(BitSet held) {
        return new Criterion() {
            @Override
            public double value(double[] parameters) {
                return Likelihood.this.value(parameters);
            }

            @Override
            public Slope slope(double[] parameters, double[][] directions) {
                double[][] free = Matrices.copy(directions);
                held.stream().forEach(j -> Arrays.stream(free).forEach(direction -> direction[j] = 0));
                return Likelihood.this.slope(parameters, free);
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
        Simulation once = new Simulation(parameters, Draws.of(1), Smoothing.NONE, directions.length > 0);
        return columns.scatter(once, clustered, new UnitScores(system, draws, directions));
    }
}

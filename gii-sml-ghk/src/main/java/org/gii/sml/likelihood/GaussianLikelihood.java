package org.gii.sml.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.likelihood.Likelihood;
import org.gii.likelihood.LogLikelihood;
import org.jspecify.annotations.Nullable;

/** The likelihood of a model that is linear in normal shocks, by the GHK simulator. */
final class GaussianLikelihood implements Likelihood {
    private static final int[] DRAWS = {53, 211, 853, 3407, 13_627, 54_503};
    private static final double NEARLY_ZERO = 1e-9;
    private static final int MOST_STEPS_IN_MEANS = 20;

    /** A coordinate takes a probability and a quantile, which cost as much as this many steps of a tape. */
    private static final double WORK_PER_COORDINATE = 15;

    private final Estimation estimation;
    private final Analysis analysis;
    private final GaussianSystem system;
    private final BitSet spread;
    private @Nullable Statistics columns;

    /**
     * Reads a model.
     *
     * @throws OwnLikelihood.Unavailable if it is not linear in normal shocks
     */
    GaussianLikelihood(Estimation estimation) {
        this.estimation = estimation;
        this.analysis = new Analysis(estimation);
        this.system = analysis.system();
        this.spread = analysis.parametersOfCovariance();
    }

    @Override
    public int draws(int level) {
        return system.isClosedForm() ? 1 : DRAWS[level];
    }

    @Override
    public double workPerDraw() {
        return system.dimension() * (WORK_PER_COORDINATE + system.dimension() / 2.0);
    }

    @Override
    public String method(int level) {
        return isClosedForm() ? "in closed form" : "by GHK with " + draws(level) + " draws for each unit";
    }

    @Override
    public boolean isSmoothed() {
        return false;
    }

    @Override
    public boolean hasLatentStates() {
        return false;
    }

    @Override
    public boolean adapts() {
        return system.hiddenChoices() > 0;
    }

    @Override
    public LogLikelihood at(int level, double[] reference, double[][] axes) {
        return at(recipe(DrawRecipe.Sequence.QUASI_RANDOM, draws(level), estimation.seed() + level), reference);
    }

    @Override
    public double[] approach(double[] start) {
        return offZero(isClosedForm() || !hasMeansAndSpread() ? start : fitMeans(at(0, start, new double[0][]), start));
    }

    /** Tells whether the outcomes' covariance has full rank, which it lacks if two show the same shock, or the data take a shock away. */
    boolean isRegular() {
        double[] start = estimation.start();
        return Double.isFinite(
                at(recipe(DrawRecipe.Sequence.PSEUDO_RANDOM, 1, 0), start).value(start));
    }

    DrawRecipe recipe(DrawRecipe.Sequence sequence, int count, long seed) {
        return new DrawRecipe(sequence, count, system.dimension(), seed);
    }

    /**
     * Returns the function to minimize.
     *
     * @param reference the parameters at which hidden choices are sampled; it grows noisy far from them
     */
    LogLikelihood at(DrawRecipe draws, double[] reference) {
        if (columns == null || adapts()) {
            List<Expr> wanted = new ArrayList<>(analysis.columns());
            if (adapts()) {
                Traversal<Expr> atReference = Traversal.replacing(expr -> expr.isExogenous()
                        ? expr
                        : expr.node() instanceof Node.Parameter parameter
                                ? Expr.constant(reference[parameter.index()])
                                : null);
                analysis.columns().forEach(column -> wanted.add(atReference.valueOf(column)));
            }
            columns = estimation.compile(wanted);
        }
        return new LogLikelihood(
                estimation, columns, (parameters, directions) -> new UnitScores(system, draws, directions));
    }

    /** Tells whether some parameters move the covariance, and others do not. */
    boolean hasMeansAndSpread() {
        return !spread.isEmpty()
                && spread.cardinality() < estimation.parameters().size();
    }

    /** The likelihood is concave in the means alone, and a first step in all parameters can collapse the covariance. */
    double[] fitMeans(LogLikelihood likelihood, double[] start) {
        Search search = Search.from("means", start, "bfgs", 1).asInnerSolve(MOST_STEPS_IN_MEANS);
        return estimation
                .minimize(likelihood.holding(spread, start), search)
                .optimum()
                .point();
    }

    /** A start of 0 is what a parameter gets when nothing is known of it. */
    boolean hasMeanAtZero(double[] start) {
        return IntStream.range(0, start.length).anyMatch(j -> start[j] == 0 && !spread.get(j));
    }

    /**
     * At a correlation of exactly 0 nothing is drawn, so the slope there is not that of the simulated likelihood around
     * it. A search could stall, and differences of the slope would not give the Hessian.
     */
    double[] offZero(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(j -> point[j] == 0 && spread.get(j) ? NEARLY_ZERO : point[j])
                .toArray();
    }
}

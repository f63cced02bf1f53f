package org.gii.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimum;
import org.gii.likelihood.graph.Conditional;
import org.gii.likelihood.integral.Integrand;
import org.gii.likelihood.integral.Rule;
import org.gii.likelihood.tape.Tape;

/** The likelihood that a model's graph gives: a {@link Conditional} one, integrated over its draws. */
public final class GraphLikelihood implements Likelihood {
    /** Nodes follow the parameters only if that takes no more memory than this many numbers. */
    private static final double MOST_NUMBERS = 2e7;

    private static final int STEPS_TO_A_MODE = 10;

    /** A unit's own matrices have no vector form, and take this many times as long as the differences that fill them. */
    private static final double WITH_MATRICES = 3;

    /** A start is of the wrong scale if an outcome's log-likelihood is below minus this, as four standard deviations give. */
    private static final double FAR_OFF = 8;

    private static final double SMALL_GAIN = 0.01;
    private static final int MOST_LEGS = 20;
    private static final int STEPS_IN_A_LEG = 10;

    private final Estimation estimation;
    private final Conditional conditional;
    private final Tape tape;
    private final Integrand integrand;
    private final Statistics inputs;

    private GraphLikelihood(Estimation estimation, Conditional conditional) {
        Tape.Compiled compiled = Tape.of(conditional.logProbability());
        this.estimation = estimation;
        this.conditional = conditional;
        this.tape = compiled.tape();
        this.integrand = new Integrand(tape);
        this.inputs = estimation.compile(compiled.inputs());
    }

    /**
     * Derives it.
     *
     * @throws OwnLikelihood.Unavailable with the reason, if the model has none within reach
     */
    public static GraphLikelihood of(Estimation estimation) {
        return new GraphLikelihood(estimation, Conditional.of(estimation, Conditional.Draws.ANY, List.of()));
    }

    /** Derives it if it needs no kernel, and only {@link Conditional.Draws#SIMPLE} draws. */
    public static Optional<Likelihood> ifSimple(Estimation estimation) {
        try {
            return Optional.of(Conditional.of(estimation, Conditional.Draws.SIMPLE, List.of()))
                    .filter(conditional -> !conditional.isSmoothed())
                    .map(conditional -> new GraphLikelihood(estimation, conditional));
        } catch (OwnLikelihood.Unavailable e) {
            return Optional.empty();
        }
    }

    /** Returns what {@link OwnLikelihood#expectations} does. */
    public static double[][] expectations(Estimation estimation, double[] parameters, List<Expr> traits) {
        GraphLikelihood likelihood =
                new GraphLikelihood(estimation, Conditional.of(estimation, Conditional.Draws.ANY, traits));
        if (likelihood.isSmoothed()) {
            throw new OwnLikelihood.Unavailable(Maximizer.NEEDS_KERNEL);
        }
        Integrand integrand = likelihood.integrand;
        // A unit's own mean has no other units to average its error with, and one pass is all that it takes.
        Rule rule = likelihood.rule(Maximizer.highestLevel(estimation, likelihood, 1));
        double[][] means =
                Matrices.zeros(traits.size(), estimation.sample().panel().units());
        likelihood.inputs.forEachBlock(
                new Simulation(parameters, Draws.of(1)),
                block -> new BlockResult<>(block.firstUnit(), integrand.expectations(block, rule)),
                part -> IntStream.range(0, means.length)
                        .forEach(k -> System.arraycopy(
                                part.value()[k], 0, means[k], part.firstUnit(), part.value()[k].length)));
        return means;
    }

    @Override
    public int draws(int level) {
        return Rule.count(tape.dimension(), level);
    }

    @Override
    public double workPerDraw() {
        return tape.work() + (double) tape.dimension() * tape.dimension();
    }

    @Override
    public double drawsToAdapt() {
        int curvatures =
                STEPS_TO_A_MODE + (nodesFollow() ? 2 * estimation.parameters().size() : 0);
        return WITH_MATRICES * curvatures * (tape.dimension() + 1.0);
    }

    @Override
    public String method(int level) {
        int dimension = tape.dimension();
        String integral = dimension == 0
                ? "in closed form"
                : "over " + dimension + (dimension == 1 ? " shock" : " shocks") + " by " + draws(level)
                        + " adaptive nodes for each unit";
        return integral + (isSmoothed() ? ", with a kernel" : "");
    }

    @Override
    public boolean isSmoothed() {
        return conditional.isSmoothed();
    }

    @Override
    public boolean hasLatentStates() {
        return conditional.hasLatentStates();
    }

    @Override
    public boolean adapts() {
        return !isClosedForm();
    }

    @Override
    public LogLikelihood at(int level, double[] reference, double[][] axes) {
        Integrand own = integrand;
        Rule rule = rule(level);
        if (isClosedForm()) {
            return new LogLikelihood(
                    estimation,
                    inputs,
                    (parameters, directions) ->
                            block -> own.scores(block, rule, own.propose(block), directions, Integrand.Drift.NONE));
        }

        Adaptation adaptation =
                Adaptation.of(own, inputs, estimation.parameters(), reference, nodesFollow() ? axes : new double[0][]);
        return new LogLikelihood(
                estimation, inputs, (parameters, directions) -> adaptation.scores(own, rule, parameters, directions));
    }

    /** Quadrature has no noise to remove, and a mode on a kink does not move smoothly. */
    private boolean nodesFollow() {
        double numbers = estimation.sample().panel().units()
                * StrictMath.pow(tape.dimension(), 2)
                / 2
                * estimation.parameters().size();
        return Rule.isRandom(tape.dimension()) && !tape.hasKinks() && numbers <= MOST_NUMBERS;
    }

    /**
     * At a start of the wrong scale the draws would run far out to explain the data, and take the parameters with them. So
     * the scale is found first, with all draws at 0.
     */
    @Override
    public double[] approach(double[] start) {
        Integrand own = integrand;
        Rule centre = Rule.centre(tape.dimension());
        LogLikelihood pooled = new LogLikelihood(
                estimation,
                inputs,
                (parameters, directions) ->
                        block -> own.scores(block, centre, own.prior(block), directions, Integrand.Drift.NONE));
        double outcomes = (double) estimation.sample().panel().units()
                * estimation.equations().size();
        double[] point = start;
        double value = isClosedForm() ? 0 : pooled.value(point);
        double gain = (value > FAR_OFF * outcomes && Double.isFinite(value)) ? value : 0;
        for (int leg = 0; gain > outcomes * SMALL_GAIN && leg < MOST_LEGS; leg++) {
            Search search = Search.from("scale", point, "bfgs", 1).asInnerSolve(STEPS_IN_A_LEG);
            Optimum end = estimation.minimize(pooled.near(point), search).optimum();
            gain = value - end.value();
            value = end.value();
            point = end.point();
        }
        return point;
    }

    private Rule rule(int level) {
        return Rule.of(tape.dimension(), level, estimation.seed());
    }
}

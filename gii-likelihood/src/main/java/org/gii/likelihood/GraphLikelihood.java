package org.gii.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Expr;
import org.gii.api.optim.Optimum;
import org.gii.likelihood.graph.Conditional;
import org.gii.likelihood.integral.Integrand;
import org.gii.likelihood.integral.Rule;
import org.gii.likelihood.integral.TypeSum;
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

    /** One for each type. */
    private final List<Integrand> integrands = new ArrayList<>();

    private final int dimension;
    private final Statistics inputs;

    private GraphLikelihood(Estimation estimation, Conditional conditional) {
        List<Expr> all = new ArrayList<>();
        for (Expr logProbability : conditional.logProbabilities()) {
            Tape.Compiled compiled = Tape.of(logProbability);
            integrands.add(new Integrand(compiled.tape(), all.size()));
            all.addAll(compiled.inputs());
        }
        this.estimation = estimation;
        this.conditional = conditional;
        this.dimension = tapes().mapToInt(Tape::dimension).max().orElseThrow();
        this.inputs = estimation.compile(all);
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
        // A unit's own mean has no other units to average its error with, and one pass is all that it takes.
        int level = Maximizer.highestLevel(estimation, likelihood, 1);
        int count = traits.size();
        double[][] rows = UnitRows.gather(
                likelihood.inputs,
                new Simulation(parameters, Draws.of(1)),
                estimation.sample().panel().units(),
                likelihood.overTypes(integrand -> {
                    Rule rule = likelihood.rule(integrand, level);
                    return block -> integrand.expectations(block, rule, count);
                }));
        double[][] means = Arrays.copyOfRange(rows, 1, rows.length);
        for (double[] mean : means) {
            Arrays.setAll(mean, unit -> Double.isFinite(rows[0][unit]) ? mean[unit] : Double.NaN);
        }
        return means;
    }

    /** Returns what {@link OwnLikelihood#contradiction} does. */
    public static Optional<String> contradiction(Estimation estimation) {
        return Conditional.contradiction(estimation);
    }

    @Override
    public int draws(int level) {
        return Rule.count(dimension, level);
    }

    @Override
    public double workPerDraw() {
        return tapes().mapToDouble(tape -> tape.work() + (double) tape.dimension() * tape.dimension())
                .sum();
    }

    @Override
    public double drawsToAdapt() {
        int curvatures = STEPS_TO_A_MODE
                + (tapes().anyMatch(this::nodesFollow)
                        ? 2 * estimation.parameters().size()
                        : 0);
        return WITH_MATRICES * curvatures * (dimension + 1.0);
    }

    @Override
    public String method(int level) {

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
        List<BiFunction<double[], double[][], Statistics.BlockFunction<double[][]>>> types = new ArrayList<>();
        for (Integrand integrand : integrands) {
            Rule rule = rule(integrand, level);
            if (integrand.tape().dimension() == 0) {
                types.add((parameters, directions) -> onPrior(integrand, rule, directions));
            } else {
                Adaptation adaptation = Adaptation.of(
                        integrand,
                        inputs,
                        estimation.parameters(),
                        reference,
                        nodesFollow(integrand.tape()) ? axes : new double[0][]);
                types.add((parameters, directions) -> adaptation.scores(integrand, rule, parameters, directions));
            }
        }
        return new LogLikelihood(
                estimation,
                inputs,
                (parameters, directions) -> new TypeSum(types.stream()
                        .map(type -> type.apply(parameters, directions))
                        .toList()));
    }

    private static Statistics.BlockFunction<double[][]> onPrior(Integrand integrand, Rule rule, double[][] directions) {
        return block -> integrand.scores(block, rule, integrand.prior(block), directions, Integrand.Drift.NONE);
    }

    private TypeSum overTypes(Function<Integrand, Statistics.BlockFunction<double[][]>> integral) {
        return new TypeSum(integrands.stream().map(integral).toList());
    }

    private Stream<Tape> tapes() {
        return integrands.stream().map(Integrand::tape);
    }

    /** Quadrature has no noise to remove, and a mode on a kink does not move smoothly. */
    private boolean nodesFollow(Tape tape) {
        double numbers = estimation.sample().panel().units()
                * StrictMath.pow(tape.dimension(), 2)
                / 2
                * estimation.parameters().size()
                * integrands.size();
        return Rule.isRandom(tape.dimension()) && !tape.hasKinks() && numbers <= MOST_NUMBERS;
    }

    /**
     * At a start of the wrong scale the draws would run far out to explain the data, and take the parameters with them. So
     * the scale is found first, with all draws at 0.
     */
    @Override
    public double[] approach(double[] start) {
        LogLikelihood pooled = new LogLikelihood(
                estimation,
                inputs,
                (parameters, directions) -> overTypes(integrand ->
                        onPrior(integrand, Rule.centre(integrand.tape().dimension()), directions)));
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

    private Rule rule(Integrand integrand, int level) {
        return Rule.of(integrand.tape().dimension(), level, estimation.seed());
    }
}

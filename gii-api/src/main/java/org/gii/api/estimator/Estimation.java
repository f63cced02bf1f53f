package org.gii.api.estimator;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.expr.Expr;
import org.gii.api.model.Parameter;
import org.gii.api.result.Diagnostics;
import org.gii.api.sample.Sample;
import org.gii.api.smoothing.Kernel;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * One model on one data set, with the engine's services. Arrays of parameter values follow {@link #parameters()}. The
 * engine implements this interface.
 */
public interface Estimation {
    /** Returns the {@code [estimator]} table, already checked against the estimator's options. */
    Options options();

    /** Records the value that the estimator chose for one of its options, so that the result's spec is complete. */
    void settle(Option<?> option, Object value);

    /** Returns the parameters to estimate. Fixed ones have become constants in the equations. */
    List<Parameter> parameters();

    /** Returns the start value of each parameter. */
    default double[] start() {
        return parameters().stream().mapToDouble(Parameter::start).toArray();
    }

    /** Returns the model's equations, in the order of time. */
    List<Equation> equations();

    /** Returns the observed data as the model sees them. */
    Sample sample();

    /** Returns a sample whose sums and values are those of data simulated from the model, without smoothing. */
    Sample sample(double[] parameters, Draws draws);

    /** Returns an expression with the observed outcomes put in, so that it depends on data alone. */
    Expr observed(Expr statistic);

    /** Prepares expressions in the sample's outcomes, or in the terms of the equations, for repeated evaluation. */
    Statistics compile(List<Expr> perUnit);

    /**
     * Prepares expressions for evaluation on a given number of units: a part of a large sample, in which rare covariates keep
     * more than their share, or several copies of a small one, which are then simulated side by side with draws of their own.
     */
    Statistics compile(List<Expr> perUnit, int units);

    /** Returns the auxiliary model of the spec's {@code [auxiliary]} table, whose type has a default. */
    AuxiliaryModel auxiliary(String defaultType, Sample sample);

    /** Returns the auxiliary model of a given type with its default options, whatever the spec says. */
    AuxiliaryModel defaultAuxiliary(String type, Sample sample);

    /** Tells whether the spec has an {@code [auxiliary]} table, so that the auxiliary model is not the estimator's to choose. */
    default boolean namesAuxiliary() {
        return false;
    }

    /** Returns the model's own likelihood if the spec names it as the auxiliary model, or names none and it is installed. */
    default Optional<OwnLikelihood> ownLikelihood() {
        return Optional.empty();
    }

    /**
     * Runs some work on the same model with other outcomes, simulated for these covariates, and with a seed of its own.
     *
     * @param simulation the number of the simulation, as in {@link Draws}
     */
    default <T> T onSimulatedData(double[] parameters, int simulation, Function<Estimation, T> work) {
        throw new UnsupportedOperationException("this estimation cannot simulate other data");
    }

    /**
     * Does the same on a given number of units, without weights or clusters: a part of a large sample, or several copies of a
     * small one. Each has outcomes of its own.
     */
    default <T> T onSimulatedData(double[] parameters, int simulation, int units, Function<Estimation, T> work) {
        throw new UnsupportedOperationException("this estimation cannot simulate other data");
    }

    /** Tells whether the model is of a {@linkplain org.gii.api.model.Model#isFamily family}. */
    default boolean isFamily() {
        return false;
    }

    /** Returns the kernel of a name. */
    Kernel kernel(String name);

    /** Minimizes a criterion within the parameters' bounds, with the spec's optimizer in well-scaled coordinates. */
    SearchResult minimize(Criterion criterion, Search search);

    /** Returns the number of start points, if the spec asks for one. */
    OptionalInt starts();

    /**
     * Traces a criterion along each parameter, if the spec asks for that; otherwise returns no profiles.
     *
     * @param criteria the criterion, followed by its unsmoothed form if it has one
     */
    List<Diagnostics.Profile> profiles(
            double[] estimates, double[][] covariance, List<ToDoubleFunction<double[]>> criteria);

    /** Returns the seed for any draws that the estimator makes itself. */
    long seed();

    /** Reports what the estimator is doing now, and throws if the caller has cancelled. */
    void announce(String activity);

    /** Reports roughly how many seconds the fit still needs. */
    default void forecast(double seconds) {}
}

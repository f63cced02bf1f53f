package org.gii.core.indirect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.gii.api.InputException;
import org.gii.api.auxiliary.AuxiliaryLikelihood;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.estimator.Sums;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Diagnostics;
import org.gii.api.smoothing.Smoothing;
import org.gii.api.spec.Options;
import org.gii.compute.numeric.Steps;
import org.jspecify.annotations.Nullable;

/** The estimators of the paper as the spec describes them: a criterion minimized over a schedule of (λ, M) stages. */
final class StagedProcedure {
    private static final double TOLERANCE = 1e-4;

    /** An earlier stage's estimate has more simulation error than this anyway: a step of about 0.1 standard errors. */
    private static final double EARLY_TOLERANCE = 5e-3;

    /** Newton steps have converged if the last, or else a further one, is less than this many standard errors. */
    private static final double AFTER_STEPS = 2;

    private static final double AFTER_STALL = 0.3;

    /** Without smoothing the Jacobian still needs some; this is its share of the latent shock, which is not jackknifed. */
    private static final double UNSMOOTHED_SPREAD = 0.1;

    /** The change in the Jacobian over a step comes from this share of the latent shock, and one simulation in so many. */
    private static final double WIDE_SPREAD = 0.2;

    private static final int FEW_SHARE = 30;

    /** With fewer units a sandwich is far too small, and with one it is 0. */
    private static final int FEW_UNITS = 10;

    private final Estimation estimation;
    private final List<Stage> stages;
    private final FittedAuxiliary auxiliary;
    private final GiiOptions.Metric metric;
    private final BindingFunction binding;
    private final Influence influence;
    private final List<Diagnostics.Step> path = new ArrayList<>();
    private List<Diagnostics.LocalOptimum> optima = List.of();
    private @Nullable Evaluation beforeLastStep;
    private boolean searchConverged;
    private int iterations;

    StagedProcedure(Estimation estimation) {
        this.estimation = estimation;
        this.stages = Stage.schedule(estimation);
        this.auxiliary = new FittedAuxiliary(estimation, estimation.auxiliary("regression", estimation.sample()));
        boolean hasLikelihood = auxiliary.model instanceof AuxiliaryLikelihood;
        this.metric = GiiOptions.settle(
                estimation, GiiOptions.CRITERION, hasLikelihood ? GiiOptions.Metric.LR : GiiOptions.Metric.WALD);
        this.binding = bindingFunction();
        this.influence = new Influence(estimation, auxiliary);
        Options options = estimation.options();
        if (metric == GiiOptions.Metric.LR && !hasLikelihood) {
            throw options.error(
                    GiiOptions.CRITERION,
                    "lr needs an auxiliary model with a likelihood, and this one has only moments; use wald or lm");
        } else if (metric == GiiOptions.Metric.LR && options.has(GiiOptions.WEIGHTS)) {
            throw options.error(
                    GiiOptions.WEIGHTS,
                    "lr has no weight matrix, since the auxiliary likelihood does the weighting; use wald or lm");
        } else if (auxiliary.estimate.length < estimation.parameters().size()) {
            throw InputException.at(
                    "auxiliary",
                    "the auxiliary model has " + auxiliary.estimate.length + " parameters, too few for the model's "
                            + estimation.parameters().size() + "; add regressors or moments");
        }
    }

    Fit run() {
        double[] point = estimation.start();
        Distance distance;
        if (auxiliary.model instanceof AuxiliaryLikelihood likelihood && metric == GiiOptions.Metric.LR) {
            distance = Distance.LikelihoodRatio.of(auxiliary, likelihood);
        } else {
            GiiOptions.Weights weights =
                    GiiOptions.settle(estimation, GiiOptions.WEIGHTS, GiiOptions.Weights.EFFICIENT);
            boolean lm = metric == GiiOptions.Metric.LM;
            double[][] map = lm ? auxiliary.scoreMatrix() : auxiliary.influence();
            Function<double[][], Distance> weighted =
                    root -> lm ? new Distance.LagrangeMultiplier(auxiliary, root) : new Distance.Wald(auxiliary, root);
            // The observed scores alone give rough weights, and so the first-step estimate that the right ones need.
            double[][] rough = influence
                    .at(point, Draws.of(1), map, new double[map.length][auxiliary.observed.length])
                    .products();
            distance = weighted.apply(Whitening.root(
                    weights == GiiOptions.Weights.IDENTITY ? weights : GiiOptions.Weights.DIAGONAL, rough));
            if (weights != GiiOptions.Weights.IDENTITY) {
                Stage first = stages.get(0);
                point = search(
                        "first step", new Stage(first.bandwidth(), first.simulations(), 0), distance, point, false);
                Draws draws = Draws.of(stages.get(stages.size() - 1).simulations());
                distance = weighted.apply(Whitening.root(
                        weights, influence.at(point, draws, map, map).products()));
            }
        }
        for (int s = 0; s < stages.size(); s++) {
            Stage stage = stages.get(s);
            String name = "stage " + (s + 1);
            point = stage.steps() == 0
                    ? search(name, stage, distance, point, s == stages.size() - 1)
                    : newton(name, stage, distance, point);
        }
        return conclude(distance, point);
    }

    private BindingFunction bindingFunction() {
        Options options = estimation.options();
        boolean lm = metric == GiiOptions.Metric.LM;
        Jackknife jackknife = new Jackknife(
                GiiOptions.settle(estimation, GiiOptions.JACKKNIFE, 0),
                GiiOptions.settle(estimation, GiiOptions.DELTA, 0.5));
        GiiOptions.JackknifeTarget target = GiiOptions.settle(
                estimation,
                GiiOptions.JACKKNIFE_TARGET,
                lm ? GiiOptions.JackknifeTarget.SCORE : GiiOptions.JackknifeTarget.BINDING);
        GiiOptions.Fits fits = GiiOptions.settle(estimation, GiiOptions.FITS, GiiOptions.Fits.POOLED);
        if (target == (lm ? GiiOptions.JackknifeTarget.BINDING : GiiOptions.JackknifeTarget.SCORE)) {
            throw options.error(
                    GiiOptions.JACKKNIFE_TARGET,
                    lm
                            ? "lm compares scores, and has no binding function to jackknife"
                            : "only lm has a score to jackknife");
        } else if (jackknife.order() > 0 && stages.stream().allMatch(stage -> stage.bandwidth() == 0)) {
            throw options.error(GiiOptions.JACKKNIFE, "a bandwidth of 0 has no smoothing bias to remove");
        }
        // The score is linear in the sums, so for lm the two targets agree, and so do averaging and pooling.
        return lm
                ? new BindingFunction(auxiliary, GiiOptions.Fits.POOLED, jackknife, GiiOptions.JackknifeTarget.SCORE)
                : new BindingFunction(auxiliary, fits, jackknife, target);
    }

    private double[] search(String name, Stage stage, Distance distance, double[] start, boolean last) {
        SimulatedCriterion criterion = criterion(stage, distance, start);
        Search search = Search.from(
                name, start, criterion.isSmooth() ? "gauss-newton" : "nelder-mead", last ? TOLERANCE : EARLY_TOLERANCE);
        SearchResult minimum = estimation.minimize(criterion, path.isEmpty() ? search.withSeveralStarts(1) : search);
        optima = minimum.optima().isEmpty() ? optima : minimum.optima();
        path.addAll(minimum.path());
        iterations += minimum.optimum().iterations();
        searchConverged = minimum.optimum().converged();
        return minimum.optimum().point();
    }

    /** Takes Newton-Raphson steps with G′UG as the Hessian, since second derivatives at a small λ are mostly noise. */
    private double[] newton(String name, Stage stage, Distance distance, double[] start) {
        estimation.announce(name);
        double[] point = start;
        for (int step = 0; step < stage.steps(); step++) {
            beforeLastStep = evaluate(stage, point);
            Sums at = beforeLastStep.whole().binding();
            path.add(new Diagnostics.Step(name, Arrays.stream(point).boxed().toList(), distance.loss(at.values())));
            double[][] columns = Matrices.timesTransposed(at.derivatives(), distance.root());
            point = Steps.newton(estimation.parameters(), columns, distance.residual(at.values()), point);
            iterations++;
        }
        return point;
    }

    private Evaluation movedTo(double[] point, Evaluation before, Smoothing own) {
        Smoothing wide = own.withBandwidth(
                        WIDE_SPREAD / own.kernel().orElseThrow().standardDeviation())
                .scaledAt(point);
        return before.movedTo(
                point, binding, Draws.of(Math.max(1, before.draws().count() / FEW_SHARE)), wide);
    }

    private Evaluation evaluate(Stage stage, double[] point) {
        return Evaluation.of(binding, point, stage.simulations(), smoothing(stage, point));
    }

    private SimulatedCriterion criterion(Stage stage, Distance distance, double[] near) {
        return new SimulatedCriterion(
                binding, distance, Draws.of(stage.simulations()), smoothing(stage, near), stage.bandwidth() > 0);
    }

    /** Returns a stage's smoothing or, if it has none, the smoothing with which to measure its Jacobian. */
    private Smoothing smoothing(Stage stage, double[] near) {
        Options options = estimation.options();
        return stage.bandwidth() > 0
                ? Smoothing.of(
                        estimation.kernel(options.get(GiiOptions.KERNEL)),
                        stage.bandwidth(),
                        options.get(GiiOptions.DYNAMICS))
                : Bandwidths.relative(estimation, UNSMOOTHED_SPREAD, near);
    }

    private Fit conclude(Distance distance, double[] point) {
        estimation.announce("standard errors");
        Stage last = stages.get(stages.size() - 1);
        Draws draws = Draws.of(last.simulations());
        Smoothing smoothing = smoothing(last, point);
        // The Jacobian behind a short step, brought up to date, serves for the variance too.
        Sandwich sandwich = Optional.ofNullable(last.steps() > 0 ? beforeLastStep : null)
                .map(before -> movedTo(point, before, smoothing))
                .map(near -> new Sandwich(estimation, auxiliary, distance, influence, point, near))
                .filter(ofStep -> ofStep.newtonStep < AFTER_STEPS)
                .orElseGet(
                        () -> new Sandwich(estimation, auxiliary, distance, influence, point, evaluate(last, point)));
        double[][] covariance = sandwich.assessment.covariance();

        boolean converged = last.steps() > 0
                ? sandwich.newtonStep < AFTER_STEPS
                : (searchConverged || sandwich.newtonStep < AFTER_STALL);
        List<String> doubts = new ArrayList<>();
        if (!converged && last.steps() > 0) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "A further Newton-Raphson step would move an estimate by %.1f standard errors. Give the last stage more steps, or a larger bandwidth.",
                    sandwich.newtonStep));
        }
        if (estimation.sample().panel().units() < FEW_UNITS) {
            doubts.add(
                    "The staged estimators take their standard errors from the differences between units, of which there"
                            + " are too few. Use the default procedure, which takes them from the model.");
        }
        if (sandwich.likelihoodDisagrees()) {
            doubts.add(
                    "The auxiliary estimator and the likelihood of the lr criterion estimate different parameters, which biases the fit."
                            + " Set auxiliary.estimation = \"ml\", or use the wald criterion.");
        }
        Function<Boolean, ToDoubleFunction<double[]>> criterion =
                smooth -> new SimulatedCriterion(binding, distance, draws, smoothing, smooth)::value;
        Diagnostics diagnostics = sandwich.assessment
                .diagnostics()
                .withPath(path)
                .withOptima(optima)
                .withProfiles(
                        estimation.profiles(point, covariance, List.of(criterion.apply(true), criterion.apply(false))));
        return Fit.of(point, covariance, "sandwich")
                .withSearch(converged, iterations)
                .withDiagnostics(diagnostics)
                .withNotes(auxiliary.model.notes())
                .withDoubts(doubts);
    }
}

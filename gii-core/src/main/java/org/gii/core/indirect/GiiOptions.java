package org.gii.core.indirect;

import java.util.List;
import java.util.Objects;
import org.gii.api.estimator.Estimation;
import org.gii.api.smoothing.Smoothing;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The {@code [estimator]} keys of generalized indirect inference. */
public final class GiiOptions {
    enum Procedure {
        ADAPTIVE,
        STAGED
    }

    enum Metric {
        LR,
        WALD,
        LM
    }

    enum Weights {
        EFFICIENT,
        DIAGONAL,
        IDENTITY
    }

    enum Fits {
        POOLED,
        AVERAGED
    }

    enum JackknifeTarget {
        BINDING,
        STATISTICS,
        SCORE
    }

    static final String USUAL_KERNEL = "logistic";
    static final Smoothing.Dynamics USUAL_DYNAMICS = Smoothing.Dynamics.RECURSION;

    static final Option<Procedure> PROCEDURE = Option.choice(
            "procedure",
            Procedure.class,
            "adaptive chooses the statistics and their weights itself; staged runs the paper's estimators as specified, and is implied by any key marked (staged)");
    static final Option<Integer> SIMULATIONS = Option.integer(
            "simulations",
            1,
            1_000_000,
            "M, the number of simulated data sets; by default 300, with up to 1000 for a small sample and down to 10 for a huge one");
    static final Option<String> KERNEL =
            Option.text("kernel", "the smoothing kernel of a staged fit").orElse(USUAL_KERNEL);
    static final Option<Smoothing.Dynamics> DYNAMICS = Option.choice(
                    "dynamics", Smoothing.Dynamics.class, "how a staged fit smooths lagged choices")
            .orElse(USUAL_DYNAMICS);
    static final Option<Metric> CRITERION = Option.choice(
            "criterion",
            Metric.class,
            "(staged) the criterion; by default lr, or wald if the auxiliary model has no likelihood");
    static final Option<Weights> WEIGHTS =
            Option.choice("weights", Weights.class, "(staged) the weight matrix of wald and lm; by default efficient");
    static final Option<Double> BANDWIDTH = Option.number(
                    "bandwidth", "(staged) lambda for a single stage; 0 is classical indirect inference")
            .where(lambda -> lambda >= 0 && Double.isFinite(lambda), "a number, 0 or more");
    static final Option<Integer> STEPS =
            Option.integer("steps", 1, 100, "the number of Newton-Raphson steps, in place of a full search");
    static final Option<List<Options>> STAGES = Option.table(
                    "stages",
                    "(staged) a schedule of {bandwidth, simulations, steps}; by default the paper's, (0.03, 10) and then one step at (0.003, 300)")
            .list()
            .where(stages -> !stages.isEmpty(), "a list of at least one table");
    static final Option<Fits> FITS = Option.choice(
            "fits",
            Fits.class,
            "(staged) fit the auxiliary model once to all simulations (the default), or average M fits as the paper does");
    static final Option<Integer> JACKKNIFE =
            Option.integer("jackknife", 0, 10, "(staged) the order of the jackknife; by default 0, which is none");
    static final Option<Double> DELTA = Option.number(
                    "jackknife-delta", "(staged) the ratio of successive bandwidths; by default 0.5")
            .where(delta -> delta > 0 && delta < 1, "a number between 0 and 1");
    static final Option<JackknifeTarget> JACKKNIFE_TARGET = Option.choice(
            "jackknife-on",
            JackknifeTarget.class,
            "(staged) what is jackknifed; by default the binding function, or the score for lm");

    static final List<Option<?>> STAGED_ONLY =
            List.of(CRITERION, WEIGHTS, BANDWIDTH, STAGES, FITS, JACKKNIFE, DELTA, JACKKNIFE_TARGET);

    private GiiOptions() {}

    /** Returns an option's value or a default that depends on the rest of the spec, and records it in the result. */
    static <T> T settle(Estimation estimation, Option<T> option, T byDefault) {
        T value = estimation.options().find(option).orElse(byDefault);
        estimation.settle(option, Objects.requireNonNull(value));
        return value;
    }

    /** Tells whether the keys ask for the adaptive procedure, and not for one of the paper's estimators. */
    public static boolean isAdaptive(Options options) {
        return options.find(PROCEDURE).orElse(Procedure.ADAPTIVE) == Procedure.ADAPTIVE
                && STAGED_ONLY.stream().noneMatch(options::has);
    }
}

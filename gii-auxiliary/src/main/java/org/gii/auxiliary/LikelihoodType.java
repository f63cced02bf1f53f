package org.gii.auxiliary;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.expr.Expr;
import org.gii.api.result.Check;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.likelihood.Audit;
import org.gii.likelihood.Curvature;
import org.gii.likelihood.GraphLikelihood;
import org.gii.likelihood.Likelihood;
import org.gii.likelihood.Maximizer;
import org.gii.likelihood.Maximum;
import org.gii.sml.likelihood.Likelihoods;

/** The model's own likelihood, with as many draws as make its error negligible or as can be afforded. */
@AutoService(AuxiliaryType.class)
public final class LikelihoodType implements OwnLikelihood.Type {
    private static final Option<Integer> DRAWS = Option.integer(
            "draws",
            1,
            1_000_000,
            "the most draws or nodes for each unit; by default as many as are needed and affordable");

    /** An error in the log-likelihood above this could matter to a comparison of models. */
    private static final double NOTABLE_CHANGE = 0.1;

    /** Work that takes under half a minute of a core, in steps of a tape, is worth the precision that it buys. */
    private static final double QUICK = 2e10;

    /** More is declined if it exceeds what the scores take for a hard model: this for each unit-period, up to a limit. */
    private static final double WORK_OF_SCORES_PER_CELL = 2e6;

    private static final double MOST_WORK_OF_SCORES = 2e11;

    @Override
    public String name() {
        return "likelihood";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "the score of the model's own likelihood, derived from its equations";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DRAWS);
    }

    @Override
    public AuxiliaryModel create(Options options, Sample sample) {
        throw InputException.at(
                "auxiliary.type",
                "a likelihood is no function of sums, so only the adaptive procedure can use it; remove the staged keys"
                        + " from [estimator], or take another auxiliary model");
    }

    @Override
    public OwnLikelihood of(Options options, Estimation estimation) {
        return new Derived(estimation, options.find(DRAWS).orElse(Integer.MAX_VALUE));
    }

    private record Derived(Estimation estimation, int mostDraws) implements OwnLikelihood {
        @Override
        public OwnLikelihood.Maximum maximize(double[] start, boolean required) {
            Likelihood likelihood = Likelihoods.of(estimation);
            if (!required) {
                return new Fitted(Maximizer.maximizeIfPrecise(estimation, affordable(likelihood), start), false);
            }
            // More draws do nothing for a kernel's bias, and a correction has to pay for each of them many times.
            int most = likelihood.isSmoothed() && mostDraws == Integer.MAX_VALUE ? likelihood.draws(1) : mostDraws;
            return new Fitted(Maximizer.maximize(estimation, likelihood, start, most), likelihood.isSmoothed());
        }

        private Likelihood affordable(Likelihood likelihood) {
            if (likelihood.isSmoothed()) {
                throw new Unavailable(Maximizer.NEEDS_KERNEL);
            } else if (isCostly(likelihood)) {
                throw new Unavailable("this model's likelihood, " + likelihood.method(1) + ", would take much longer");
            }
            return likelihood;
        }

        private boolean isCostly(Likelihood likelihood) {
            Panel panel = estimation.sample().panel();
            double scores = Math.min(MOST_WORK_OF_SCORES, WORK_OF_SCORES_PER_CELL * panel.units() * panel.periods());
            return !likelihood.isClosedForm() && Maximizer.leastWork(estimation, likelihood) > Math.max(QUICK, scores);
        }

        @Override
        public double[][] expectations(double[] parameters, List<Expr> traits) {
            return GraphLikelihood.expectations(estimation, parameters, traits);
        }

        @Override
        public Optional<String> contradiction() {
            return GraphLikelihood.contradiction(estimation);
        }
    }

    private record Fitted(Maximum maximum, boolean smoothed) implements OwnLikelihood.Maximum {
        @Override
        public Fit fit() {
            Fit fit = maximum.fit(Curvature.Method.HESSIAN);
            return fit.withDiagnostics(maximum.withProfileIntervals(fit.diagnostics(), sandwich()));
        }

        @Override
        public double[][] sandwich() {
            return maximum.curvature().guardedSandwich();
        }

        @Override
        public String method() {
            double change = maximum.error().logLikelihood();
            return maximum.method()
                    + (change > NOTABLE_CHANGE && Double.isFinite(change) && !smoothed
                            ? String.format(
                                    Locale.ROOT, " (which leaves its logarithm uncertain by up to %.1f)", change)
                            : "");
        }

        @Override
        public double error() {
            return smoothed ? Double.POSITIVE_INFINITY : maximum.error().estimates();
        }

        @Override
        public double[] shiftIn(Estimation other) {
            return maximum.shiftIn(Likelihoods.of(other));
        }

        @Override
        public Optional<Check> audit() {
            return maximum.audit(Likelihoods::of).map(Audit::check);
        }
    }
}

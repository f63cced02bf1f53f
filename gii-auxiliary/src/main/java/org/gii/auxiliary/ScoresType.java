package org.gii.auxiliary;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.estimator.Fit;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Options;

/**
 * The default: the scores of probits and linear regressions on what {@link Regressors} derives, and a few more products of
 * their residuals. A choice among several levels is a chain of probits, for the last level against the rest and so on.
 *
 * <p>The coefficients are fitted once and then held, so the result is a set of moments. They come close to spanning the
 * score of a typical model's own likelihood, which with efficient weights is what makes the estimate precise.
 * {@link Candidates} adds what they cannot see.
 */
@AutoService(AuxiliaryType.class)
public final class ScoresType implements AuxiliaryType {
    @Override
    public String name() {
        return "scores";
    }

    @Override
    public String description() {
        return "scores of probits and regressions derived from the model; it has no likelihood";
    }

    @Override
    public AuxiliaryModel create(Options options, Sample sample) {
        Scores scores = new Scores(sample);
        return new Extensible(
                AuxiliaryModel.moments(MomentsType.summed(scores.terms())), () -> Candidates.of(sample, scores));
    }

    /** The plain scores, with candidates that are built only for an estimator that asks for them. */
    private record Extensible(AuxiliaryModel plain, Supplier<Map<String, Expr>> larger) implements AuxiliaryModel {
        @Override
        public List<String> parameterNames() {
            return plain.parameterNames();
        }

        @Override
        public List<Expr> statistics() {
            return plain.statistics();
        }

        @Override
        public Optional<Fit> fit(double[] sums) {
            return plain.fit(sums);
        }

        @Override
        public double[] score(double[] parameters, double[] sums) {
            return plain.score(parameters, sums);
        }

        @Override
        public Map<String, Expr> candidates() {
            return larger.get();
        }
    }
}

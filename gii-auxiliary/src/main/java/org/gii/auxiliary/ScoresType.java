package org.gii.auxiliary;

import com.google.auto.service.AutoService;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Options;

/**
 * The default: the scores of probits and linear regressions on what {@link History} derives, and a few more products of
 * their residuals. A choice among several levels is a chain of probits, for the last level against the rest and so on.
 *
 * <p>The coefficients are fitted once and then held, so the result is a set of moments. They come close to spanning the
 * score of a typical model's own likelihood, which with efficient weights is what makes the estimate precise.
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
        return MomentsType.summed(new Scores(sample).terms());
    }
}

package org.gii.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.model.Model;
import org.gii.api.model.ModelBuilder;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

/** What an auxiliary model must do, on a cross-section with a binary outcome y and a covariate x. */
public abstract class AuxiliaryContract extends PluginContract<AuxiliaryType> {
    private static final double STEP = 1e-6;

    /** Sets up the suite. */
    protected AuxiliaryContract() {
        super(AuxiliaryType.class);
    }

    /** Returns the spec to which the auxiliary model's type is added. Override this to give it options. */
    protected Spec spec() {
        return Spec.empty();
    }

    /** Its estimate solves its score equations, and the estimate's derivative agrees with finite differences. */
    @Test
    public void hasConsistentDerivatives() {
        AuxiliaryType type = plugin();
        Model inspecting = new Model() {
            @Override
            public void define(ModelBuilder model) {
                Recovery.probit(model);
            }

            @Override
            public Map<String, Double> startValues(Sample sample) {
                AuxiliaryModel model = type.create(spec().table("auxiliary").complete(type.options()), sample);
                check(model, sample.sum(model.statistics()));
                return Map.of();
            }
        };
        engine().estimate(Recovery.probitData(), inspecting, Spec.empty().with("estimator.simulations", 10));
    }

    /** It identifies the probit, under the default estimator and under the paper's. */
    @Test
    public void servesAnEstimation() {
        Spec spec = spec().with("auxiliary.type", name());
        Recovery.ofProbit(engine(), spec);
        Recovery.ofProbit(engine(), spec.with("estimator.procedure", "staged"));
    }

    private static void check(AuxiliaryModel model, double[] sums) {
        AuxiliaryModel.Fit fit = model.fit(sums).orElseThrow();
        double[] estimate = fit.parameters();
        assertEquals(model.parameterNames().size(), estimate.length, "the number of parameters");
        double size = Arrays.stream(sums).map(Math::abs).max().orElseThrow();
        for (double score : model.score(estimate, sums)) {
            assertEquals(0, score, 1e-6 * size, "the score at the estimate");
        }
        Random random = new Random(1);
        double[] change =
                Arrays.stream(sums).map(sum -> sum * random.nextGaussian()).toArray();
        DoubleFunction<double[]> moved = step -> model.fit(IntStream.range(0, sums.length)
                        .mapToDouble(s -> sums[s] + step * change[s])
                        .toArray())
                .orElseThrow()
                .parameters();
        double[] exact = fit.derivative(change);
        double[] above = moved.apply(STEP);
        double[] below = moved.apply(-STEP);
        for (int a = 0; a < exact.length; a++) {
            assertEquals(
                    (above[a] - below[a]) / (2 * STEP),
                    exact[a],
                    1e-5 * (1 + Math.abs(exact[a])),
                    model.parameterNames().get(a));
        }
    }
}

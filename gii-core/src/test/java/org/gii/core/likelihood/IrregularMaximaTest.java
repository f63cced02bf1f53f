package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.assertAgree;
import static org.gii.core.Fixtures.panelProbit;
import static org.gii.core.Fixtures.standardErrors;
import static org.gii.core.Fixtures.table;
import static org.gii.core.likelihood.ByHand.logistic;

import java.util.Arrays;
import java.util.List;
import org.gii.api.data.Table;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A parameter at a bound, or at infinity, is named and leaves the others their standard errors. */
class IrregularMaximaTest {
    @ParameterizedTest
    @ValueSource(strings = {"gii", "sml"})
    void aDispersionAtZeroLeavesTheErrorsOfThePoissonModel(String method) {
        Table data = table("x y", 300, 1, (unit, random) -> {
            double x = random.nextGaussian();
            return List.of(new double[] {
                x, random.doubles(6).filter(u -> u < logistic(0.5 * x)).count()
            });
        });
        Spec spec = Fixtures.probit("y ~ x").with("estimator.method", method);
        Result poisson = GII.estimate(data, spec.with("model.type", "poisson"));
        Result result = GII.estimate(data, spec.with("model.type", "negative-binomial"));

        assertAgree(poisson, result, 0.01);
        assertThat(standardErrors(result)[1]).isCloseTo(standardErrors(poisson)[1], withinPercentage(3));
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("alpha is at or near the boundary"));
    }

    @Test
    void aCorrelationOfOneIsNamed() {
        Table data = table("z s y", 100, 2, (unit, random) -> {
            double z = random.nextGaussian();
            double e = random.nextGaussian();
            return List.of(new double[] {z, z + e > 0 ? 1 : 0, z + e > 0 ? 1 + e : Double.NaN});
        });
        Result result = GII.estimate(
                data,
                Spec.empty()
                        .with("model.type", "selection")
                        .with("model.selection", "s ~ z")
                        .with("model.outcome", "y ~ 1"));

        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("rho is at or near the boundary 1.0"));
        assertThat(Arrays.stream(standardErrors(result)).limit(4)).allMatch(error -> error > 0.02 && error < 0.5);
    }

    @Test
    void aDummyThatMarksOneRowSpoilsOnlyItsOwnCoefficient() {
        Table data = Fixtures.with(Fixtures.panel(60, 4, 0, 1, 0), "lone", row -> row == 7 ? 1 : 0);
        Result without = GII.estimate(data.where(row -> row != 7), panelProbit("y ~ x", "random-effect"));
        Result result = GII.estimate(data, panelProbit("y ~ lone + x", "random-effect"));

        assertThat(result.diagnostics().unidentified()).containsExactly(List.of("lone"));
        for (Estimate own : without.parameters()) {
            Estimate found = result.parameter(own.name());
            assertThat(found.estimate()).isCloseTo(own.estimate(), within(0.1 * own.standardError()));
            assertThat(found.standardError()).isCloseTo(own.standardError(), withinPercentage(5));
        }
    }
}

package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.GII;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.data.Table;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;

class InferenceTest {
    private static final Table DATA = Fixtures.crossSection(800);
    private static final Spec SPEC = Fixtures.probit("y ~ x * d").with("estimator.method", "sml");

    @Test
    void functionsAndTestsFollowTheDeltaMethod() {
        Result result = GII.estimate(
                DATA,
                SPEC.with("inference.functions", "-(Intercept) / x")
                        .with("inference.tests", List.of("x = 1", "d = 0 and x:d = 0")));
        double[] b = Fixtures.estimates(result);
        double[][] v = result.covariance();
        double ratio = b[0] / b[1];
        assertThat(result.functions().get(0).estimate()).isCloseTo(-ratio, within(1e-12));
        assertThat(result.functions().get(0).standardError())
                .isCloseTo(Math.sqrt(v[0][0] - 2 * ratio * v[0][1] + ratio * ratio * v[1][1]) / b[1], within(1e-12));
        assertThat(result.tests().get(0).pValue())
                .isCloseTo(new Estimate("", b[1] - 1, Math.sqrt(v[1][1])).pValue(), within(1e-10));
        double joint = (b[2] * b[2] * v[3][3] - 2 * b[2] * b[3] * v[2][3] + b[3] * b[3] * v[2][2])
                / (v[2][2] * v[3][3] - v[2][3] * v[2][3]);
        assertThat(result.tests().get(1).pValue()).isCloseTo(Math.exp(-joint / 2), withinPercentage(1e-6));
    }

    @Test
    void aMistakeInATestIsReported() {
        assertThatThrownBy(() -> GII.estimate(DATA, SPEC.with("inference.tests", "xx = 1")))
                .hasMessageContaining("inference.tests: unknown parameter 'xx'");
    }

    /** 200 replications give a standard error to within 5%, so 20% is four times that. */
    @Test
    void theBootstrapAgreesWithTheHessianAndResamplesWholeClusters() {
        double usual = GII.estimate(DATA, SPEC).parameter("d").standardError();
        List<double[]> rows = Fixtures.rows(Fixtures.with(DATA, "family", row -> row));
        Table copies = Fixtures.table(
                "x d y family",
                rows.stream().flatMap(row -> Stream.of(row, row, row)).toList());
        Result result = GII.estimate(copies, SPEC.with("data.cluster", "family").with("inference.bootstrap", 200));
        assertThat(result.covarianceMethod()).isEqualTo("bootstrap");
        assertThat(result.parameter("d").standardError()).isCloseTo(usual, withinPercentage(20));
    }

    @Test
    void theThreeLikelihoodStandardErrorsAgreeForATrueModel() {
        double hessian = GII.estimate(DATA, SPEC).parameter("x").standardError();
        for (String kind : List.of("outer-product", "robust")) {
            assertThat(GII.estimate(DATA, SPEC.with("estimator.standard-errors", kind))
                            .parameter("x")
                            .standardError())
                    .isNotEqualTo(hessian)
                    .isCloseTo(hessian, withinPercentage(15));
        }
    }

    /** With one moment for each parameter, an estimate moves with its own statistic as the inverse Jacobian says. */
    @Test
    void sensitivityAndSimulationShareHaveTheirKnownValues() {
        Spec spec = Fixtures.probit("y ~ 1").with("auxiliary.moments", "y").with("estimator.simulations", 4);
        Diagnostics diagnostics =
                GII.estimate(Fixtures.crossSection(5000), spec).diagnostics();
        assertThat(diagnostics.statistics().get(0).sensitivity().get(0)).isCloseTo(1, within(0.05));
        assertThat(diagnostics.simulationShares().get(0)).isCloseTo(0.2, within(0.01));
    }
}

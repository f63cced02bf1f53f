package org.gii.core.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.gii.core.Fixtures;
import org.gii.core.Stub;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static Result withSigma(double sigma, Diagnostics diagnostics) {
        return new Stub(diagnostics, -0.2, 1, sigma)
                .on(Fixtures.panel(50, 3, 0, 0, 0), Fixtures.panelProbit("y ~ x", "random-effect"));
    }

    private static Diagnostics interval(double lower, double upper) {
        return Diagnostics.NONE.withIntervals(List.of(new Diagnostics.Interval("sigma_u", lower, upper)));
    }

    @Test
    void anIntervalFromTheProfileIsAWarningOnATrustedFit() {
        Result result = withSigma(2, interval(1.23456, Double.POSITIVE_INFINITY));
        assertThat(result.trusted()).isTrue();
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .startsWith("The criterion is far from quadratic along sigma_u, so its standard error misleads")
                .endsWith("1.23 to infinity.");
    }

    @Test
    void atABoundaryTheTwoWarningsAreOne() {
        assertThat(withSigma(0.01, interval(0, 0.4)).warnings())
                .singleElement()
                .asString()
                .contains("sigma_u is at or near the boundary 0", "far from quadratic", "0 to 0.4.");
    }

    @Test
    void theEndsOfANarrowIntervalDiffer() {
        assertThat(withSigma(1200, interval(1200.1, 1200.4)).warnings())
                .singleElement()
                .asString()
                .endsWith("1200.1 to 1200.4.");
    }

    @Test
    void anUnidentifiedParameterIsNotAlsoAtItsBound() {
        Result result = withSigma(0, interval(0, 9).withUnidentified(List.of(List.of("sigma_u"))));
        assertThat(result.trusted()).isFalse();
        assertThat(result.warnings()).singleElement().asString().startsWith("sigma_u is not identified");
    }
}

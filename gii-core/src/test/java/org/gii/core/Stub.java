package org.gii.core;

import org.gii.api.data.Table;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;

/** An estimator that reports what it is told to, for tests of what the engine makes of a fit. */
public final class Stub implements Estimator {
    private final Fit fit;

    /** Reports estimates that each have a standard error of 0.1. */
    public Stub(Diagnostics diagnostics, double... estimates) {
        double[][] covariance = new double[estimates.length][estimates.length];
        for (int j = 0; j < estimates.length; j++) {
            covariance[j][j] = 0.01;
        }
        fit = Fit.of(estimates, covariance, "given").withDiagnostics(diagnostics);
    }

    /** Returns the engine's result. */
    public Result on(Table data, Spec spec) {
        return Gii.builder().plugin(this).build().estimate(data, spec.with("estimator.method", name()));
    }

    @Override
    public String name() {
        return "stub";
    }

    @Override
    public String description() {
        return "reports a given fit";
    }

    @Override
    public Fit estimate(Estimation estimation) {
        return fit;
    }
}

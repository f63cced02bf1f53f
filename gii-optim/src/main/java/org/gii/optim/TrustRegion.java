package org.gii.optim;

import com.google.auto.service.AutoService;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.spec.Options;

/**
 * Newton's method in a trust region, after Moré and Sorensen (1983). The Hessian comes from differencing the gradient,
 * so an iteration costs one evaluation for each variable and one for each trial step.
 *
 * <p>The stopping rule is of second order: the model, with any negative curvature, must predict a decrease below the
 * tolerance within a distance of at least 1. So the search leaves a saddle point even where the gradient is 0.
 */
@AutoService(Optimizer.class)
public final class TrustRegion implements Optimizer {

    /** Creates the optimizer, which any number of threads may share. */
    public TrustRegion() {}

    @Override
    public String name() {
        return "trust-region";
    }

    @Override
    public String description() {
        return "Newton steps in a trust region (Moré-Sorensen); does not stop at saddle points";
    }

    @Override
    public Optimum minimize(Problem problem, Options options) {
        return new TrustRegionDescent(Domain.smooth(problem, name())).run();
    }
}

package org.gii.optim;

import com.google.auto.service.AutoService;
import org.gii.api.InputException;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.spec.Options;

/**
 * The Gauss-Newton method with a strong Wolfe line search, for functions whose slope comes with a
 * {@link org.gii.api.optim.Slope#curvature() curvature} C. Any other function is refused with an
 * {@link InputException}.
 *
 * <p>The step is −(C + μI)⁻¹g. The damping μ is negligible unless the step would be longer than a radius that grows and
 * shrinks with the success of earlier steps, so C may be singular. A whole step that is accepted costs one evaluation.
 *
 * <p>The search has converged when C predicts a decrease below the tolerance. A nearly singular C may predict gains far
 * away, so it is also enough that neither the line search nor the prediction within a distance of 1 reaches it.
 */
@AutoService(Optimizer.class)
public final class GaussNewton implements Optimizer {
    /** Creates the optimizer, which any number of threads may share. */
    public GaussNewton() {}

    @Override
    public String name() {
        return "gauss-newton";
    }

    @Override
    public String description() {
        return "Gauss-Newton steps with a line search; usually the fewest evaluations";
    }

    @Override
    public Optimum minimize(Problem problem, Options options) {
        return new LineSearchDescent(Domain.smooth(problem, name()), GaussNewton::curvature, new WolfeSearch(0.9))
                .run();
    }

    private static double[][] curvature(Iterate current) {
        double[][] curvature = current.slope().curvature();
        if (curvature == null) {
            throw new InputException("the optimizer 'gauss-newton' needs a curvature matrix with the gradient, as a sum"
                    + " of squares has, but this function gives none; use 'bfgs' or 'trust-region'");
        }
        return curvature;
    }
}

package org.gii.optim;

import com.google.auto.service.AutoService;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.spec.Options;

/**
 * The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno, with a strong Wolfe line search.
 *
 * <p>The first Hessian is the slope's {@link org.gii.api.optim.Slope#curvature() curvature} if it has one, or else
 * a multiple of the identity. Steps are damped, and convergence is judged, as in {@link GaussNewton}. Before the search
 * converges or stalls, it gets a second opinion from a new Hessian: the curvature again, or else differences of the
 * gradient, which cost one evaluation for each variable.
 */
@AutoService(Optimizer.class)
public final class Bfgs implements Optimizer {

    /** Creates the optimizer, which any number of threads may share. */
    public Bfgs() {}

    @Override
    public String name() {
        return "bfgs";
    }

    @Override
    public String description() {
        return "quasi-Newton steps (BFGS) with a line search; needs only the gradient";
    }

    @Override
    public Optimum minimize(Problem problem, Options options) {
        Domain domain = Domain.smooth(problem, name());
        return new LineSearchDescent(domain, new SecantCurvature(domain, Bfgs::update), new WolfeSearch(0.9)).run();
    }

    /** Returns B − Bss′B/s′Bs + yy′/s′y for the step s and the change y in the gradient. */
    static double[][] update(double[][] matrix, double[] step, double[] change) {
        double[] expected = Matrices.times(matrix, step);
        double[][] emptied = Matrices.plusOuter(matrix, -1 / Matrices.dot(step, expected), expected);
        return Matrices.plusOuter(emptied, 1 / Matrices.dot(step, change), change);
    }
}

package org.gii.optim;

import com.google.auto.service.AutoService;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.spec.Options;

/**
 * The quasi-Newton method of Davidon, Fletcher and Powell, with a strong Wolfe line search. It starts and stops as
 * {@link Bfgs} does. Its update is slow to correct a poor Hessian unless each line is searched accurately, so it
 * usually takes more evaluations.
 */
@AutoService(Optimizer.class)
public final class Dfp implements Optimizer {

    /** Creates the optimizer, which any number of threads may share. */
    public Dfp() {}

    @Override
    public String name() {
        return "dfp";
    }

    @Override
    public String description() {
        return "quasi-Newton steps (Davidon-Fletcher-Powell) with an accurate line search";
    }

    @Override
    public Optimum minimize(Problem problem, Options options) {
        Domain domain = Domain.smooth(problem, name());
        return new LineSearchDescent(domain, new SecantCurvature(domain, Dfp::update), new WolfeSearch(0.1)).run();
    }

    /** Returns the BFGS update plus (s′Bs)vv′, where v = y/s′y − Bs/s′Bs (Nocedal and Wright 2006, equation 6.32). */
    static double[][] update(double[][] matrix, double[] step, double[] change) {
        double[] expected = Matrices.times(matrix, step);
        double stiffness = Matrices.dot(step, expected);
        double[] v = Matrices.plus(Matrices.scaled(1 / Matrices.dot(step, change), change), -1 / stiffness, expected);
        return Matrices.plusOuter(Bfgs.update(matrix, step, change), stiffness, v);
    }
}

package org.gii.optim;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * The simplex method of Nelder and Mead, for functions without a useful gradient, step functions among them.
 *
 * <p>One iteration is a sweep of up to 10 simplex moves for each variable, so that a limit on the iterations that suits
 * the other optimizers suits this one. A move usually costs one or two evaluations.
 *
 * <p>A simplex can collapse far from a minimum. So when its values agree to within the tolerance, the sweep ends and a
 * new simplex of full size is built at the best point, facing the other way. The search has converged when two such
 * restarts in a row each gain less than the tolerance. On a step function, the point is then a minimum up to the
 * function's roughness.
 */
@AutoService(Optimizer.class)
public final class NelderMead implements Optimizer {
    /** The length of a new simplex's edges, 1 by default. It should span many of a step function's steps. */
    public static final Option<Double> SIMPLEX_SIZE = Option.number(
                    "simplex-size", "the length of the edges of the first simplex and of each restart")
            .where(size -> size > 0 && Double.isFinite(size), "a positive number")
            .orElse(1.0);

    /** Creates the optimizer, which any number of threads may share. */
    public NelderMead() {}

    @Override
    public String name() {
        return "nelder-mead";
    }

    @Override
    public String description() {
        return "simplex search with restarts; needs no gradient, so it suits unsmoothed criteria";
    }

    @Override
    public Optimum minimize(Problem problem, Options options) {
        double size = options.get(SIMPLEX_SIZE);
        return new SimplexSearch(new Domain(problem), size).run();
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SIMPLEX_SIZE);
    }

    @Override
    public boolean needsGradient() {
        return false;
    }
}

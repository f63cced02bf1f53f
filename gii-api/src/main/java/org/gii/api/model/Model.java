package org.gii.api.model;

import java.util.Map;
import org.gii.api.InputException;
import org.gii.api.sample.Sample;

/**
 * A structural model, written once as its equations. The engine supplies draws, smoothing, exact derivatives and
 * threads. The paper's Model 2 reads:
 *
 * <pre>{@code
 * Model dynamicProbit = model -> {
 *     Expr b1 = model.parameter("b1", 1.0);
 *     Expr b2 = model.parameter("b2", 0.0);
 *     Expr r = model.parameter("r", 0.0, Bounds.between(-1, 1));
 *     Expr error = model.constant(0);
 *     Choice y = model.never();
 *     for (Period t : model.periods()) {
 *         error = r.times(error).plus(t.normal("eta"));
 *         y = t.positive(b1.times(t.column("x")).plus(b2.times(y)).plus(error));
 *         t.observe("y", y);
 *     }
 * };
 * }</pre>
 */
@FunctionalInterface
public interface Model {
    /** Declares the parameters and records the equations. It may be called more than once, on different data. */
    void define(ModelBuilder model);

    /**
     * Looks at the data before a fit, and returns better start values than the declared ones, by parameter name.
     *
     * @throws InputException if the data cannot identify the model, as with collinear covariates
     */
    default Map<String, Double> startValues(Sample sample) {
        return Map.of();
    }

    /**
     * Tells whether this is one of a family of textbook models, whose author has tested its likelihood. A fit then skips the
     * audit of that likelihood against simulated data, provided that it has a closed form.
     */
    default boolean isFamily() {
        return false;
    }
}

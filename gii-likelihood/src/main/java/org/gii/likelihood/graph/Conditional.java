package org.gii.likelihood.graph;

import java.util.List;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Expr;
import org.gii.likelihood.tape.Tilt;

/**
 * The log probability of a unit's outcomes given some standard normal draws, whose mean over the draws is its likelihood.
 *
 * @param hasLatentStates whether it sums over types or states that the data never reveal
 * @param isSmoothed whether a kernel stands in somewhere, so that its mean only resembles the likelihood
 */
public record Conditional(Expr logProbability, boolean hasLatentStates, boolean isSmoothed) {
    /** Which draws are allowed. */
    public enum Draws {
        /** Those of shocks that a unit keeps in all periods, or else very few, and none within an interval. */
        SIMPLE,
        /** Any. */
        ANY
    }

    /**
     * Derives it from a model's equations.
     *
     * @param traits expressions to each of which a {@link Tilt} is attached
     * @throws Unavailable with the reason, if there is none
     */
    public static Conditional of(Estimation estimation, Draws allowed, List<Expr> traits) {
        Shocks shocks = new Shocks();
        Schedule schedule = new Schedule(Evidence.of(estimation, shocks.numbering), traits, shocks.numbering);
        return new Filter(shocks, schedule, allowed).run();
    }
}

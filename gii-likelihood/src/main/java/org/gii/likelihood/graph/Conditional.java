package org.gii.likelihood.graph;

import java.util.List;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Expr;
import org.gii.likelihood.tape.Tilt;

/**
 * The probability of a unit's outcomes given some standard normal draws, whose mean over the draws is its likelihood.
 *
 * @param logProbabilities those of the outcomes together with each type, which are integrated apart and then added
 * @param hasLatentStates whether it sums over types or states that the data never reveal
 * @param isSmoothed whether a kernel stands in somewhere, so that its mean only resembles the likelihood
 */
public record Conditional(List<Expr> logProbabilities, boolean hasLatentStates, boolean isSmoothed) {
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
     * @throws InputException naming the rows, if the model cannot produce the data
     */
    public static Conditional of(Estimation estimation, Draws allowed, List<Expr> traits) {
        Contradictions contradictions = new Contradictions(estimation.sample());
        Conditional conditional;
        try {
            conditional = new Filter(estimation, allowed, traits, contradictions).run();
        } catch (Unavailable e) {
            refuse(contradictions);
            throw e;
        }
        refuse(contradictions);
        return conditional;
    }

    /** Returns a sentence that names the rows which a model cannot produce, as far as its equations show them. */
    public static Optional<String> contradiction(Estimation estimation) {
        Contradictions contradictions = new Contradictions(estimation.sample());
        try {
            Conditional unused = new Filter(estimation, Draws.ANY, List.of(), contradictions).run();
        } catch (Unavailable e) {
            // What was found up to there still holds.
        }
        return contradictions.describe();
    }

    private static void refuse(Contradictions contradictions) {
        contradictions.describe().ifPresent(rows -> {
            throw new InputException(rows);
        });
    }
}

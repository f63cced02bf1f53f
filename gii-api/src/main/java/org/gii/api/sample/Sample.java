package org.gii.api.sample;

import java.util.List;
import java.util.Optional;
import org.gii.api.data.Panel;
import org.gii.api.expr.Expr;

/**
 * The outcomes and covariates of a model on some data. The expressions of the outcomes stand for the observed and the
 * simulated data alike, and the simulated ones are masked as the observed ones are, so a statistic is written once.
 * The engine implements this interface.
 */
public interface Sample {
    /**
     * Returns the data, whose other columns a statistic may use too. If the model stops, they have further rows without
     * outcomes, for the periods in which a simulated unit may outlast the real one.
     */
    Panel panel();

    /** Returns the outcomes in the order in which the model observes them within a period. */
    List<Outcome> outcomes();

    /** Returns the functions of the data on which the model depends. */
    List<Covariate> covariates();

    /** Returns how the model ends a history in each period, or nothing if it never does. */
    default List<Stop> stops() {
        return List.of();
    }

    /**
     * Returns why outcomes cannot be simulated to match these data, if they cannot, as when a covariate is unknown after
     * an exit. An estimator that compares the two must then refuse; one that conditions on the data need not.
     */
    default Optional<String> simulationObstacle() {
        return Optional.empty();
    }

    /** Returns the signs that the data came about in a way that the simulation does not follow, and what to do. */
    default List<String> simulationDoubts() {
        return List.of();
    }

    /** Returns the sum over units, with sampling weights, of each expression in outcomes and data. */
    double[] sum(List<Expr> perUnit);

    /**
     * Returns the values of expressions for a systematic selection of at most about {@code most} units, indexed by
     * expression and then by unit.
     */
    double[][] values(List<Expr> perUnit, int most);
}

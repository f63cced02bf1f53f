package org.gii.dynamic;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Routine;

/**
 * A routine of the engine's own. It draws nothing, so it runs as seldom as its operands allow, and it uses the fit's
 * arithmetic.
 */
public interface SolverRoutine extends Routine {
    /**
     * What a pass over the data lends to its solvers.
     *
     * @param kept holds the solutions for as long as the pass lasts
     * @param idle offers work to the threads that have none
     */
    record Resources(ColumnMath math, Map<Object, Object> kept, Consumer<Runnable> idle) {}

    /** Does what {@link #prepare(double[])} does. */
    Prepared prepare(double[] parameters, Resources resources);

    @Override
    default Prepared prepare(double[] parameters) {
        return prepare(parameters, new Resources(ColumnMath.plain(), new HashMap<>(), help -> {}));
    }
}

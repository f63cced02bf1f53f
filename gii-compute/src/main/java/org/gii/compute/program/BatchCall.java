package org.gii.compute.program;

import java.util.List;
import org.gii.api.InputException;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Routine;

/**
 * The call of a routine that is run in batches. Its operands stay expressions, and are no part of the program that makes
 * the call, since the results come from a batch that was run ahead.
 */
public record BatchCall(Routine.Batched routine, List<Expr> operands) implements Routine {
    @Override
    public int parameters() {
        return 0;
    }

    @Override
    public int outputs() {
        return routine.outputs();
    }

    @Override
    public Prepared prepare(double[] parameters) {
        throw new IllegalStateException("a routine in batches was called outside a pass over the data");
    }

    /** Returns the operands that are the routine's parameters. */
    public List<Expr> parameterOperands() {
        return operands.subList(0, routine.parameters());
    }

    /** Returns the other operands. */
    public List<Expr> inputOperands() {
        return operands.subList(routine.parameters(), operands.size());
    }

    @SuppressWarnings("DoNotCallSuggester") // Serialization calls it.
    private Object writeReplace() {
        throw new InputException("a model that is simulated in batches cannot run on a cluster");
    }
}

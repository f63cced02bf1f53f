package org.gii.api.expr;

import java.io.Serializable;
import org.gii.api.column.ColumnMath;

/**
 * A plain function of up to three numbers, with all that the engine knows of it: its value and its partial derivatives.
 * Folding of constants, simulation, and derivatives in forward and in reverse mode all follow from these two.
 */
public interface Primitive extends Node, Serializable {
    /** Returns the number of operands. */
    int arity();

    /**
     * Computes the function on the first n elements of columns. It ignores those past its arity. Unless it is {@linkplain
     * #isCheap cheap}, the output is none of the operands.
     */
    void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n);

    /**
     * Returns the derivative with respect to one operand, counted from 0.
     *
     * @param a the first operand
     * @param b the second, if there is one
     * @param value the function's own value there
     */
    Expr partial(int operand, Expr a, Expr b, Expr value);

    /** Tells whether it costs about as little as an addition. */
    default boolean isCheap() {
        return false;
    }

    /** Returns this function of some expressions. */
    default Expr of(Expr... operands) {
        return Expr.of(this, operands);
    }
}

package org.gii.compute.program;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Primitive;

/** Turns the derivatives that a {@link Primitive} defines into column code, for forward and reverse mode alike. */
final class Partials {
    /** Each derivative is built once, in stand-ins for the two operands and the value. */
    private static final Map<Primitive, List<Expr>> FORMULAS = new ConcurrentHashMap<>();

    private Partials() {}

    /** Tells whether a function's derivative with respect to an operand is 0 everywhere. */
    static boolean isZero(Primitive function, int operand) {
        return formula(function, operand).isConstant(0);
    }

    /**
     * Returns the number of a derivative.
     *
     * @param arguments the numbers of the first two operands and of the value
     * @param guard where it is needed
     */
    static int of(Code code, Primitive function, int operand, int[] arguments, int guard) {
        return lower(code, formula(function, operand), arguments, guard);
    }

    private static Expr formula(Primitive function, int operand) {
        return FORMULAS.computeIfAbsent(
                        function,
                        unseen -> IntStream.range(0, function.arity())
                                .mapToObj(k -> function.partial(k, standIn(0), standIn(1), standIn(2)))
                                .toList())
                .get(operand);
    }

    private static Expr standIn(int place) {
        return Expr.of(new Node.Parameter(place));
    }

    private static int lower(Code code, Expr formula, int[] arguments, int guard) {
        if (formula.node() instanceof Node.Parameter standIn) {
            return arguments[standIn.index()];
        } else if (formula.node() instanceof Node.Constant constant) {
            return code.constant(constant.value());
        }
        int[] operands = new int[3];
        for (int k = 0; k < formula.operands().size(); k++) {
            operands[k] = lower(code, formula.operands().get(k), arguments, guard);
        }
        return code.apply((Primitive) formula.node(), operands[0], operands[1], operands[2], guard);
    }
}

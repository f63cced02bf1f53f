package org.gii.api.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Computes a value for each expression from those of its operands, once for each expression however often it is
 * shared. It does not recurse, so a long panel cannot overflow the stack.
 *
 * @param <T> the type of the values
 */
public final class Traversal<T> {
    private final Map<Expr, T> done = new HashMap<>();
    private final Function<Expr, @Nullable T> shortcut;
    private final BiFunction<Expr, List<T>, T> combine;

    /**
     * Starts a traversal, which remembers its values from call to call.
     *
     * @param shortcut gives an expression's value without a look at its operands, or else null
     * @param combine gives an expression's value from the values of its operands
     */
    public Traversal(Function<Expr, @Nullable T> shortcut, BiFunction<Expr, List<T>, T> combine) {
        this.shortcut = shortcut;
        this.combine = combine;
    }

    /** Returns a traversal that rebuilds expressions with the replacements for which the function is not null. */
    public static Traversal<Expr> replacing(Function<Expr, @Nullable Expr> replacement) {
        return new Traversal<>(replacement, Expr::withOperands);
    }

    /** Returns an expression's value. */
    public T valueOf(Expr root) {
        T value = lookUp(root);
        if (value != null) {
            return value;
        }
        Deque<Frame<T>> stack = new ArrayDeque<>();
        stack.push(new Frame<>(root, new ArrayList<>(2)));
        while (true) {
            Frame<T> top = stack.element();
            List<Expr> operands = top.expr().operands();
            if (top.values().size() < operands.size()) {
                Expr operand = operands.get(top.values().size());
                value = lookUp(operand);
                if (value == null) {
                    stack.push(new Frame<>(operand, new ArrayList<>(2)));
                } else {
                    top.values().add(value);
                }
            } else {
                value = combine.apply(top.expr(), top.values());
                done.put(top.expr(), value);
                stack.pop();
                if (stack.isEmpty()) {
                    return value;
                }
                stack.element().values().add(value);
            }
        }
    }

    private @Nullable T lookUp(Expr expr) {
        T value = done.get(expr);
        if (value == null) {
            value = shortcut.apply(expr);
            if (value != null) {
                done.put(expr, value);
            }
        }
        return value;
    }

    private record Frame<T>(Expr expr, List<T> values) {}
}

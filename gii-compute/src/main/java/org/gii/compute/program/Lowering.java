package org.gii.compute.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Primitive;
import org.gii.api.expr.Routine;
import org.gii.api.expr.Traversal;
import org.jspecify.annotations.Nullable;

/** Turns expressions into column code, with exact derivatives in forward mode. */
public final class Lowering {
    private static final double UNAVAILABLE = -1e30;

    private final Code code;
    private final int differentiated;
    private final boolean smoothed;
    private final Extension extension;
    private final Function<Expr, @Nullable Integer> leaves;
    private final Traversal<Dual> traversal = new Traversal<>(this::whole, this::lower);

    /** Lowers the kinds of node that this class does not know. */
    @FunctionalInterface
    public interface Extension {
        /** Knows no others. */
        Extension NONE = (code, node, operands) -> {
            throw new IllegalArgumentException("the engine cannot evaluate " + node);
        };

        /** Returns a node's value and derivatives. */
        Dual lower(Code code, Node node, List<Dual> operands);
    }

    /**
     * Starts to add to some code.
     *
     * @param differentiated the number of leading parameters with respect to which derivatives are wanted
     * @param smoothed whether random choices may lie between 0 and 1
     */
    public Lowering(Code code, int differentiated, boolean smoothed, Extension extension) {
        this(code, differentiated, smoothed, extension, expr -> null);
    }

    /** Starts to add values alone, where a function gives the numbers of the expressions that are not to be taken apart. */
    public static Lowering withLeaves(Code code, Function<Expr, @Nullable Integer> leaves) {
        return new Lowering(code, 0, false, Extension.NONE, leaves);
    }

    private Lowering(
            Code code,
            int differentiated,
            boolean smoothed,
            Extension extension,
            Function<Expr, @Nullable Integer> leaves) {
        this.leaves = leaves;
        this.extension = extension;
        this.code = code;
        this.differentiated = differentiated;
        this.smoothed = smoothed;
    }

    /** Returns the utilities of a choice of the highest, with those of unavailable alternatives out of reach. */
    public static List<Expr> effectiveUtilities(List<Expr> operands) {
        int count = operands.size() / 2;
        return IntStream.range(0, count)
                .mapToObj(j -> operands.get(count + j).asChoice().select(operands.get(j), Expr.constant(UNAVAILABLE)))
                .toList();
    }

    /** Returns the code for an expression, which must not refer to outcomes. */
    public Dual of(Expr expr) {
        return traversal.valueOf(expr);
    }

    private @Nullable Dual whole(Expr expr) {
        return expr.node() instanceof Node.Call call && call.routine() instanceof Routine.Batched routine
                ? Dual.of(code.output(new BatchCall(routine, expr.operands()), List.of(), call.output()))
                : leaf(expr);
    }

    private @Nullable Dual leaf(Expr expr) {
        Integer number = leaves.apply(expr);
        return number == null ? null : Dual.of(number);
    }

    private Dual lower(Expr expr, List<Dual> operands) {
        Node node = expr.node();
        if (node == Operator.PRESENT && expr.operands().get(0).node() instanceof Node.Data cell) {
            return Dual.of(code.present(cell));
        } else if (node == Operator.SELECT) {
            return select(expr, operands);
        } else if (node == Operator.SUM) {
            return operands.stream().reduce((a, b) -> apply(Operator.ADD, a, b)).orElseThrow();
        } else if (node instanceof Primitive function) {
            return apply(function, operands.get(0), operands.get(operands.size() - 1));
        } else if (node instanceof Node.Constant constant) {
            return Dual.of(code.constant(constant.value()));
        } else if (node instanceof Node.Parameter parameter) {
            return parameter(parameter.index());
        } else if (node instanceof Node.Data cell) {
            return Dual.of(code.data(cell));
        } else if (node instanceof Node.Shock shock) {
            return Dual.of(code.shock(shock.index()));
        } else if (node instanceof Node.Covariate || node instanceof Node.Revealed) {
            return operands.get(0);
        } else if (node instanceof Node.Highest highest) {
            return Dual.of(highest(effectiveUtilities(expr.operands()), highest.alternative()));
        } else if (node instanceof Node.Count) {
            Dual mean = operands.get(0);
            int count = code.apply(
                    Counts.QUANTILE,
                    mean.value(),
                    operands.get(1).value(),
                    operands.get(2).value(),
                    Code.UNGUARDED);
            return mean.chain(code, count, partial(Counts.QUANTILE, 0, mean, mean, count));
        } else if (node instanceof Node.Call call) {
            return Dual.of(code.output(
                    call.routine(), operands.stream().map(Dual::value).toList(), call.output()));
        }
        return extension.lower(code, node, operands);
    }

    private Dual parameter(int index) {
        int value = code.scalar(index);
        if (index >= differentiated) {
            return Dual.of(value);
        }
        int[] unit = new int[differentiated];
        unit[index] = Code.ONE;
        return new Dual(value, Code.ONE, unit);
    }

    /** The chain rule, for a function of one or two operands. */
    private Dual apply(Primitive function, Dual a, Dual b) {
        int value = code.apply(function, a.value(), b.value());
        boolean byA = a.base() != null && !Partials.isZero(function, 0);
        boolean byB = function.arity() > 1 && b.base() != null && !Partials.isZero(function, 1);
        if (byA && byB) {
            return Dual.chain(code, value, partial(function, 0, a, b, value), a, partial(function, 1, a, b, value), b);
        }
        return byA || byB
                ? (byA ? a : b).chain(code, value, partial(function, byA ? 0 : 1, a, b, value))
                : Dual.of(value);
    }

    private int partial(Primitive function, int operand, Dual a, Dual b, int value) {
        return Partials.of(code, function, operand, new int[] {a.value(), b.value(), value}, Code.UNGUARDED);
    }

    /** A smoothed choice mixes the two values. Any other picks one, so that a NaN in the other has no effect. */
    private Dual select(Expr expr, List<Dual> operands) {
        Dual choice = operands.get(0);
        Dual a = operands.get(1);
        Dual b = operands.get(2);
        if (smoothed && expr.operands().get(0).isRandom()) {
            int gap = code.subtract(a.value(), b.value());
            int value = code.add(b.value(), code.multiply(choice.value(), gap));
            Dual held = Dual.chain(code, value, choice.value(), a, code.subtract(Code.ONE, choice.value()), b);
            return Dual.chain(code, value, Code.ONE, held, gap, choice);
        }
        int value = code.where(choice.value(), a.value(), b.value());
        if (a.base() == null && b.base() == null) {
            return Dual.of(value);
        }
        int[] picked = new int[differentiated];
        Arrays.setAll(picked, j -> code.where(choice.value(), a.derivative(code, j), b.derivative(code, j)));
        return new Dual(value, Code.ONE, picked);
    }

    /** A tie goes to the earliest alternative, so that exactly one is chosen. */
    private int highest(List<Expr> utilities, int alternative) {
        List<Integer> values =
                utilities.stream().map(utility -> of(utility).value()).toList();
        int own = values.get(alternative);
        int chosen = Code.ONE;
        if (alternative > 0) {
            chosen = exceeds(own, max(values.subList(0, alternative)));
        }
        if (alternative < values.size() - 1) {
            List<Integer> later = new ArrayList<>(values.subList(alternative + 1, values.size()));
            // From the end, so that the alternatives share their running maxima.
            Collections.reverse(later);
            int beaten = exceeds(max(later), own);
            chosen = code.multiply(chosen, code.subtract(Code.ONE, beaten));
        }
        return chosen;
    }

    private int max(List<Integer> values) {
        return values.stream().reduce((a, b) -> code.apply(Operator.MAX, a, b)).orElseThrow();
    }

    private int exceeds(int a, int b) {
        return code.apply(Operator.POSITIVE, code.subtract(a, b), 0);
    }
}

package org.gii.compute.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Routine;
import org.gii.api.expr.Traversal;
import org.jspecify.annotations.Nullable;

/** Turns expressions into column code, with exact forward derivatives. This is the one table of derivative rules. */
public final class Lowering {
    private static final double UNAVAILABLE = -1e30;

    private final Code code;
    private final int differentiated;
    private final boolean smoothed;
    private final Extension extension;
    private final Traversal<Dual> traversal = new Traversal<>(this::batched, this::lower);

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

    private @Nullable Dual batched(Expr expr) {
        return expr.node() instanceof Node.Call call && call.routine() instanceof Routine.Batched routine
                ? Dual.of(code.output(new BatchCall(routine, expr.operands()), List.of(), call.output()))
                : null;
    }

    private Dual lower(Expr expr, List<Dual> operands) {
        Node node = expr.node();
        if (node == Operator.PRESENT && expr.operands().get(0).node() instanceof Node.Data cell) {
            return Dual.of(code.present(cell));
        } else if (node instanceof Operator operator) {
            return operator == Operator.SELECT ? select(expr, operands) : apply(operator, operands);
        } else if (node instanceof Node.Constant constant) {
            return Dual.of(code.constant(constant.value()));
        } else if (node instanceof Node.Parameter parameter) {
            return parameter(parameter.index());
        } else if (node instanceof Node.Data cell) {
            return Dual.of(code.data(cell));
        } else if (node instanceof Node.Shock shock) {
            return Dual.of(code.apply(Op.SHOCK, shock.index()));
        } else if (node instanceof Node.Covariate || node instanceof Node.Revealed) {
            return operands.get(0);
        } else if (node instanceof Node.Highest highest) {
            return Dual.of(highest(effectiveUtilities(expr.operands()), highest.alternative()));
        } else if (node instanceof Node.Count) {
            // A count has no slope, but its expectation has that of its mean, which is what an average effect needs.
            Dual mean = operands.get(0);
            return mean.chain(
                    code,
                    code.count(
                            mean.value(),
                            operands.get(1).value(),
                            operands.get(2).value()),
                    Code.ONE);
        } else if (node instanceof Node.Call call) {
            return Dual.of(code.output(
                    call.routine(), operands.stream().map(Dual::value).toList(), call.output()));
        }
        return extension.lower(code, node, operands);
    }

    private Dual parameter(int index) {
        int value = code.apply(Op.SCALAR, index);
        if (index >= differentiated) {
            return Dual.of(value);
        }
        int[] unit = new int[differentiated];
        unit[index] = Code.ONE;
        return new Dual(value, Code.ONE, unit);
    }

    private Dual apply(Operator operator, List<Dual> operands) {
        Dual a = operands.get(0);
        Dual b = operands.get(operands.size() - 1);
        int x = a.value();
        int y = b.value();
        return switch (operator) {
            case SUM, ADD -> operands.stream().reduce(this::add).orElseThrow();
            case SUBTRACT -> subtract(a, b);
            case MULTIPLY -> a.times(code, b);
            case DIVIDE -> {
                int ratio = code.divide(x, y);
                int inverse = code.divide(Code.ONE, y);
                yield Dual.chain(code, ratio, inverse, a, code.multiply(ratio, negate(inverse)), b);
            }
            case POWER -> power(a, b);
            case MAX -> {
                int first = code.apply(Op.STEP, code.subtract(x, y));
                yield Dual.chain(code, code.apply(Op.MAX, x, y), first, a, code.subtract(Code.ONE, first), b);
            }
            case EXP -> function(Op.EXP, a, value -> value);
            case LOG -> function(Op.LOG, a, value -> code.divide(Code.ONE, x));
            case SQRT ->
                function(Op.SQRT, a, value -> code.where(value, code.divide(code.constant(0.5), value), Code.ZERO));
            case SIN -> function(Op.SIN, a, value -> code.apply(Op.SIN, code.add(x, code.constant(Math.PI / 2))));
            case LOGISTIC -> function(Op.LOGISTIC, a, value -> code.multiply(value, code.subtract(Code.ONE, value)));
            case NORMAL_CDF -> function(Op.NORMAL_CDF, a, value -> normalDensity(x));
            case INVERSE_MILLS ->
                function(Op.INVERSE_MILLS, a, value -> code.multiply(value, code.subtract(negate(x), value)));
            case POSITIVE -> Dual.of(code.apply(Op.STEP, x));
            case EQUAL -> Dual.of(code.apply(Op.EQUAL, x, y));
            case PRESENT -> Dual.of(code.apply(Op.PRESENT, x));
            case HOLD -> Dual.of(x);
            case SELECT -> throw new IllegalStateException("a selection needs its expression");
        };
    }

    private Dual function(Op op, Dual argument, IntUnaryOperator partialFromValue) {
        int value = code.apply(op, argument.value());
        return argument.base() == null
                ? Dual.of(value)
                : argument.chain(code, value, partialFromValue.applyAsInt(value));
    }

    private Dual add(Dual a, Dual b) {
        return Dual.chain(code, code.add(a.value(), b.value()), Code.ONE, a, Code.ONE, b);
    }

    private Dual subtract(Dual a, Dual b) {
        return Dual.chain(code, code.subtract(a.value(), b.value()), Code.ONE, a, code.constant(-1), b);
    }

    private Dual power(Dual base, Dual exponent) {
        int x = base.value();
        int y = exponent.value();
        int value = code.apply(Op.POWER, x, y);
        int lower = code.multiply(y, code.apply(Op.POWER, x, code.subtract(y, Code.ONE)));
        // At a base of 0 the limit of x^y log x is 0, and an infinite slope there would only poison the sums.
        int byBase = code.where(code.multiply(x, x), lower, Code.ZERO);
        int byExponent = code.where(x, code.multiply(value, code.apply(Op.LOG, x)), Code.ZERO);
        return Dual.chain(code, value, byBase, base, byExponent, exponent);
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
            chosen = code.apply(Op.STEP, code.subtract(own, max(values.subList(0, alternative))));
        }
        if (alternative < values.size() - 1) {
            List<Integer> later = new ArrayList<>(values.subList(alternative + 1, values.size()));
            // From the end, so that the alternatives share their running maxima.
            Collections.reverse(later);
            int beaten = code.apply(Op.STEP, code.subtract(max(later), own));
            chosen = code.multiply(chosen, code.subtract(Code.ONE, beaten));
        }
        return chosen;
    }

    private int max(List<Integer> values) {
        return values.stream().reduce((a, b) -> code.apply(Op.MAX, a, b)).orElseThrow();
    }

    private int normalDensity(int x) {
        int exponent = code.multiply(code.multiply(x, x), code.constant(-0.5));
        return code.multiply(code.apply(Op.EXP, exponent), code.constant(1 / Math.sqrt(2 * Math.PI)));
    }

    private int negate(int value) {
        return code.multiply(value, code.constant(-1));
    }
}

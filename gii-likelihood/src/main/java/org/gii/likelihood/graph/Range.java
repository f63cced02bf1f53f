package org.gii.likelihood.graph;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gii.api.Bounds;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.model.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * An interval that holds every value of an expression, whatever the data, the shocks and the parameters are. An end at 0
 * that is never reached, as that of an exponential, is the smallest number beside it.
 */
record Range(double lower, double upper) {
    private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Range SHARE = new Range(0, 1);

    /** Returns the function that finds ranges by interval arithmetic (Moore, 1966). */
    static Traversal<Range> within(List<Parameter> parameters) {
        return new Traversal<>(expr -> ofLeaf(expr, parameters), Range::ofStep);
    }

    private static @Nullable Range ofLeaf(Expr expr, List<Parameter> parameters) {
        Node node = expr.node();
        if (node instanceof Node.Constant constant) {
            return between(constant.value(), constant.value());
        } else if (node instanceof Node.Parameter parameter) {
            Bounds bounds = parameters.get(parameter.index()).bounds();
            return new Range(bounds.lower() == 0 ? Double.MIN_VALUE : bounds.lower(), bounds.upper());
        } else if (expr instanceof Choice) {
            return SHARE;
        } else if (node instanceof Node.Shock shock) {
            return new Range(
                    shock.distribution().quantile(0), shock.distribution().quantile(1));
        } else if (node instanceof Node.Count) {
            return new Range(0, Double.POSITIVE_INFINITY);
        }
        return node instanceof Operator ? null : ANY;
    }

    private static Range ofStep(Expr step, List<Range> operands) {
        Range a = operands.get(0);
        Range b = operands.get(operands.size() - 1);
        Operator operator = (Operator) step.node();
        return switch (operator) {
            case SUM, ADD -> operands.stream().reduce(Range::plus).orElseThrow();
            case SUBTRACT -> a.plus(new Range(-b.upper, -b.lower));
            case MULTIPLY -> isSquare(step) ? a.times(b).atLeast(0) : a.times(b);
            case DIVIDE -> b.lower > 0 || b.upper < 0 ? a.times(new Range(1 / b.upper, 1 / b.lower)) : ANY;
            case MAX -> {
                Range larger = new Range(Math.max(a.lower, b.lower), Math.max(a.upper, b.upper));
                yield isAbsolute(step) ? larger.atLeast(0) : larger;
            }
            case SELECT ->
                new Range(Math.min(operands.get(1).lower, b.lower), Math.max(operands.get(1).upper, b.upper));
            case EXP, LOGISTIC, NORMAL_CDF -> a.rising(operator).atLeast(Double.MIN_VALUE);
            case LOG, SQRT -> a.atLeast(0).rising(operator);
            case POWER -> a.lower >= 0 ? ANY.atLeast(0) : ANY;
            case SIN -> new Range(-1, 1);
            default -> ANY;
        };
    }

    private static boolean isSquare(Expr product) {
        return product.operands().get(0).equals(product.operands().get(1));
    }

    private static boolean isAbsolute(Expr maximum) {
        Expr other = maximum.operands().get(1);
        return Evidence.isNegation(other)
                && other.operands().get(0).equals(maximum.operands().get(0));
    }

    private static Range between(double lower, double upper) {
        return lower <= upper ? new Range(lower, upper) : ANY;
    }

    private Range rising(Operator function) {
        // An end that only stands for "above 0" would give a logarithm a limit that it does not have.
        return between(
                Double.isInfinite(lower) && function != Operator.EXP
                        ? 0
                        : function.apply(lower < Double.MIN_NORMAL && lower > 0 ? 0 : lower),
                Double.isInfinite(upper) && (function == Operator.LOGISTIC || function == Operator.NORMAL_CDF)
                        ? 1
                        : function.apply(upper));
    }

    private Range atLeast(double least) {
        return new Range(Math.max(least, lower), Math.max(least, upper));
    }

    private Range plus(Range other) {
        return between(lower + other.lower, upper + other.upper);
    }

    private Range times(Range other) {
        DoubleSummaryStatistics corners = DoubleStream.of(lower, upper)
                .flatMap(a -> DoubleStream.of(other.lower, other.upper).map(b -> a == 0 || b == 0 ? 0 : a * b))
                .summaryStatistics();
        Range product = between(corners.getMin(), corners.getMax());
        return lower > 0 && other.lower > 0 ? product.atLeast(Double.MIN_VALUE) : product;
    }
}

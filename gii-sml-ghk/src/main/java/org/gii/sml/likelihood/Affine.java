package org.gii.sml.likelihood;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;

/**
 * A latent variable as a mean plus a coefficient times each normal shock and each hidden choice. Means and coefficients
 * depend on data and parameters alone.
 *
 * @param terms the coefficients: of shock i under the key i, and of hidden choice h under −1 − h
 */
record Affine(Expr mean, Map<Integer, Expr> terms) {
    static Affine of(Expr value) {
        return new Affine(value, Map.of());
    }

    /** Returns the form of an expression from those of its operands. */
    static Affine combine(Expr expr, List<Affine> operands) {
        Node node = expr.node();
        if (node instanceof Node.Shock shock && shock.distribution() == Distribution.NORMAL) {
            return new Affine(Choice.NEVER, Map.of(shock.index(), Choice.ALWAYS));
        } else if (node instanceof Node.Shock || node instanceof Node.Call) {
            throw refusal(node instanceof Node.Call ? "is a black box" : "has a shock that is not normal");
        } else if (node instanceof Node.Revealed) {
            throw refusal("takes a state from the data");
        } else if (operands.stream().allMatch(Affine::isFixed)) {
            return of(expr.withOperands(operands.stream().map(Affine::mean).toList()));
        }
        Affine a = operands.get(0);
        Affine b = operands.get(operands.size() - 1);
        if (node == Operator.ADD || node == Operator.SUM) {
            return operands.stream().reduce(Affine::plus).orElseThrow();
        } else if (node == Operator.SUBTRACT) {
            return a.minus(b);
        } else if (node == Operator.MULTIPLY) {
            return a.times(b);
        } else if (node == Operator.DIVIDE && b.isFixed()) {
            return a.map(term -> term.dividedBy(b.mean));
        } else if (node == Operator.SELECT) {
            Affine ifMade = operands.get(1);
            return a.isFixed() ? ifMade.zip(b, a.mean.asChoice()::select) : b.plus(a.times(ifMade.minus(b)));
        }
        throw refusal("applies a nonlinear function to a shock or an unobserved choice");
    }

    static OwnLikelihood.Unavailable refusal(String reason) {
        return new OwnLikelihood.Unavailable("this model " + reason);
    }

    boolean isFixed() {
        return terms.isEmpty();
    }

    Affine plus(Affine other) {
        return zip(other, Expr::plus);
    }

    Affine minus(Affine other) {
        return zip(other, (a, b) -> a.equals(b) ? Choice.NEVER : a.minus(b));
    }

    private Affine times(Affine other) {
        if (!isFixed() && !other.isFixed()) {
            throw refusal("multiplies a shock or an unobserved choice by another");
        }
        return isFixed() ? other.map(mean::times) : map(other.mean::times);
    }

    private Affine map(UnaryOperator<Expr> function) {
        return zip(this, (a, same) -> function.apply(a));
    }

    private Affine zip(Affine other, BinaryOperator<Expr> function) {
        SortedMap<Integer, Expr> zipped = new TreeMap<>(terms);
        zipped.putAll(other.terms);
        zipped.replaceAll((key, any) ->
                function.apply(terms.getOrDefault(key, Choice.NEVER), other.terms.getOrDefault(key, Choice.NEVER)));
        zipped.values().removeIf(term -> term.isConstant(0));
        return new Affine(function.apply(mean, other.mean), zipped);
    }
}

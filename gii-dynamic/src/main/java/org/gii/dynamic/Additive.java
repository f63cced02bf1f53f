package org.gii.dynamic;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/**
 * A reward as a part without shocks, plus a coefficient without shocks times each of some parts with them. The draws then
 * repeat as little as they can: exp(index + shock) needs one exponential for each state and one for each draw.
 */
record Additive(Expr fixed, List<Part> parts) {
    record Part(Expr coefficient, Expr random) {
        Expr value() {
            return coefficient.times(random);
        }
    }

    static Additive of(Expr reward) {
        return new Traversal<Additive>(
                        expr -> expr.isRandom() ? null : new Additive(expr, List.of()), Additive::combine)
                .valueOf(reward);
    }

    /** Returns the whole, with the parts that no state changes added up first. */
    Expr value() {
        Map<Boolean, Expr> byState = parts.stream()
                .map(Part::value)
                .collect(Collectors.partitioningBy(
                        part -> Leaves.of(part).hasPlaces(), Collectors.reducing(Choice.NEVER, Expr::plus)));
        return fixed.plus(byState.getOrDefault(false, Choice.NEVER)).plus(byState.getOrDefault(true, Choice.NEVER));
    }

    /** Returns the parts as one, if that is a coefficient times something that no state changes. */
    Optional<Part> asOnePart() {
        Expr sum = new Additive(Choice.NEVER, parts).value();
        return !Leaves.of(sum).hasPlaces()
                ? Optional.of(new Part(Choice.ALWAYS, sum))
                : Optional.of(parts.get(0))
                        .filter(part ->
                                parts.size() == 1 && !Leaves.of(part.random).hasPlaces());
    }

    Additive plus(Expr more) {
        return new Additive(fixed.plus(more), parts);
    }

    Additive without(Part part) {
        return new Additive(
                fixed, parts.stream().filter(other -> !other.equals(part)).toList());
    }

    private static Additive combine(Expr expr, List<Additive> operands) {
        Node node = expr.node();
        if (node == Operator.ADD || node == Operator.SUM) {
            return operands.stream().reduce(Additive::plus).orElseThrow();
        } else if (node == Operator.SUBTRACT) {
            return operands.get(0).plus(operands.get(1).map(Expr::negate));
        } else if (node == Operator.MULTIPLY && operands.stream().anyMatch(operand -> operand.parts.isEmpty())) {
            int factor = operands.get(0).parts.isEmpty() ? 0 : 1;
            return operands.get(1 - factor).map(operands.get(factor).fixed::times);
        } else if (node == Operator.DIVIDE && operands.get(1).parts.isEmpty()) {
            return operands.get(0).map(term -> term.dividedBy(operands.get(1).fixed));
        } else if (node == Operator.EXP) {
            Additive power = operands.get(0);
            return new Additive(
                    Choice.NEVER,
                    List.of(new Part(
                            power.fixed.exp(),
                            new Additive(Choice.NEVER, power.parts).value().exp())));
        }
        return new Additive(
                Choice.NEVER,
                List.of(new Part(
                        Choice.ALWAYS,
                        expr.withOperands(operands.stream().map(Additive::value).toList()))));
    }

    /** Collects the coefficients of a part that both have, which keeps the list short in a deep expression. */
    private Additive plus(Additive other) {
        Map<Expr, Expr> coefficients = new LinkedHashMap<>();
        Stream.concat(parts.stream(), other.parts.stream())
                .forEach(part -> coefficients.merge(part.random, part.coefficient, Expr::plus));
        return new Additive(
                fixed.plus(other.fixed),
                coefficients.entrySet().stream()
                        .map(part -> new Part(part.getValue(), part.getKey()))
                        .toList());
    }

    private Additive map(UnaryOperator<Expr> linear) {
        return new Additive(
                fixed.isConstant(0) ? fixed : linear.apply(fixed),
                parts.stream()
                        .map(part -> new Part(linear.apply(part.coefficient), part.random))
                        .toList());
    }
}

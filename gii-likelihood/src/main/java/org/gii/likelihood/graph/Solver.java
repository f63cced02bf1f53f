package org.gii.likelihood.graph;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/** Solves expressions for one open shock. */
final class Solver {
    private static final Line BENT = new Line(Choice.NEVER, Choice.NEVER);

    /** Stands in for a coefficient of exactly 0, with which the shock's probabilities become a step. */
    private static final double FAINT = 1e-30;

    /** An exponential is solved for no smaller value, of which the logarithm is still finite. */
    private static final double LEAST_POSITIVE = 1e-100;

    private static final int MOST_NESTING = 50;

    private final Shocks shocks;
    private final Node.Shock shock;
    private final Traversal<Line> lines;

    /** An expression as {@code rest + coefficient * shock}. */
    record Line(Expr rest, Expr coefficient) {
        Line map(UnaryOperator<Expr> function) {
            return new Line(function.apply(rest), function.apply(coefficient));
        }
    }

    /**
     * The shock at which an expression has some value.
     *
     * @param slope the derivative of that shock with respect to the value
     */
    record Root(Expr shock, Expr slope) {}

    Solver(Shocks shocks, Node.Shock shock) {
        this.shocks = shocks;
        this.shock = shock;
        this.lines = new Traversal<>(
                expr -> !holdsShock(expr)
                        ? new Line(expr, Choice.NEVER)
                        : expr.node().equals(shock) ? new Line(Choice.NEVER, Choice.ALWAYS) : null,
                this::combine);
    }

    /** Returns an expression as a line in the shock, if it is one. */
    Optional<Line> line(Expr expr) {
        return Optional.of(lines.valueOf(expr)).filter(line -> !isBent(line));
    }

    /** Returns the root at a value, if the expression is a line in the shock or a monotone function of one. */
    Optional<Root> solve(Expr expr, Expr value) {
        return solve(expr, value, Choice.ALWAYS, 0);
    }

    private Optional<Root> solve(Expr expr, Expr value, Expr slope, int depth) {
        Optional<Line> line = line(expr);
        if (!holdsShock(expr) || depth > MOST_NESTING) {
            return Optional.empty();
        } else if (line.isPresent()) {
            Expr inverse = inverse(line.get().coefficient());
            return Optional.of(new Root(value.minus(line.get().rest()).times(inverse), slope.times(inverse)));
        }
        List<Expr> operands = expr.operands();
        if (expr.node() == Operator.SELECT && !holdsShock(operands.get(0))) {
            Choice choice = operands.get(0).asChoice();
            return solve(operands.get(1), value, slope, depth + 1)
                    .flatMap(a -> solve(operands.get(2), value, slope, depth + 1)
                            .map(b -> new Root(
                                    choice.select(a.shock(), b.shock()), choice.select(a.slope(), b.slope()))));
        }
        List<Expr> inner = operands.stream().filter(this::holdsShock).toList();
        return inner.size() > 1
                ? Optional.empty()
                : undo(expr, value)
                        .flatMap(root -> solve(inner.get(0), root.shock(), slope.times(root.slope()), depth + 1));
    }

    /** Solves an expression's last step for the one operand that holds the shock. */
    private Optional<Root> undo(Expr expr, Expr value) {
        Node node = expr.node();
        boolean first = holdsShock(expr.operands().get(0));
        Expr other = Expr.sum(
                expr.operands().stream().filter(operand -> !holdsShock(operand)).toList());
        if (node == Operator.ADD || node == Operator.SUM) {
            return Optional.of(new Root(value.minus(other), Choice.ALWAYS));
        } else if (node == Operator.SUBTRACT) {
            return Optional.of(
                    first
                            ? new Root(value.plus(other), Choice.ALWAYS)
                            : new Root(other.minus(value), Expr.constant(-1)));
        } else if (node == Operator.MULTIPLY) {
            return Optional.of(new Root(value.times(inverse(other)), inverse(other)));
        } else if (node == Operator.DIVIDE && first) {
            return Optional.of(new Root(value.times(other), other));
        } else if (node == Operator.EXP) {
            Expr positive = value.max(Expr.constant(LEAST_POSITIVE));
            return Optional.of(new Root(positive.log(), Choice.ALWAYS.dividedBy(positive)));
        } else if (node == Operator.LOG) {
            return Optional.of(new Root(value.exp(), value.exp()));
        }
        return Optional.empty();
    }

    private Line combine(Expr expr, List<Line> operands) {
        Node node = expr.node();
        Line a = operands.get(0);
        Line b = operands.get(operands.size() - 1);
        if (operands.stream().anyMatch(Solver::isBent)) {
            return BENT;
        } else if (node == Operator.ADD || node == Operator.SUM) {
            return operands.stream().reduce(Solver::plus).orElseThrow();
        } else if (node == Operator.SUBTRACT) {
            return new Line(
                    a.rest().minus(b.rest()),
                    a.coefficient().plus(b.coefficient().negate()));
        } else if (node == Operator.MULTIPLY && (isFlat(a) || isFlat(b))) {
            return isFlat(a) ? b.map(a.rest()::times) : a.map(b.rest()::times);
        } else if (node == Operator.DIVIDE && isFlat(b)) {
            return a.map(part -> part.dividedBy(b.rest()));
        } else if (node == Operator.SELECT && isFlat(a)) {
            Choice choice = a.rest().asChoice();
            Line made = operands.get(1);
            return new Line(
                    choice.select(made.rest(), b.rest()),
                    shocks.numbering.same(made.coefficient(), b.coefficient())
                            ? b.coefficient()
                            : choice.select(made.coefficient(), b.coefficient()));
        }
        return BENT;
    }

    private boolean holdsShock(Expr expr) {
        return shocks.open(expr).contains(shock);
    }

    private static Expr inverse(Expr coefficient) {
        return Choice.ALWAYS.dividedBy(coefficient.plus(coefficient.is(0).times(FAINT)));
    }

    private static Line plus(Line a, Line b) {
        return new Line(a.rest().plus(b.rest()), a.coefficient().plus(b.coefficient()));
    }

    private static boolean isFlat(Line line) {
        return line.coefficient().isConstant(0);
    }

    @SuppressWarnings("ReferenceEquality") // A line that happens to be 0 is not the mark.
    private static boolean isBent(Line line) {
        return line == BENT;
    }
}

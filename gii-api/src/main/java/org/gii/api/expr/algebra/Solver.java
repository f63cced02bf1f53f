package org.gii.api.expr.algebra;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/** Solves expressions for one unknown, which may be a shock or any other part of them. */
public final class Solver {
    private static final Line BENT = new Line(Choice.NEVER, Choice.NEVER);

    private static final int MOST_NESTING = 50;

    private final Numbering numbering;
    private final Predicate<Expr> holdsUnknown;
    private final Traversal<Line> lines;

    /** An expression as {@code rest + coefficient * unknown}. */
    public record Line(Expr rest, Expr coefficient) {
        Line map(UnaryOperator<Expr> function) {
            return new Line(function.apply(rest), function.apply(coefficient));
        }
    }

    /**
     * The unknown at which an expression has some value. It means nothing where one of the three conditions holds.
     *
     * @param slope the derivative of the unknown with respect to the value
     * @param tooLow where the value lies below all that the expression can be, as 0 does for an exponential
     * @param tooHigh where it lies above
     * @param flat where the data alone take the unknown out of the expression, as a dummy of 0 in front of it does
     */
    public record Root(Expr unknown, Expr slope, Choice tooLow, Choice tooHigh, Choice flat) {
        /** Returns where the expression cannot have the value. */
        public Choice outOfRange() {
            return tooLow.or(tooHigh);
        }

        /** Goes on from a value to the operand that gives it, whose derivative with respect to that value is known. */
        private Root then(Expr operand, Expr derivative) {
            return new Root(operand, slope.times(derivative), tooLow, tooHigh, flat);
        }

        private Root over(Expr factor) {
            Expr inverse = Choice.ALWAYS.dividedBy(factor);
            return new Root(unknown.times(inverse), slope.times(inverse), tooLow, tooHigh, flat.or(zeroWhere(factor)));
        }

        /** Notes where the value at this step is out of its range, and puts a harmless one in its place there. */
        private Root within(Choice below, Choice above, double harmless) {
            Choice open = outOfRange().not();
            Choice rising = slope.isPositive();
            return new Root(
                    below.or(above).select(Expr.constant(harmless), unknown),
                    slope,
                    tooLow.or(open.and(rising.select(below, above).asChoice())),
                    tooHigh.or(open.and(rising.select(above, below).asChoice())),
                    flat);
        }

        private static Root either(Choice choice, Root a, Root b) {
            return new Root(
                    choice.select(a.unknown, b.unknown),
                    choice.select(a.slope, b.slope),
                    choice.select(a.tooLow, b.tooLow).asChoice(),
                    choice.select(a.tooHigh, b.tooHigh).asChoice(),
                    whichever(choice, a.flat, b.flat));
        }
    }

    /**
     * Sets up a solver.
     *
     * @param holdsUnknown tells whether the unknown is part of an expression, for a caller that keeps track of that
     */
    public Solver(Numbering numbering, Predicate<Expr> isUnknown, Predicate<Expr> holdsUnknown) {
        this.numbering = numbering;
        this.holdsUnknown = holdsUnknown;
        this.lines = new Traversal<>(
                expr -> !holdsUnknown.test(expr)
                        ? new Line(expr, Choice.NEVER)
                        : isUnknown.test(expr) ? new Line(Choice.NEVER, Choice.ALWAYS) : null,
                this::combine);
    }

    /** Returns the solver whose unknown is an expression, together with any that is built like it. */
    public static Solver of(Numbering numbering, Expr unknown) {
        Predicate<Expr> isUnknown = expr -> numbering.same(expr, unknown);
        Traversal<Boolean> holds = new Traversal<>(
                expr -> isUnknown.test(expr) ? Boolean.TRUE : null, (expr, operands) -> operands.contains(true));
        return new Solver(numbering, isUnknown, holds::valueOf);
    }

    /** Returns an expression as a line in the unknown, if it is one. */
    public Optional<Line> line(Expr expr) {
        return Optional.of(lines.valueOf(expr)).filter(line -> !isBent(line));
    }

    /** Returns the root at a value, if the expression is a line in the unknown or a monotone function of one. */
    public Optional<Root> solve(Expr expr, Expr value) {
        return solve(expr, new Root(value, Choice.ALWAYS, Choice.NEVER, Choice.NEVER, Choice.NEVER), 0);
    }

    private Optional<Root> solve(Expr expr, Root outer, int depth) {
        Optional<Line> line = line(expr);
        if (!holdsUnknown.test(expr) || depth > MOST_NESTING) {
            return Optional.empty();
        } else if (line.isPresent()) {
            return Optional.of(outer.then(outer.unknown().minus(line.get().rest()), Choice.ALWAYS)
                    .over(line.get().coefficient()));
        }
        List<Expr> operands = expr.operands();
        if (expr.node() == Operator.SELECT && !holdsUnknown.test(operands.get(0))) {
            return solve(operands.get(1), outer, depth + 1)
                    .flatMap(a -> solve(operands.get(2), outer, depth + 1)
                            .map(b -> Root.either(operands.get(0).asChoice(), a, b)));
        }
        List<Expr> inner = operands.stream().filter(holdsUnknown).toList();
        return inner.size() > 1
                ? Optional.empty()
                : undo(expr, outer).flatMap(root -> solve(inner.get(0), root, depth + 1));
    }

    /** Solves an expression's last step for the one operand that holds the unknown. */
    private Optional<Root> undo(Expr expr, Root outer) {
        Node node = expr.node();
        Expr value = outer.unknown();
        boolean first = holdsUnknown.test(expr.operands().get(0));
        Expr other =
                Expr.sum(expr.operands().stream().filter(holdsUnknown.negate()).toList());
        if (node == Operator.ADD || node == Operator.SUM) {
            return Optional.of(outer.then(value.minus(other), Choice.ALWAYS));
        } else if (node == Operator.SUBTRACT) {
            return Optional.of(
                    first
                            ? outer.then(value.plus(other), Choice.ALWAYS)
                            : outer.then(other.minus(value), Expr.constant(-1)));
        } else if (node == Operator.MULTIPLY) {
            return Optional.of(outer.over(other));
        } else if (node == Operator.DIVIDE && first) {
            return Optional.of(outer.then(value.times(other), other));
        } else if (node == Operator.LOG) {
            return Optional.of(outer.then(value.exp(), value.exp()));
        } else if (node == Operator.EXP) {
            Root inside = outer.within(value.isPositive().not(), Choice.NEVER, 1);
            return Optional.of(inside.then(inside.unknown().log(), Choice.ALWAYS.dividedBy(inside.unknown())));
        } else if (node == Operator.LOGISTIC) {
            Root inside = outer.within(
                    value.isPositive().not(),
                    Choice.ALWAYS.minus(value).isPositive().not(),
                    0.5);
            Expr share = inside.unknown();
            Expr rest = Choice.ALWAYS.minus(share);
            return Optional.of(inside.then(share.dividedBy(rest).log(), Choice.ALWAYS.dividedBy(share.times(rest))));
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
                    numbering.same(a.coefficient(), b.coefficient())
                            ? Choice.NEVER
                            : a.coefficient().plus(b.coefficient().negate()));
        } else if (node == Operator.MULTIPLY && (isFlat(a) || isFlat(b))) {
            return isFlat(a) ? b.map(a.rest()::times) : a.map(b.rest()::times);
        } else if (node == Operator.DIVIDE && isFlat(b)) {
            return a.map(part -> part.dividedBy(b.rest()));
        } else if (node == Operator.SELECT && isFlat(a)) {
            Choice choice = a.rest().asChoice();
            Line made = operands.get(1);
            return new Line(
                    choice.select(made.rest(), b.rest()),
                    numbering.same(made.coefficient(), b.coefficient())
                            ? b.coefficient()
                            : choice.select(made.coefficient(), b.coefficient()));
        }
        return BENT;
    }

    /** Returns the condition on the data under which a factor is 0, whatever the parameters and shocks are. */
    private static Choice zeroWhere(Expr factor) {
        return new Traversal<Choice>(expr -> expr.isExogenous() ? expr.is(0) : null, (expr, zeros) -> {
                    Node node = expr.node();
                    if (node == Operator.MULTIPLY) {
                        return zeros.get(0).or(zeros.get(1));
                    } else if (node == Operator.SELECT) {
                        return whichever(expr.operands().get(0).asChoice(), zeros.get(1), zeros.get(2));
                    } else if (node == Operator.DIVIDE || node == Operator.SQRT || node == Operator.POWER) {
                        return zeros.get(0);
                    }
                    boolean keepsZero = node == Operator.ADD
                            || node == Operator.SUM
                            || node == Operator.SUBTRACT
                            || node == Operator.MAX;
                    return keepsZero ? zeros.stream().reduce(Choice::and).orElseThrow() : Choice.NEVER;
                })
                .valueOf(factor);
    }

    /** Returns the condition of the branch that is taken or, if the data do not say which that is, of both. */
    private static Choice whichever(Choice choice, Choice ifMade, Choice otherwise) {
        return choice.isExogenous() ? choice.select(ifMade, otherwise).asChoice() : ifMade.and(otherwise);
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

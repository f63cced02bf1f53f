package org.gii.api.expr;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds an expression in its simplest form, and works out what it depends on and where it is known. */
final class Folding {
    private static final int LARGEST_EXPANDED_POWER = 8;

    private Folding() {}

    static Expr build(Node node, List<Expr> operands) {
        if (node instanceof Node.Constant constant) {
            return Expr.constant(constant.value());
        }
        if (node instanceof Operator operator) {
            Expr simpler = simplify(operator, operands);
            if (simpler != null) {
                return simpler;
            }
        }
        return new Expr(node, operands, sources(node, operands), known(node, operands));
    }

    static Expr orZero(Expr value, Choice known) {
        if (known.isConstant(0)) {
            return Choice.NEVER;
        }
        Expr filled = new Expr(Operator.SELECT, List.of(known, value, Choice.NEVER), value.sources, null);
        return value instanceof Choice ? filled.asChoice() : filled;
    }

    private static @Nullable Expr simplify(Operator operator, List<Expr> operands) {
        if (allConstant(operands)) {
            boolean missing = operands.stream().anyMatch(operand -> operand.known != null);
            boolean tolerant = operator == Operator.SELECT || operator == Operator.PRESENT;
            if (missing && !(tolerant && (operator == Operator.PRESENT || operands.get(0).known == null))) {
                return Expr.constant(Double.NaN);
            }
            double value =
                    operator.apply(operands.stream().mapToDouble(Folding::value).toArray());
            // log(-1) is a fault to report later, not a missing value.
            return Double.isNaN(value) && !missing
                    ? new Expr(new Node.Constant(value), List.of(), 0, null)
                    : Expr.constant(value);
        }
        Expr a = operands.get(0);
        Expr b = operands.get(operands.size() - 1);
        return switch (operator) {
            case SUM -> operands.size() == 1 ? a : null;
            case ADD -> a.isConstant(0) ? b : b.isConstant(0) ? a : null;
            case SUBTRACT -> b.isConstant(0) ? a : null;
            case MULTIPLY -> product(a, b);
            case DIVIDE -> b.isConstant(1) ? a : null;
            case POWER -> power(a, b);
            case SELECT -> selection(a, operands.get(1), b);
            default -> null;
        };
    }

    private static @Nullable Expr product(Expr a, Expr b) {
        if (a.isConstant(1) || (b.isConstant(0) && a.known == null)) {
            return b;
        }
        return b.isConstant(1) || (a.isConstant(0) && b.known == null) ? a : null;
    }

    private static @Nullable Expr power(Expr base, Expr exponent) {
        for (int n = 1; n <= LARGEST_EXPANDED_POWER; n++) {
            if (exponent.isConstant(n)) {
                return Collections.nCopies(n, base).stream().reduce(Expr::times).orElseThrow();
            }
        }
        return null;
    }

    private static @Nullable Expr selection(Expr choice, Expr ifMade, Expr otherwise) {
        if (choice.isConstant(1) || choice.isConstant(0)) {
            return choice.isConstant(1) ? ifMade : otherwise;
        }
        boolean same = ifMade.equals(otherwise)
                || (ifMade.node() instanceof Node.Constant && otherwise.isConstant(value(ifMade)));
        return same && choice.known == null ? ifMade : null;
    }

    private static int sources(Node node, List<Expr> operands) {
        int sources = 0;
        if (node instanceof Node.Parameter || node instanceof Node.Solved) {
            sources = Expr.PARAMETERS;
        } else if (node instanceof Node.Data) {
            sources = Expr.DATA;
        } else if (node instanceof Node.Shock
                || node instanceof Node.Outcome
                || node instanceof Node.Call
                || node instanceof Node.Revealed) {
            sources = Expr.CHANCE;
        }
        for (Expr operand : operands) {
            sources |= operand.sources;
        }
        return sources;
    }

    private static @Nullable Choice known(Node node, List<Expr> operands) {
        Choice known = Choice.ALWAYS;
        if (node == Operator.SELECT && operands.get(0).isExogenous()) {
            known = selectedIsKnown(operands.get(0), operands.get(1), operands.get(2));
        } else if (node instanceof Node.Highest) {
            int count = operands.size() / 2;
            for (int j = 0; j < count; j++) {
                known = known.and(selectedIsKnown(operands.get(count + j), operands.get(j), Choice.NEVER));
            }
        } else if (node != Operator.PRESENT) {
            for (Expr operand : operands) {
                known = operand.known == null ? known : known.and(operand.known);
            }
        }
        return known.isConstant(1) ? null : known;
    }

    private static Choice selectedIsKnown(Expr choice, Expr ifMade, Expr otherwise) {
        if (ifMade.known == null && otherwise.known == null) {
            return choice.isKnown();
        } else if (!choice.isExogenous()) {
            return choice.isKnown().and(ifMade.isKnown()).and(otherwise.isKnown());
        }
        return choice.isKnown().and(choice.orZero().asChoice().branch(ifMade.isKnown(), otherwise.isKnown()));
    }

    private static boolean allConstant(List<Expr> operands) {
        for (Expr operand : operands) {
            if (!(operand.node() instanceof Node.Constant)) {
                return false;
            }
        }
        return true;
    }

    private static double value(Expr constant) {
        return ((Node.Constant) constant.node()).value();
    }
}

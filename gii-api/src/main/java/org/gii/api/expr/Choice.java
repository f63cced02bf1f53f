package org.gii.api.expr;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression that is 0 or 1. While the engine smooths, a random choice takes values in between. */
public final class Choice extends Expr {
    /** The choice that nobody makes. */
    public static final Choice NEVER = new Choice(new Node.Constant(0), List.of(), 0, null);

    /** The choice that everybody makes. */
    public static final Choice ALWAYS = new Choice(new Node.Constant(1), List.of(), 0, null);

    Choice(Node node, List<Expr> operands, int sources, @Nullable Choice known) {
        super(node, operands, sources, known);
    }

    /** Returns the opposite choice, 1 − this. */
    public Choice not() {
        return ALWAYS.minus(this).asChoice();
    }

    /** Returns whether both choices are made. */
    public Choice and(Choice other) {
        return equals(other) ? this : times(other).asChoice();
    }

    /** Returns whether either choice is made. */
    public Choice or(Choice other) {
        return equals(other) ? this : not().and(other.not()).not();
    }

    /** Returns one value where this choice is made, and another where it is not. */
    public Expr select(Expr ifMade, Expr otherwise) {
        return of(Operator.SELECT, this, ifMade, otherwise);
    }

    /** Returns one choice where this choice is made, and another where it is not. */
    public Choice branch(Choice ifMade, Choice otherwise) {
        // One threshold on a selected index says the same, and leaves the way of smoothing it to the engine.
        if (isRandom() && ifMade.node() == Operator.POSITIVE && otherwise.node() == Operator.POSITIVE) {
            return select(ifMade.operands().get(0), otherwise.operands().get(0)).isPositive();
        }
        return select(ifMade, otherwise).asChoice();
    }
}

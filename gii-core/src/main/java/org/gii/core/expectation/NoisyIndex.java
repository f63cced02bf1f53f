package org.gii.core.expectation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/**
 * A latent value as {@code centre + scale * shock}, where neither the centre nor the scale holds the shock.
 *
 * @param law the distribution of the shock, which may stand for a sum of several
 */
record NoisyIndex(Expr centre, Expr scale, Distribution law) {
    /** The work grows with the square of the number of shocks, so a long series has its earlier ones simulated. */
    private static final int MOST_POOLED = 200;

    /**
     * Splits a latent value, if it is linear in one of some shocks. A shock that is not normal goes first, since normal
     * ones that are left can be integrated by quadrature.
     */
    static Optional<NoisyIndex> of(Expr latent, BitSet free, ShockSets shocks) {
        List<Node.Shock> others = shocks.linear(latent, recent(free, shocks)).stream()
                .filter(shock -> shock.distribution() != Distribution.NORMAL)
                .toList();
        if (others.isEmpty()) {
            return normal(latent, free, shocks);
        }
        NoisyIndex first = in(latent, others.get(0), shocks);
        if (others.size() > 1
                && first.law == Distribution.GUMBEL
                && others.get(1).distribution() == first.law) {
            Expr second = shocks.coefficient(latent, others.get(1));
            if (!shocks.of(List.of(first.scale, second)).intersects(free)
                    && (shocks.numbering.same(first.scale.negate(), second)
                            || shocks.numbering.same(second.negate(), first.scale))) {
                // The difference of two Gumbel shocks is logistic.
                return Optional.of(
                        new NoisyIndex(shocks.without(latent, others.subList(0, 2)), second, Distribution.LOGISTIC));
            }
        }
        // One normal shock stands for all that are left, so that a quadrature has one axis.
        BitSet left = minus(free, shocks.of(first.scale));
        Expr centre = normal(first.centre, left, shocks)
                .map(rest -> rest.centre.plus(rest.scale.times(
                        Expr.of(pooled(first.centre, left, shocks).get(0)))))
                .orElse(first.centre);
        return Optional.of(new NoisyIndex(centre, first.scale, first.law));
    }

    /** Splits a latent value at one shock, in which it is linear. */
    static NoisyIndex in(Expr latent, Node.Shock shock, ShockSets shocks) {
        return new NoisyIndex(
                shocks.without(latent, List.of(shock)), shocks.coefficient(latent, shock), shock.distribution());
    }

    /** Splits a latent value at the sum of its normal shocks, which is normal too. The scale is then never negative. */
    static Optional<NoisyIndex> normal(Expr latent, BitSet free, ShockSets shocks) {
        List<Node.Shock> pooled = pooled(latent, free, shocks);
        List<Expr> squares = pooled.stream()
                .map(shock -> shocks.coefficient(latent, shock).pow(2))
                .toList();
        return pooled.isEmpty()
                ? Optional.empty()
                : Optional.of(new NoisyIndex(
                        shocks.without(latent, pooled), Expr.sum(squares).sqrt(), Distribution.NORMAL));
    }

    /** Returns the probabilities that the value is at most 0 and that it is above. Each is accurate far into its tail. */
    List<Expr> chances() {
        Expr cut = cut();
        Expr below = law.cdf(cut);
        Expr above = law.isSymmetric() ? law.cdf(cut.negate()) : Choice.ALWAYS.minus(below);
        Choice made = centre.isPositive();
        Choice flat = isFlat();
        return List.of(
                flat.select(made.not(), rises().select(below, above)), flat.select(made, rises().select(above, below)));
    }

    /** Returns E max(0, value) for a normal value, which is m Φ(m/s) + s φ(m/s). */
    Expr meanOfPositivePart() {
        Expr z = cut().negate();

        return isFlat().select(
                        centre.max(Choice.NEVER), centre.times(z.normalCdf()).plus(scale.times(z.normalDensity())));
    }

    /** Returns E exp(value) for a normal value. */
    Expr meanOfExponential() {
        return centre.plus(scale.pow(2).times(0.5)).exp();
    }

    /** Returns where the value is positive for the high values of the shock, and not for the low ones. */
    Choice rises() {
        return guard(scale.isPositive());
    }

    /** Returns a condition that only picks the formula which applies, so that nothing takes it for a decision. */
    static Choice guard(Choice condition) {
        return condition.isRandom() ? Expr.of(Operator.HOLD, condition).asChoice() : condition;
    }

    /** Returns where the shock has no part in the value, as when a dummy of 0 multiplies it. */
    private Choice isFlat() {
        return mayVanish(scale) ? scale.is(0) : Choice.NEVER;
    }

    /** Tells whether data or a choice can make a factor 0. A parameter or a shock is never exactly 0. */
    private static boolean mayVanish(Expr factor) {
        return new Traversal<Boolean>(
                        expr -> expr.node() instanceof Node.Constant ? Boolean.valueOf(expr.isConstant(0)) : null,
                        (expr, operands) -> {
                            Node node = expr.node();
                            if (node == Operator.MULTIPLY || node == Operator.SQRT || node == Operator.HOLD) {
                                return operands.contains(true);
                            } else if (node == Operator.SELECT) {
                                return operands.get(1) || operands.get(2);
                            } else if (node == Operator.DIVIDE || node == Operator.POWER) {
                                return operands.get(0);
                            } else if (node == Operator.SUM || node == Operator.ADD) {
                                return !operands.contains(false);
                            }
                            return node != Operator.EXP
                                    && (expr.isExogenous() || operands.contains(true) || LevelRule.isOne(expr));
                        })
                .valueOf(factor);
    }

    /** Returns the shock at which the value is 0. */
    private Expr cut() {
        return centre.negate().dividedBy(isFlat().select(Choice.ALWAYS, scale));
    }

    /** Returns the normal shocks that only add to a value. In u e, for example, one of the two is part of the other's scale. */
    private static List<Node.Shock> pooled(Expr latent, BitSet free, ShockSets shocks) {
        List<Node.Shock> pooled = new ArrayList<>();
        BitSet inScales = new BitSet();
        for (Node.Shock shock : shocks.linear(latent, recent(free, shocks))) {
            if (shock.distribution() == Distribution.NORMAL && !inScales.get(shock.index())) {
                pooled.add(shock);
                inScales.or(shocks.of(shocks.coefficient(latent, shock)));
            }
        }
        return pooled;
    }

    private static BitSet recent(BitSet free, ShockSets shocks) {
        if (free.cardinality() <= MOST_POOLED) {
            return free;
        }
        BitSet latest = new BitSet();
        latest.set(shocks.latestFirst(free).get(0).index());
        return latest;
    }

    static BitSet minus(BitSet some, BitSet others) {
        BitSet rest = (BitSet) some.clone();
        rest.andNot(others);
        return rest;
    }
}

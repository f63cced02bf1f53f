package org.gii.core.expectation;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;

/**
 * Rewrites an expression as one with the same mean and fewer shocks, or none. Every step replaces a part by its conditional
 * expectation, so it is right to stop after any of them and simulate the rest.
 */
final class ShockIntegrator {
    /** A sum over histories may double with each period. Beyond this many new nodes, simulation is the cheaper way. */
    private static final int MOST_COPIED = 20_000;

    /** The patterns of thresholds on one shock double with each. */
    private static final int MOST_THRESHOLDS = 3;

    /** Periods come in order and find the earlier ones done, so only an unusual model nests this deep. */
    private static final int MOST_DEPTH = 200;

    private final ShockSets shocks;
    private final LevelChances chances;
    private final boolean sumsHistories;
    private final Map<Expr, Expr> means = new HashMap<>();
    private final Map<LevelRule, List<Expr>> shares = new HashMap<>();
    private final Map<List<Object>, Traversal<Expr>> settlings = new HashMap<>();
    private int copied;
    private int depth;

    /**
     * Sets up the rewriting.
     *
     * @param integrated picks the shocks to integrate; the mean is conditional on the others
     * @param sumsHistories whether to sum over the decisions on which an outcome depends, such as types and lags
     */
    ShockIntegrator(Predicate<Node.Shock> integrated, boolean sumsHistories) {
        this.shocks = new ShockSets(integrated);
        this.chances = new LevelChances(shocks);
        this.sumsHistories = sumsHistories;
    }

    Expr mean(Expr expr) {
        if (!shocks.holdsAny(expr) || depth == MOST_DEPTH || (sumsHistories && copied > MOST_COPIED)) {
            return expr;
        }
        Expr mean = means.get(expr);
        if (mean == null) {
            depth++;
            mean = byLinearity(expr).or(() -> closedForm(expr).map(this::mean)).orElseGet(() -> overDecisions(expr));
            depth--;
            means.put(expr, mean);
        }
        return mean;
    }

    private Optional<Expr> byLinearity(Expr expr) {
        Node node = expr.node();
        List<Expr> operands = expr.operands();
        if (node == Operator.SUBTRACT
                && operands.get(0).isConstant(1)
                && operands.get(1).node() == Operator.POSITIVE) {
            // One less a probability would lose a small one's digits.
            return Optional.of(shares(new LevelRule(operands.get(1).operands())).get(0));
        }
        boolean linear = node == Operator.SUM
                || node == Operator.ADD
                || node == Operator.SUBTRACT
                || (node == Operator.MULTIPLY && !shocks.of(operands.get(0)).intersects(shocks.of(operands.get(1))))
                || (node == Operator.DIVIDE && !shocks.holdsAny(operands.get(1)))
                || (node == Operator.SELECT && !shocks.holdsAny(operands.get(0)));
        return linear
                ? Optional.of(Expr.of(node, operands.stream().map(this::mean).toArray(Expr[]::new)))
                : Optional.empty();
    }

    /** Integrates the shocks of an expression's last step. */
    private Optional<Expr> closedForm(Expr expr) {
        Node node = expr.node();
        if (node instanceof Node.Shock shock) {
            return Optional.of(Expr.constant(shock.distribution().mean()));
        } else if (node instanceof Node.Count && shocks.holdsAny(expr.operands().get(2))) {
            return Optional.of(expr.operands().get(0));
        } else if (node == Operator.EXP) {
            return normal(expr.operands().get(0)).map(NoisyIndex::meanOfExponential);
        } else if (node == Operator.MAX) {
            Expr a = expr.operands().get(0);
            Expr b = expr.operands().get(1);
            return normal(a.minus(b))
                    .map(gap -> mean(b).plus(mean(gap.meanOfPositivePart())))
                    .or(() -> twoLimits(a, b))
                    .or(() -> twoLimits(b, a));
        }
        return Optional.empty();
    }

    private Optional<NoisyIndex> normal(Expr latent) {
        return NoisyIndex.normal(latent, shocks.of(latent), shocks);
    }

    /** Parts a value that is censored on both sides: max(−max(v, a), c) = max(v, max(a, −c)) − max(v, a) + c. */
    private Optional<Expr> twoLimits(Expr negated, Expr limit) {
        if (negated.node() != Operator.MULTIPLY
                || !negated.operands().get(1).isConstant(-1)
                || shocks.holdsAny(limit)) {
            return Optional.empty();
        }
        Expr inner = negated.operands().get(0);
        List<Expr> random = inner.operands().stream().filter(shocks::holdsAny).toList();
        if (inner.node() != Operator.MAX || random.size() != 1) {
            return Optional.empty();
        }
        Expr own = inner.operands().get(1 - inner.operands().indexOf(random.get(0)));
        return Optional.of(
                random.get(0).max(own.max(limit.negate())).minus(inner).plus(limit));
    }

    /** Sums over the levels of the decisions in an expression, from the last one back, for as long as that is possible. */
    private Expr overDecisions(Expr expr) {
        if (LevelRule.isOne(expr)) {
            return shares(new LevelRule(expr.operands())).get(LevelRule.levelOf(expr));
        }
        Expr current = expr;
        while (sumsHistories && copied <= MOST_COPIED) {
            Expr before = current;
            List<LevelRule> decisions = lastDecisions(before);
            for (int d = 0; d < decisions.size() && current.equals(before); d++) {
                LevelRule decision = decisions.get(d);
                List<Expr> cases = cases(before, decision);
                BitSet own = shocks.of(decision.operands());
                BitSet free = NoisyIndex.minus(own, shocks.of(cases));
                if (free.equals(own)) {
                    // The decision's shares are shared by all that depend on it, so a Markov chain costs one step a
                    // period.
                    return weighted(
                            List.of(decision),
                            shares(decision),
                            cases.stream().map(this::mean).toList());
                }
                current = chances.of(decision, free)
                        .map(weights -> weighted(List.of(decision), weights, cases))
                        .or(() -> overThresholds(before, decision, decisions))
                        .orElse(before);
            }
            if (current.equals(before)) {
                break;
            }
        }
        return current.equals(expr) ? expr : mean(current);
    }

    /** Sums over the thresholds that cut the same shock as one of them, as those of an ordered outcome do. */
    private Optional<Expr> overThresholds(Expr expr, LevelRule decision, List<LevelRule> all) {
        BitSet own = shocks.of(decision.operands());
        Node.Shock shock = shocks.latestFirst(own).get(0);
        List<LevelRule> family = all.stream()
                .filter(other -> shocks.of(other.operands()).get(shock.index()))
                .toList();
        if (family.size() > MOST_THRESHOLDS
                || !family.stream()
                        .allMatch(each -> each.isThreshold()
                                && shocks.solver(shock)
                                        .line(each.operands().get(0))
                                        .isPresent())) {
            return Optional.empty();
        }
        List<Expr> cases = List.of(expr);
        for (int k = family.size() - 1; k >= 0; k--) {
            LevelRule threshold = family.get(k);
            cases = cases.stream()
                    .flatMap(each -> cases(each, threshold).stream())
                    .toList();
        }
        return shocks.of(cases).get(shock.index())
                ? Optional.empty()
                : Optional.of(weighted(family, chances.ofPatterns(family, shock), cases));
    }

    /** Returns the probability of each of a decision's levels, or else whether it is taken. */
    private List<Expr> shares(LevelRule decision) {
        List<Expr> found = shares.get(decision);
        if (found == null) {
            found = chances.of(decision, shocks.of(decision.operands()))
                    .map(given -> given.stream().map(this::mean).toList())
                    .orElseGet(decision::indicators);
            shares.put(decision, found);
        }
        return found;
    }

    /** Returns the decisions that an expression reads directly. One that depends on another comes before it. */
    private List<LevelRule> lastDecisions(Expr expr) {
        Set<LevelRule> found = new LinkedHashSet<>();
        new Traversal<Boolean>(
                        part -> (!shocks.holdsAny(part) || part.node() == Operator.HOLD)
                                ? Boolean.FALSE
                                : LevelRule.isOne(part)
                                        ? Boolean.valueOf(found.add(new LevelRule(part.operands())))
                                        : null,
                        (part, operands) -> false)
                .valueOf(expr);
        return found.stream()
                .sorted(Comparator.comparingInt(
                        decision -> -shocks.of(decision.operands()).cardinality()))
                .toList();
    }

    /** Returns what an expression is at each level of a decision. */
    private List<Expr> cases(Expr expr, LevelRule decision) {
        return IntStream.range(0, Math.max(2, decision.operands().size() / 2))
                .mapToObj(level -> settlings
                        .computeIfAbsent(List.of(decision, level), unseen -> settling(decision, level))
                        .valueOf(expr))
                .toList();
    }

    private Traversal<Expr> settling(LevelRule decision, int level) {
        BitSet own = shocks.of(decision.operands());
        return new Traversal<>(
                part -> {
                    if (LevelRule.isOne(part) && part.operands().equals(decision.operands())) {
                        return LevelRule.levelOf(part) == level ? Choice.ALWAYS : Choice.NEVER;
                    }
                    return NoisyIndex.minus(own, shocks.of(part)).isEmpty() ? null : part;
                },
                (part, operands) -> {
                    copied++;
                    return part.withOperands(operands);
                });
    }

    /** A decision whose data are missing is not read by a value that is known, so any of its cases will do there. */
    private static Expr weighted(List<LevelRule> decisions, List<Expr> weights, List<Expr> cases) {
        Choice known = decisions.stream()
                .map(decision -> decision.indicators().get(1).isKnown())
                .reduce(Choice.ALWAYS, Choice::and);
        Expr sum = Expr.sum(IntStream.range(0, cases.size())
                .mapToObj(level -> weights.get(level).times(cases.get(level)))
                .toList());
        return known.select(sum, cases.get(0));
    }
}

package org.gii.likelihood.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.sample.Sample;

/** Takes latent values apart, until within each {@link Case} one shock moves the value for every unit, or none does. */
record Cases(Shocks shocks, Sample sample) {
    /** Each condition doubles the cases. */
    private static final int MOST_CONDITIONS = 5;

    /** Returns the cases that occur among the units for which a value matters. */
    List<Case> of(History history, Expr value, Choice matters) {
        return split(history, matters.and(history.possible()), Choice.ALWAYS, value, Set.of());
    }

    /** Goes on from some conditions, which are known by their numbers. */
    private List<Case> split(History history, Choice matters, Choice where, Expr value, Set<Integer> decided) {
        Optional<LastShock.Candidate> last = LastShock.choose(history, value);
        Choice within = matters.and(where);
        if (last.isPresent() && !occurs(within.and(last.get().root().flat()))) {
            return List.of(new Case(where, value, last.map(LastShock.Candidate::shock)));
        }
        Optional<Expr> gate = decided.size() < MOST_CONDITIONS ? gate(value, last, decided) : Optional.empty();
        if (gate.isEmpty() && last.isPresent()) {
            throw new Unavailable("this model has a shock whose coefficient is 0 in some rows");
        } else if (gate.isEmpty()) {
            return List.of(new Case(where, value, Optional.empty()));
        }
        Choice shut = gate.get().is(0);
        Set<Integer> more = new HashSet<>(decided);
        more.add(shocks.numbering.of(gate.get()));
        Expr open = gate.get() instanceof Choice ? with(value, gate.get(), Choice.ALWAYS) : value;
        if (!occurs(within.and(shut))) {
            return split(history, matters, where, open, more);
        }
        Expr closed = with(value, gate.get(), Choice.NEVER);
        return !occurs(within.and(shut.not()))
                ? split(history, matters, where, closed, more)
                : Stream.concat(
                                split(history, matters, where.and(shut.not()), open, more).stream(),
                                split(history, matters, where.and(shut), closed, more).stream())
                        .toList();
    }

    /** Returns the outermost function of the data that can take a shock out of a value: a condition, or a factor. */
    private Optional<Expr> gate(Expr value, Optional<LastShock.Candidate> last, Set<Integer> decided) {
        Predicate<Expr> holdsShock = expr -> last.map(one -> shocks.open(expr).contains(one.shock()))
                .orElse(!shocks.open(expr).isEmpty());
        Predicate<Expr> isNew = expr -> expr.isExogenous()
                && !(expr.node() instanceof Node.Constant)
                && !decided.contains(shocks.numbering.of(expr));
        return new Traversal<Optional<Expr>>(
                        expr -> holdsShock.test(expr) && expr.node() instanceof Operator ? null : Optional.empty(),
                        (expr, inner) -> gates(expr, holdsShock)
                                .filter(isNew)
                                .filter(gate -> last.isPresent() || gate instanceof Choice)
                                .findFirst()
                                .or(() ->
                                        inner.stream().flatMap(Optional::stream).findFirst()))
                .valueOf(value);
    }

    private static Stream<Expr> gates(Expr step, Predicate<Expr> holdsShock) {
        if (step.node() == Operator.SELECT) {
            return Stream.of(step.operands().get(0).asChoice());
        }
        return step.node() == Operator.MULTIPLY
                ? step.operands().stream().filter(holdsShock.negate()).flatMap(Cases::factors)
                : Stream.empty();
    }

    private static Stream<Expr> factors(Expr coefficient) {
        if (coefficient.isExogenous()) {
            return Stream.of(coefficient);
        }
        return coefficient.node() == Operator.MULTIPLY
                ? coefficient.operands().stream().flatMap(Cases::factors)
                : coefficient.node() == Operator.SELECT
                        ? Stream.of(coefficient.operands().get(0).asChoice())
                        : Stream.empty();
    }

    private Expr with(Expr value, Expr gate, Choice setting) {
        return Traversal.replacing(expr -> shocks.numbering.same(expr, gate) ? setting : null)
                .valueOf(value);
    }

    boolean occurs(Choice condition) {
        return !condition.isConstant(0) && sample.sum(List.of(condition))[0] > 0;
    }
}

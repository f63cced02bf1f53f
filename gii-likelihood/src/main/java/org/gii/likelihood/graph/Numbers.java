package org.gii.likelihood.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Solver;
import org.gii.likelihood.tape.Special;

/** The densities of numbers, and the probabilities of counts and of values that a number takes exactly. */
record Numbers(Choices choices) {
    /** The form that a number has where a condition on the data holds. */
    record Case(Choice where, Expr value) {
        /** Tells whether the number then has no chance of being anything else. */
        boolean isPoint() {
            return value.isExogenous();
        }
    }

    /** Takes a number apart where the data decide which shocks it has, as for a wage that is 0 without work. */
    static List<Case> cases(Shocks shocks, Choice where, Expr value) {
        List<Expr> operands = value.operands();
        List<Expr> branches = List.of();
        if (value.node() == Operator.SELECT) {
            branches = operands;
        } else if (value.node() == Operator.MULTIPLY && operands.stream().anyMatch(Choice.class::isInstance)) {
            int choice = operands.get(0) instanceof Choice ? 0 : 1;
            branches = List.of(operands.get(choice), operands.get(1 - choice), Choice.NEVER);
        }
        if (branches.isEmpty()
                || branches.get(0).isRandom()
                || (shocks.open(branches.get(1)).equals(shocks.open(branches.get(2)))
                        && branches.stream().noneMatch(branch -> branch.node() instanceof Node.Count))) {
            return List.of(new Case(where, value));
        }
        Choice choice = branches.get(0).asChoice();
        return Stream.concat(
                        cases(shocks, where.and(choice), branches.get(1)).stream(),
                        cases(shocks, where.and(choice.not()), branches.get(2)).stream())
                .toList();
    }

    /**
     * Weighs a history by a recorded number.
     *
     * @param atPoint where the data have a value that the model gives a probability, beside which any density is nothing
     */
    void observe(History history, List<Case> cases, Evidence evidence, Choice atPoint) {
        Expr recorded = evidence.recorded();
        for (int c = 0; c < cases.size(); c++) {
            history.hold(cases.stream().skip(c + 1).map(Case::value).toList());
            Expr value = history.current(cases.get(c).value());
            Choice where = cases.get(c).where();
            if (cases.get(c).isPoint()) {
                history.weigh(
                        Logs.excluding(where.and(recorded.minus(value).is(0).not())));
            } else if (value.node() instanceof Node.Count) {
                history.weigh(where.select(logCount(history, value.operands(), evidence), Choice.NEVER));
            } else {
                history.weigh(Logs.excluding(where.and(atPoint)));
                density(history, value, recorded, where, evidence.hasGaps() || cases.size() > 1, evidence.name());
            }
        }
    }

    /** Weighs a history by a number that is recorded as the nearer limit where it lies outside two. */
    void observeCensored(History history, Expr latent, double left, double right, Evidence evidence) {
        Expr recorded = evidence.recorded();
        Choice atLeft =
                Double.isFinite(left) ? recorded.minus(left).isPositive().not() : Choice.NEVER;
        Choice atRight = Double.isFinite(right)
                ? recorded.negate().plus(right).isPositive().not()
                : Choice.NEVER;
        Expr limit = !Double.isFinite(left)
                ? Expr.constant(right)
                : atRight.select(Expr.constant(right), Expr.constant(left));
        Choice outside = atLeft.or(atRight);
        history.hold(List.of(latent));
        choices.constrain(
                history,
                latent,
                List.of(new Choices.Side(limit, atRight, evidence.counts().and(outside))));
        history.hold(List.of());
        density(
                history,
                history.current(latent),
                recorded,
                evidence.counts().and(outside.not()),
                true,
                evidence.name());
    }

    /**
     * Solves for the last shock, which later equations then know.
     *
     * @param partial whether some units need the shock although the number does not tell it
     */
    private void density(History history, Expr value, Expr recorded, Choice where, boolean partial, String name) {
        Optional<LastShock> found = LastShock.of(history, value);
        if (found.isEmpty()) {
            if (!value.isRandom()) {
                throw new Unavailable("this model gives " + name + " no shock of its own, and so no density");
            }
            history.weigh(where.select(choices.standIn().logDensity(history.draw(value), recorded), Choice.NEVER));
            return;
        }
        LastShock last = found.get();
        Solver.Root root = last.at(recorded);
        Interval interval = history.take(last.shock(), last.law());
        history.weigh(where.select(
                last.law().logDensity(root.unknown()).plus(root.slope().abs().log()), interval.logMass()));
        Shocks shocks = history.shocks;
        Traversal<Expr> known = Traversal.replacing(expr -> shocks.open(expr).isEmpty()
                ? expr
                : shocks.numbering.same(expr, last.latent())
                        ? recorded
                        : expr.node().equals(last.shock()) ? root.unknown() : null);
        for (Interval.Cut cut : interval.cuts()) {
            history.weigh(choices.standIn().logPositive(known.valueOf(cut.condition()), where.and(cut.active())));
        }
        Expr drawn =
                interval.drawn(Shocks.drawFor(last.shock(), !interval.cuts().isEmpty()));
        history.settle(last.shock(), partial ? where.select(root.unknown(), drawn) : root.unknown());
    }

    /** The negative binomial, which with a dispersion of 0 is the Poisson distribution. */
    private static Expr logCount(History history, List<Expr> operands, Evidence evidence) {
        if (!(operands.get(2).node() instanceof Node.Shock uniform
                && !Shocks.isDraw(uniform)
                && history.isFree(uniform))) {
            throw new Unavailable("this model needs the count " + evidence.name() + " where the data lack it");
        }
        Expr count = evidence.recorded();
        Expr mean = history.draw(operands.get(0));
        Expr dispersion = history.draw(operands.get(1));
        Expr common = count.isPositive()
                .select(count.times(Logs.of(mean)), Choice.NEVER)
                .minus(Special.LOG_RISING.of(count, Choice.ALWAYS));
        if (dispersion.isConstant(0)) {
            return common.minus(mean);
        }
        Expr logShare =
                Law.LOGISTIC.logBelow(Logs.of(mean).plus(Logs.of(dispersion)).negate());
        return common.plus(Special.LOG_RISING.of(count, dispersion))
                .plus(count.plus(Choice.ALWAYS.dividedBy(dispersion)).times(logShare));
    }
}

package org.gii.likelihood.graph;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Rounding;
import org.gii.api.expr.algebra.Solver;
import org.gii.api.model.Response;

/**
 * Weighs histories by a recorded number. A number may have probability at some points and a density between them. A
 * recorded value that lies at such a point is taken to come from there, since beside a probability any density is nothing.
 */
record Numbers(Cases cases, Choices choices, Rounding rounding) {
    /** Points that are this share of the value apart, or less, are one point that was computed in two ways. */
    private static final double SAME_POINT = 1e-12;

    /**
     * Weighs all histories.
     *
     * @param latents each history's value of the number, before any censoring
     * @return whether several histories spread their probability over many values, as those of a mixture do
     */
    boolean observe(List<History> histories, List<Expr> latents, Evidence evidence) {
        List<List<Case>> forms = IntStream.range(0, histories.size())
                .mapToObj(h -> cases.of(histories.get(h), latents.get(h), evidence.counts()))
                .toList();
        Expr far = Expr.constant(Double.MAX_VALUE);
        Expr nearest = far;
        for (int h = 0; h < forms.size(); h++) {
            for (Case form : forms.get(h)) {
                Choice holds = histories.get(h).possible().and(form.where()).and(isAtPoint(form, evidence));
                nearest = holds.isConstant(0) ? nearest : nearest.min(holds.select(distance(form, evidence), far));
            }
        }
        Expr reach = nearest.plus(evidence.recorded().abs().times(SAME_POINT));
        Choice atPoint = far.minus(nearest).isPositive();
        for (int h = 0; h < forms.size(); h++) {
            histories.get(h).branch(forms.get(h), Case::where, (own, form) -> {
                if (form.isPoint() || form.isCount()) {
                    // Rounding may leave a value within reach of several points, and it belongs to the nearest.
                    Choice farther = form.isCount()
                            ? Choice.NEVER
                            : distance(form, evidence).minus(reach).isPositive();
                    own.exclude(evidence.counts()
                            .and(isAtPoint(form, evidence).not().or(farther)));
                }
                if (form.isCount()) {
                    own.weigh(evidence.counts().select(logCount(own, form.value(), evidence), Choice.NEVER));
                } else if (!form.isPoint()) {
                    spread(own, form, evidence, atPoint);
                }
            });
        }
        return forms.stream()
                        .filter(own -> !own.stream().allMatch(Case::isPoint))
                        .count()
                > 1;
    }

    private Choice isAtPoint(Case form, Evidence evidence) {
        if (form.isPoint()) {
            return rounding.matches(evidence.shown(), evidence.censor(form.value()));
        }
        return !form.isCount() ? Choice.NEVER : evidence.isCount() ? Choice.ALWAYS : isWhole(evidence.recorded());
    }

    private static Expr distance(Case form, Evidence evidence) {
        return form.isPoint()
                ? evidence.shown().minus(evidence.censor(form.value())).abs()
                : Choice.NEVER;
    }

    /** Adding 2⁵² and taking it away again rounds to a whole number. */
    private static Choice isWhole(Expr value) {
        return value.plus(0x1p52)
                .minus(0x1p52)
                .minus(value)
                .is(0)
                .and(value.negate().isPositive().not());
    }

    /** Weighs by the probability beyond a limit for the units that are at one, and by the density for the others. */
    private void spread(History history, Case form, Evidence evidence, Choice atPoint) {
        if (!form.value().isRandom()) {
            throw new Unavailable("this model gives " + evidence.name() + " no shock of its own, and so no density");
        }
        Choices.Side censoring = evidence.censoring();
        Choice inside = evidence.counts().and(censoring.active().not());
        history.exclude(inside.and(atPoint));
        if (form.last().isEmpty()) {
            Expr value = history.draw(form.value());
            choices.weighWithoutShock(history, value.minus(censoring.limit()), censoring);
            history.weigh(inside.select(choices.standIn().logDensity(value, evidence.recorded()), Choice.NEVER));
            return;
        }
        LastShock last = LastShock.around(history, form.last().get(), form.value());
        Interval earlier = history.interval(last.shock(), last.law());
        Choices.bound(history, last, censoring);
        Interval interval = history.take(last.shock(), last.law());
        Solver.Root root = last.at(evidence.recorded());
        history.excludeAtEdge(inside.and(root.outOfRange().or(beyondEnds(last, root.unknown(), evidence))));
        Expr logDensity =
                last.law().logDensity(root.unknown()).plus(root.slope().abs().log());
        history.weigh(inside.select(logDensity, interval.logMass()));
        for (Interval.Cut cut : earlier.cuts()) {
            requireMet(history, known(cut.condition(), last, evidence), inside.and(cut.active()), evidence);
        }
        // Later equations know the shock, except for the units whose number does not tell it.
        boolean partial = evidence.hasGaps() || !censoring.active().isConstant(0);
        Expr drawn =
                interval.drawn(Shocks.drawFor(last.shock(), !interval.cuts().isEmpty()));
        history.settle(last.shock(), partial ? inside.select(root.unknown(), drawn) : root.unknown());
    }

    /**
     * Returns where a shock would have to lie beyond an end of its range.
     *
     * @throws Unavailable if the parameters or the draws move that end of the number's range, since its density jumps there
     */
    private Choice beyondEnds(LastShock last, Expr shock, Evidence evidence) {
        Range needed = choices.ranges().valueOf(shock);
        Choice beyond = Choice.NEVER;
        for (int side = 0; side <= 1; side++) {
            double end = last.law().quantile(side);
            if (side == 0 ? needed.lower() < end : needed.upper() > end) {
                if (!cases.shocks()
                        .replacing(Map.of(last.shock(), Expr.constant(end)))
                        .apply(last.latent())
                        .isExogenous()) {
                    throw new Unavailable("this model gives " + evidence.name()
                            + " a bounded shock, so that its density jumps at an end that is not known");
                }
                beyond = beyond.or(shock.minus(end).times(2 * side - 1).isPositive());
            }
        }
        return beyond;
    }

    /** Weighs a history by an earlier choice that the number's shock made, and whose condition must be positive. */
    private void requireMet(History history, Expr condition, Choice active, Evidence evidence) {
        if (condition.isRandom()) {
            history.weigh(choices.standIn().logPositive(condition, active));
        } else {
            Expr slack = condition.isExogenous() ? rounding.error(evidence.recorded(), condition) : Choice.NEVER;
            history.exclude(active.and(condition.plus(slack).negate().isPositive()));
        }
    }

    /**
     * Returns an expression in the last shock with what the number says of it. The largest parts that the number
     * determines are solved for, so that a condition on the data does not seem to hold the parameters.
     */
    private Expr known(Expr expr, LastShock last, Evidence evidence) {
        Shocks shocks = cases.shocks();
        return Traversal.replacing(part -> shocks.open(part).isEmpty()
                        ? part
                        : Solver.of(shocks.numbering, part)
                                .solve(last.latent(), evidence.recorded())
                                .map(Solver.Root::unknown)
                                .filter(value -> shocks.open(value).isEmpty())
                                .orElse(null))
                .valueOf(expr);
    }

    /** The negative binomial, which with a dispersion of 0 is the Poisson distribution. */
    private static Expr logCount(History history, Expr value, Evidence evidence) {
        List<Expr> operands = value.operands();
        if (evidence.response() instanceof Response.Censored) {
            throw new Unavailable("this model censors the count " + evidence.name());
        } else if (!(operands.get(2).node() instanceof Node.Shock uniform
                && !Shocks.isDraw(uniform)
                && history.isFree(uniform))) {
            throw new Unavailable("this model needs the count " + evidence.name() + " where the data lack it");
        }
        Expr count = evidence.recorded().max(Choice.NEVER);
        Expr mean = history.draw(operands.get(0));
        Expr dispersion = history.draw(operands.get(1));
        if (mean.isExogenous()) {
            history.exclude(evidence.counts().and(count.isPositive()).and(mean.is(0)));
        }
        Expr common = count.isPositive()
                .select(count.times(Logs.of(mean)), Choice.NEVER)
                .minus(RisingProduct.LOG.of(count, Choice.ALWAYS));
        if (dispersion.isConstant(0)) {
            return common.minus(mean);
        }
        Expr logShare = Distribution.LOGISTIC.logCdf(
                Logs.of(mean).plus(Logs.of(dispersion)).negate());
        return common.plus(RisingProduct.LOG.of(count, dispersion))
                .plus(count.plus(Choice.ALWAYS.dividedBy(dispersion)).times(logShare));
    }
}

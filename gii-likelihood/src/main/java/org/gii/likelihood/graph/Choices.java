package org.gii.likelihood.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Solver;

/** The probabilities of discrete outcomes. */
record Choices(Cases cases, StandIn standIn, Traversal<Range> ranges) {
    /**
     * A latent value lies on one side of a limit.
     *
     * @param above where it lies above
     * @param active where that is known at all
     */
    record Side(Expr limit, Choice above, Choice active) {}

    /**
     * Weighs a history by the probability that a decision comes out at some level.
     *
     * @param operands the decision's operands in this history
     * @param level a constant, or a function of the data
     * @param active where the level is known
     */
    void decide(History history, Decision.Form form, List<Expr> operands, Expr level, Choice active) {
        switch (form) {
            case THRESHOLD -> constrain(history, operands.get(0), List.of(new Side(Choice.NEVER, level.is(1), active)));
            case ORDERED -> {
                List<Expr> cuts = operands.subList(1, operands.size());
                constrain(
                        history,
                        operands.get(0),
                        List.of(
                                new Side(
                                        at(level.minus(1), cuts),
                                        Choice.ALWAYS,
                                        active.and(level.is(0).not())),
                                new Side(
                                        at(level, cuts),
                                        Choice.NEVER,
                                        active.and(level.is(cuts.size()).not()))));
            }
            case HIGHEST -> {
                int count = operands.size() / 2;
                List<Choice> available = operands.subList(count, 2 * count).stream()
                        .map(Expr::asChoice)
                        .toList();
                highest(history, operands.subList(0, count), available, level, active);
            }
        }
    }

    private void constrain(History history, Expr latent, List<Side> sides) {
        sides.forEach(side -> history.draw(side.limit()));
        Choice matters = sides.stream().map(Side::active).reduce(Choice::or).orElseThrow();
        history.branch(cases.of(history, history.current(latent), matters), Case::where, (own, form) -> {
            Optional<LastShock> last = form.last().map(shock -> LastShock.around(own, shock, form.value()));
            for (Side side : sides) {
                if (last.isPresent()) {
                    bound(own, last.get(), side);
                } else {
                    weighWithoutShock(own, own.draw(form.value()).minus(own.current(side.limit())), side);
                }
            }
        });
    }

    /** Bounds the last shock of a latent value, so that the value lies on one side of a limit. */
    static void bound(History history, LastShock last, Side side) {
        if (side.active().isConstant(0)) {
            return;
        }
        Expr limit = history.current(side.limit());
        Expr sign = Logs.sign(side.above());
        Solver.Root root = last.at(limit);
        history.excludeAtEdge(side.active()
                .and(side.above().select(root.tooHigh(), root.tooLow()).asChoice()));
        Interval.Cut cut = new Interval.Cut(
                root.unknown(),
                root.slope().times(sign).isPositive().not(),
                side.active().and(root.outOfRange().not()),
                last.latent().minus(limit).times(sign));
        history.bound(last.shock(), history.take(last.shock(), last.law()).with(cut));
    }

    /** Weighs a history by the side of 0 on which an excess lies, whose shocks are all drawn. A tie counts as below. */
    void weighWithoutShock(History history, Expr excess, Side side) {
        if (excess.isRandom()) {
            history.weigh(standIn.logPositive(excess.times(Logs.sign(side.above())), side.active()));
        } else if (!side.active().isConstant(0)) {
            history.exclude(side.active()
                    .and(excess.isPositive().minus(side.above()).is(0).not()));
        }
    }

    private void highest(History history, List<Expr> utilities, List<Choice> available, Expr level, Choice active) {
        Optional<List<Expr>> indices = logitIndices(history, utilities);
        if (indices.isPresent()) {
            List<Expr> open = IntStream.range(0, utilities.size())
                    .mapToObj(j -> available.get(j).select(indices.get().get(j), Logs.IMPOSSIBLE))
                    .toList();
            history.weigh(active.select(at(level, open).minus(Logs.sum(open)), Choice.NEVER));
            return;
        }
        // The first way is that of the units which show no level, if there can be any.
        Function<Integer, Choice> made = chosen -> chosen < 0 ? active.not() : active.and(level.is(chosen));
        List<Integer> ways = IntStream.range(-1, utilities.size())
                .boxed()
                .filter(way -> !made.apply(way).isConstant(0))
                .toList();
        history.branch(ways, made, (own, chosen) -> {
            if (chosen >= 0) {
                beatRivals(own, utilities, available, chosen);
            }
        });
    }

    /** Returns each utility without its shock and in units of its scale, if these are Gumbel shocks of one scale. */
    private Optional<List<Expr>> logitIndices(History history, List<Expr> utilities) {
        Shocks shocks = history.shocks;
        List<Solver.Line> lines = new ArrayList<>();
        for (int j = 0; j < utilities.size(); j++) {
            history.hold(without(utilities, j));
            Expr utility = utilities.get(j);
            Optional<Solver.Line> line = shocks.open(utility).stream()
                    .filter(shock -> shock.distribution() == Distribution.GUMBEL && history.isFree(shock))
                    .flatMap(shock -> shocks.solver(shock).line(utility).stream())
                    .filter(own -> lines.isEmpty()
                            || shocks.numbering.same(
                                    own.coefficient(), lines.get(0).coefficient()))
                    .findFirst();
            if (line.isEmpty() || !isScale(line.get().coefficient(), shocks)) {
                return Optional.empty();
            }
            lines.add(line.get());
        }
        Expr scale = history.draw(lines.get(0).coefficient());
        history.weigh(Logs.excluding(scale.isPositive().not()));
        return Optional.of(lines.stream()
                .map(line -> history.draw(line.rest()).dividedBy(scale))
                .toList());
    }

    /** Tells whether a coefficient is positive for everyone, or for no one at parameter values that a search rejects. */
    private boolean isScale(Expr coefficient, Shocks shocks) {
        Range range = ranges.valueOf(coefficient);
        if (range.lower() > 0 || range.upper() <= 0 || coefficient.isRandom()) {
            return range.lower() > 0;
        }
        return coefficient.isExogenous()
                ? !cases.occurs(coefficient.isPositive().not())
                : !shocks.usesData(coefficient);
    }

    /** Takes one rival after another, which for correlated normal shocks is the GHK simulator. */
    private void beatRivals(History history, List<Expr> utilities, List<Choice> available, int chosen) {
        history.exclude(available.get(chosen).not());
        int last = chosen == utilities.size() - 1 ? chosen - 1 : utilities.size() - 1;
        for (int rival = 0; rival < utilities.size(); rival++) {
            if (rival != chosen) {
                history.hold(
                        rival == last
                                ? List.of()
                                : Stream.concat(
                                                Stream.of(utilities.get(chosen)),
                                                utilities.stream().skip(rival + 1))
                                        .toList());
                // A tie goes to the earlier alternative.
                Expr lead = utilities.get(Math.max(chosen, rival)).minus(utilities.get(Math.min(chosen, rival)));
                Choice above = chosen > rival ? Choice.ALWAYS : Choice.NEVER;
                constrain(history, lead, List.of(new Side(Choice.NEVER, above, available.get(rival))));
            }
        }
    }

    /** Returns the element at a place that the data give; the first if the place is out of range. */
    private static Expr at(Expr place, List<Expr> elements) {
        Expr picked = elements.get(0);
        for (int j = 1; j < elements.size(); j++) {
            picked = place.is(j).select(elements.get(j), picked);
        }
        return picked;
    }

    private static List<Expr> without(List<Expr> all, int left) {
        return Stream.concat(all.stream().limit(left), all.stream().skip(left + 1))
                .toList();
    }
}

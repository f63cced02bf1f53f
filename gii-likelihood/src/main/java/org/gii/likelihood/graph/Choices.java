package org.gii.likelihood.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.algebra.Solver;

/** The probabilities of discrete outcomes. */
record Choices(StandIn standIn) {
    /**
     * A latent value lies on one side of a limit.
     *
     * @param above where it lies above
     * @param active where that is known at all
     */
    record Side(Expr limit, Choice above, Choice active) {}

    /**
     * Returns a history in which a decision has come out at some level.
     *
     * @param operands the decision's operands in this history
     * @param level a constant, or a function of the data
     * @param active where the level is known
     */
    History decide(History history, Decision.Form form, List<Expr> operands, Expr level, Choice active) {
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
                return highest(history, operands.subList(0, count), available, level, active);
            }
        }
        return history;
    }

    /** Bounds the last shock of a latent value, so that it lies on given sides of some limits. */
    void constrain(History history, Expr latent, List<Side> sides) {
        sides.forEach(side -> history.draw(side.limit()));
        Optional<LastShock> found = LastShock.of(history, latent);
        Expr value = found.map(LastShock::latent).orElseGet(() -> history.draw(latent));
        for (Side side : sides) {
            if (side.active().isConstant(0)) {
                continue;
            }
            Expr limit = history.current(side.limit());
            Expr sign = Logs.sign(side.above());
            Expr condition = value.minus(limit).times(sign);
            if (found.isEmpty()) {
                history.weigh(standIn.logPositive(condition, side.active()));
            } else {
                LastShock last = found.get();
                Solver.Root root = last.at(limit);
                Choice below = root.slope().times(sign).isPositive().not();
                history.bound(
                        last.shock(),
                        history.take(last.shock(), last.law())
                                .with(new Interval.Cut(root.unknown(), below, side.active(), condition)));
            }
        }
    }

    private History highest(History history, List<Expr> utilities, List<Choice> available, Expr level, Choice active) {
        Optional<List<Expr>> indices = logitIndices(history, utilities);
        if (indices.isPresent()) {
            List<Expr> open = IntStream.range(0, utilities.size())
                    .mapToObj(j -> available.get(j).select(indices.get().get(j), Logs.IMPOSSIBLE))
                    .toList();
            history.weigh(active.select(at(level, open).minus(Logs.sum(open)), Choice.NEVER));
            return history;
        }
        History joined = history.copy();
        for (int chosen = 0; chosen < utilities.size(); chosen++) {
            Choice made = active.and(level.is(chosen));
            if (!made.isConstant(0)) {
                History own = history.copy();
                beatRivals(own, utilities, available, chosen);
                joined = made.isConstant(1) ? own : History.either(made, own, joined);
            }
        }
        return joined;
    }

    /** Returns each utility without its shock and in units of its scale, if these are Gumbel shocks of one scale. */
    private static Optional<List<Expr>> logitIndices(History history, List<Expr> utilities) {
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
            if (line.isEmpty() || line.get().coefficient().isPositive().isConstant(0)) {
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

    /** Takes one rival after another, which for correlated normal shocks is the GHK simulator. */
    private void beatRivals(History history, List<Expr> utilities, List<Choice> available, int chosen) {
        history.weigh(Logs.excluding(available.get(chosen).not()));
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
                constrain(
                        history,
                        utilities.get(chosen).minus(utilities.get(rival)),
                        List.of(new Side(Choice.NEVER, Choice.ALWAYS, available.get(rival))));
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

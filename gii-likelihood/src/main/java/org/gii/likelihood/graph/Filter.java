package org.gii.likelihood.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Rounding;
import org.gii.api.model.Response;
import org.gii.likelihood.tape.Tilt;

/**
 * Runs a model forward with the data in place of its outcomes. An unobserved choice splits each {@link History}, and
 * histories with the same future are added up again, as in the forward pass of a hidden Markov model.
 */
final class Filter {
    /** The work grows with the histories, which double with each unobserved choice that the future remembers. */
    private static final int MOST_HISTORIES = 128;

    /** In more dimensions than this, a posterior is too far from any normal for draws to find it. */
    private static final int MOST_DRAWS = 40;

    /** Quadrature integrates this many exactly. */
    private static final int FEW_DRAWS = 2;

    private final Shocks shocks = new Shocks();
    private final Schedule schedule;
    private final Conditional.Draws allowed;
    private final StandIn standIn = new StandIn();
    private final Choices choices;
    private final Numbers numbers;
    private final Jumps jumps = new Jumps();
    private final Contradictions contradictions;
    private final boolean isCrossSection;
    private final Set<Integer> draws = new HashSet<>();
    private final Traversal<Boolean> admitted = new Traversal<>(expr -> expr.isRandom() ? null : true, this::admit);
    private List<History> histories;
    private boolean latentStates;
    private boolean passing;
    private int now;

    /** The period of the earliest unobserved choice that the histories differ in; −1 for a type. */
    private int splitSincePeriod = Integer.MAX_VALUE;

    /** Sets up a run, which adds the rows that it finds impossible to some contradictions, even if it then gives up. */
    Filter(Estimation estimation, Conditional.Draws allowed, List<Expr> traits, Contradictions contradictions) {
        Panel panel = estimation.sample().panel();
        Rounding rounding = new Rounding(panel);
        Traversal<Range> ranges = Range.within(estimation.parameters());
        List<Evidence> outcomes = Evidence.of(estimation, shocks.numbering, rounding);
        outcomes.stream()
                .filter(evidence -> evidence.source() == Evidence.Source.NUMBER)
                .forEach(number -> contradictions.addOutside(
                        number, ranges.valueOf(number.parts().get(0)), rounding));
        Cases cases = new Cases(shocks, estimation.sample());
        this.choices = new Choices(cases, standIn, ranges);
        this.numbers = new Numbers(cases, choices, rounding);

        this.contradictions = contradictions;
        this.isCrossSection = panel.periods() == 1;
        this.schedule = new Schedule(outcomes, traits, shocks.numbering);
        this.allowed = allowed;
        this.histories = List.of(new History(shocks));
    }

    Conditional run() {
        for (now = 0; now < schedule.steps().size(); now++) {
            Schedule.Step step = schedule.steps().get(now);
            if (step instanceof Schedule.Compute compute) {
                histories.forEach(history -> compute(history, compute));
            } else if (step instanceof Schedule.Decide decide) {
                Runnable split = () -> histories = histories.stream()
                        .flatMap(history -> decide(history, decide))
                        .toList();
                decide.evidence().ifPresentOrElse(evidence -> explain(evidence, split), split);
            } else if (step instanceof Schedule.Observe observe) {
                explain(observe.evidence(), () -> observe(observe));
            } else if (step instanceof Schedule.Expect expect) {
                histories.forEach(history -> history.weigh(
                        history.draw(read(history, expect).get(0)).times(Expr.of(new Tilt(expect.index())))));
            }
            endStep();
        }
        return new Conditional(History.sum(histories).logWeights(), latentStates, standIn.isUsed());
    }

    /** Takes the step that explains an outcome, and notes the units for which it leaves no history possible. */
    private void explain(Evidence evidence, Runnable step) {
        latentStates |= splitSincePeriod < evidence.period() && histories.size() > 1;
        Choice before = History.possible(histories);
        step.run();
        Choice after = History.possible(histories);
        if (!shocks.numbering.same(before, after)) {
            contradictions.add(evidence, before.and(after.not()));
        }
    }

    private void compute(History history, Schedule.Compute step) {
        Expr expr = step.expr();
        List<Expr> operands = read(history, step);
        if (expr.node() instanceof Node.Revealed) {
            write(history, expr, operands.get(0));
            return;
        }
        // No outcome counts where a selection would take a missing branch, so the other can stand for both.
        int missing = expr.node() != Operator.SELECT ? 0 : isMissing(expr, 2) ? 2 : isMissing(expr, 1) ? 1 : 0;
        write(history, expr, missing > 0 ? operands.get(3 - missing) : jumps.inStep(expr.withOperands(operands)));
    }

    private Stream<History> decide(History history, Schedule.Decide step) {
        Decision decision = step.decision();
        List<Expr> operands = read(history, step);
        Optional<Evidence> evidence = step.evidence();
        if (evidence.isEmpty() && operands.stream().noneMatch(Expr::isRandom)) {
            decision.outputs()
                    .forEach(output -> write(
                            history,
                            output,
                            jumps.inStep(output.withOperands(operands)).asChoice()));
            return Stream.of(history);
        }
        boolean remembered = decision.outputs().stream().anyMatch(output -> schedule.isNeededAfter(now, output));
        if (evidence.isPresent() && !(evidence.get().isHidden() && remembered)) {
            return Stream.of(
                    at(history, decision, operands, step.level(), evidence.get().counts()));
        }
        int latest = operands.stream()
                .flatMap(operand -> shocks.open(operand).stream())
                .mapToInt(Node.Shock::period)
                .max()
                .orElse(Integer.MAX_VALUE);
        splitSincePeriod = evidence.isEmpty() ? Math.min(splitSincePeriod, latest) : splitSincePeriod;
        return IntStream.range(0, decision.levels()).mapToObj(level -> {
            History own = history.copy();
            if (evidence.isPresent()) {
                own.exclude(evidence.get().counts().and(step.level().is(level).not()));
            } else if (latest < 0 || isCrossSection) {
                own.enterType(now, level);
            }
            return at(own, decision, operands, Expr.constant(level), Choice.ALWAYS);
        });
    }

    private History at(History history, Decision decision, List<Expr> operands, Expr level, Choice active) {
        for (int j = 0; j < decision.outputs().size(); j++) {
            write(history, decision.outputs().get(j), decision.output(j, level));
        }
        choices.decide(history, decision.form(), operands, level, active);
        return history;
    }

    private void observe(Schedule.Observe step) {
        Evidence evidence = step.evidence();
        List<List<Expr>> values =
                histories.stream().map(history -> read(history, step)).toList();
        for (int h = 0; h < histories.size(); h++) {
            History history = histories.get(h);
            List<Expr> own = values.get(h);
            for (int j = 0; j < evidence.parts().size(); j++) {
                // A choice that some units lack keeps its value in this history, which is excluded where the data
                // differ.
                Expr known = evidence.recordedPart(j);
                Expr hidden =
                        known instanceof Choice ? own.get(j) : evidence.counts().select(known, own.get(j));
                write(history, evidence.parts().get(j), evidence.isHidden() ? hidden : known);
            }
        }
        if (evidence.isNumber()) {
            latentStates |= numbers.observe(
                    histories,
                    values.stream().map(own -> own.get(own.size() - 1)).toList(),
                    evidence);
        } else if (evidence.response() instanceof Response.Binary || evidence.response() instanceof Response.Discrete) {
            IntStream.range(0, values.size()).forEach(h -> requireMatch(histories.get(h), evidence, values.get(h)));
        } else {
            throw new Unavailable("this model has an outcome of an unknown kind, " + evidence.name());
        }
    }

    /** Excludes a history where the choices that it has made give another outcome than the data's. */
    private static void requireMatch(History history, Evidence evidence, List<Expr> parts) {
        if (parts.stream().anyMatch(Expr::isRandom)) {
            throw new Unavailable(
                    "this model does not make " + evidence.name() + " from thresholds and highest utilities");
        }
        Choice differs = IntStream.range(0, parts.size())
                .mapToObj(
                        j -> parts.get(j).minus(evidence.recordedPart(j)).is(0).not())
                .reduce(Choice.NEVER, Choice::or);
        history.exclude(evidence.counts().and(differs));
    }

    /** Returns what a step reads in a history, which then forgets what no later step needs. */
    private List<Expr> read(History history, Schedule.Step step) {
        List<Expr> values = step.reads().stream()
                .map(expr -> expr.isRandom()
                        ? history.value(shocks.numbering.of(expr))
                        : Evidence.filled(jumps.inWhole(expr)))
                .toList();
        step.reads().stream()
                .filter(expr -> expr.isRandom() && !schedule.isNeededAfter(now, expr))
                .forEach(expr -> history.forget(shocks.numbering.of(expr)));
        return values;
    }

    private void write(History history, Expr expr, Expr value) {
        if (expr.isRandom() && schedule.isNeededAfter(now, expr)) {
            history.set(shocks.numbering.of(expr), value);
        }
    }

    private void endStep() {
        for (History history : histories) {
            history.endStep();
            history.logWeights().forEach(admitted::valueOf);
        }
        if (histories.size() > 1) {
            Map<List<Integer>, List<History>> byState = new LinkedHashMap<>();
            histories.forEach(history -> byState.computeIfAbsent(history.state(), unseen -> new ArrayList<>())
                    .add(history));
            histories = byState.values().stream().map(History::sum).toList();
        }
        if (histories.size() == 1) {
            splitSincePeriod = Integer.MAX_VALUE;
        } else if (histories.size() > MOST_HISTORIES) {
            throw new Unavailable("this model has over " + MOST_HISTORIES
                    + " combinations of unobserved choices on which its future depends");
        }
    }

    private boolean admit(Expr expr, List<Boolean> unusedOperands) {
        if (expr.node() instanceof Node.Count) {
            throw new Unavailable("this model depends on a count that is not observed");
        } else if (expr.node() instanceof Node.Solved) {
            throw new Unavailable("this model solves a problem at a state that is neither observed nor one of a few");
        } else if (expr.node() instanceof Node.Shock draw) {
            draws.add(draw.index());
            passing |= !Shocks.isOwn(draw);
            if (allowed == Conditional.Draws.SIMPLE
                    && (Shocks.isTruncated(draw) || (passing && draws.size() > FEW_DRAWS))) {
                throw new Unavailable("this model needs draws in each period");
            } else if (draws.size() > MOST_DRAWS) {
                throw new Unavailable("this model has over " + MOST_DRAWS
                        + " shocks for each unit that cannot be integrated exactly");
            }
        }
        return true;
    }

    private static boolean isMissing(Expr selection, int branch) {
        return selection.operands().get(branch).isKnown().isConstant(0);
    }
}

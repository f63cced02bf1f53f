package org.gii.core.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.formula.DataValues;
import org.gii.api.result.Effect;
import org.gii.api.result.PeriodEffect;
import org.gii.core.model.Recording;
import org.gii.core.simulation.Simulator;

/**
 * Says what is averaged for each kind of effect. The covariates are treated as fixed. If the model stops, the average is over
 * the rows that there are, with the shocks drawn as for the whole population and not for its survivors.
 */
public final class Effects {
    private final Recording recording;
    private final Simulator simulator;
    private final EffectEvaluator evaluator;
    private final List<Quantity> quantities;

    /** Sets up the effects of a recorded model at an estimate. */
    public Effects(Recording recording, Simulator simulator, double[] estimates, double[][] covariance) {
        this.recording = recording;
        this.simulator = simulator;
        this.evaluator = new EffectEvaluator(recording, simulator, estimates, covariance);
        this.quantities = Quantity.of(recording).stream()
                .filter(quantity -> !quantity.redundant())
                .toList();
        requireNoLagOfStop(recording, quantities);
    }

    /** Returns the effect of each covariate, and of each lagged choice, on each outcome. */
    public List<Effect> marginal() {
        return effects(Contrast.all(recording, quantities), false);
    }

    /** Returns the elasticity of each outcome's mean with respect to each covariate that is a number. */
    public List<Effect> elasticities() {
        return effects(Contrast.proportional(recording, quantities), true);
    }

    /** Returns the short-run effects with the earlier outcomes as the data have them; none if no outcome has a lag. */
    public List<Effect> atObservedLags() {
        List<Effect> effects = new ArrayList<>();
        List<Quantity> observed = ObservedLags.of(recording, quantities);
        for (Contrast contrast : observed.isEmpty() ? List.<Contrast>of() : Contrast.all(recording, quantities)) {

            simulator.announce("effects of " + contrast.variable());
            effects.addAll(evaluator.of(
                    contrast,
                    version -> averages(
                            observed,
                            ObservedLags.after(version, recording),
                            Effect.Horizon.OBSERVED_LAGS,
                            quantity -> t -> t == quantity.period(),
                            Quantity::counts),
                    false));
        }
        return effects;
    }

    private List<Effect> effects(List<Contrast> contrasts, boolean relative) {
        List<Effect> effects = new ArrayList<>();
        for (Contrast contrast : contrasts) {
            simulator.announce("effects of " + contrast.variable());
            IntFunction<IntPredicate> only = period -> t -> t == period;
            boolean lingers = contrast.lasting()
                    && quantities.stream()
                            .anyMatch(q -> !contrast.to()
                                    .apply(t -> t != q.period())
                                    .apply(q.value())
                                    .equals(q.value()));
            Effect.Horizon horizon = lingers || !contrast.lasting() ? Effect.Horizon.SHORT_RUN : Effect.Horizon.STATIC;
            IntPredicate always = t -> true;
            effects.addAll(evaluator.of(
                    contrast,
                    version -> {
                        List<AveragedCells> averages = new ArrayList<>(averages(
                                quantities,
                                version,
                                horizon,
                                quantity -> only.apply(quantity.period()),
                                Quantity::counts));
                        if (lingers) {
                            averages.addAll(averages(
                                    quantities, version, Effect.Horizon.LONG_RUN, quantity -> always, this::isLast));
                        }
                        return averages;
                    },
                    relative));
        }
        return effects;
    }

    /** Returns each outcome's mean as the data are, its mean after some assignments, and the difference. */
    public List<Effect> whatIf(List<String> assignments) {
        return evaluator.changes(
                stages(assignments).stream()
                        .flatMap(contrast -> throughout(quantities, contrast))
                        .toList(),
                false);
    }

    /** Returns the same for each period. */
    public List<PeriodEffect> byPeriod(List<String> assignments) {
        List<Contrast> stages = stages(assignments);
        List<String> outcomes =
                quantities.stream().map(Quantity::label).distinct().toList();
        List<Quantity> changed = new ArrayList<>();
        List<AveragedCells> averages = new ArrayList<>();
        for (Quantity quantity : quantities.stream()
                .sorted(Comparator.comparingInt(each -> outcomes.indexOf(each.label())))
                .toList()) {
            List<AveragedCells> pair = Stream.of(stages.get(0), stages.get(2))
                    .flatMap(contrast -> throughout(List.of(quantity), contrast))
                    .toList();
            if (pair.size() == 2
                    && Arrays.stream(new DataValues(recording.data()).of(quantity.counts()))
                            .anyMatch(counts -> counts > 0)) {
                changed.add(quantity);
                averages.addAll(pair);
            }
        }
        List<Effect> effects = evaluator.changes(averages, false);
        return IntStream.range(0, changed.size())
                .mapToObj(i -> new PeriodEffect(
                        changed.get(i).label(),
                        changed.get(i).period() + 1,
                        effects.get(2 * i).estimate().estimate(),
                        effects.get(2 * i + 1).estimate()))
                .toList();
    }

    /** Returns the contrasts that give the means before and after some assignments, and their difference. */
    private List<Contrast> stages(List<String> assignments) {
        simulator.announce("what-if");
        UnaryOperator<Expr> changed = Counterfactual.of(assignments, recording).of(quantities);
        UnaryOperator<Expr> same = UnaryOperator.identity();
        UnaryOperator<Expr> nothing = value -> Choice.NEVER;
        String name = String.join("; ", assignments);
        return List.of(
                new Contrast(name, "before", periods -> same, periods -> nothing, true),
                new Contrast(name, "after", periods -> changed, periods -> nothing, true),
                new Contrast(name, "difference", periods -> changed, periods -> same, true));
    }

    private static Stream<AveragedCells> throughout(List<Quantity> some, Contrast contrast) {
        IntPredicate always = t -> true;
        return averages(some, contrast, Effect.Horizon.ALL_PERIODS, quantity -> always, Quantity::counts).stream();
    }

    /** Refuses outcomes that depend on the choice to leave: simulated histories would go on from states that none can. */
    private static void requireNoLagOfStop(Recording recording, List<Quantity> quantities) {
        Map<List<Expr>, Integer> exits = new HashMap<>();
        Predicate<Expr> isChoice =
                expr -> expr.isRandom() && (expr.node() == Operator.POSITIVE || expr.node() instanceof Node.Highest);
        for (int t = 0; t < recording.data().periods(); t++) {
            int period = t;
            // The levels of one category share their operands.
            new Traversal<Integer>(
                            expr -> isChoice.test(expr)
                                    ? exits.computeIfAbsent(expr.operands(), unseen -> period)
                                    : null,
                            (expr, operands) -> period)
                    .valueOf(recording.stop(t));
        }
        Traversal<Integer> earliest = new Traversal<>(
                expr -> null,
                (expr, operands) -> operands.stream()
                        .reduce(
                                isChoice.test(expr)
                                        ? exits.getOrDefault(expr.operands(), Integer.MAX_VALUE)
                                        : Integer.MAX_VALUE,
                                Math::min));
        for (Quantity quantity : exits.isEmpty() ? List.<Quantity>of() : quantities) {
            if (earliest.valueOf(quantity.value()) < quantity.period()) {
                throw new InputException(
                        quantity.label() + " depends on earlier values of the choice by which the model stops, so an"
                                + " average effect would count histories that have ended; compare predictions with and without the change instead");
            }
        }
    }

    /** Returns an average for each outcome that the contrast affects in some period. */
    private static List<AveragedCells> averages(
            List<Quantity> quantities,
            Contrast contrast,
            Effect.Horizon horizon,
            Function<Quantity, IntPredicate> changed,
            Function<Quantity, Choice> counted) {
        Map<String, AveragedCells> byOutcome = new LinkedHashMap<>();
        Map<IntPredicate, List<UnaryOperator<Expr>>> versions = new HashMap<>();
        Set<String> affected = new HashSet<>();
        for (Quantity quantity : quantities) {
            List<UnaryOperator<Expr>> pair = versions.computeIfAbsent(
                    changed.apply(quantity),
                    periods -> List.of(
                            contrast.to().apply(periods), contrast.from().apply(periods)));
            Expr to = pair.get(0).apply(quantity.value());
            Expr from = pair.get(1).apply(quantity.value());
            // A period without an earlier outcome says nothing about state dependence.
            if (to.equals(from) && !contrast.lasting()) {
                continue;
            }
            byOutcome
                    .computeIfAbsent(
                            quantity.label(), label -> new AveragedCells(label, contrast, horizon, new ArrayList<>()))
                    .cells()
                    .add(new AveragedCells.Cell(quantity.period(), counted.apply(quantity), to, from));
            if (!to.equals(from)) {
                affected.add(quantity.label());
            }
        }
        return byOutcome.values().stream()
                .filter(average -> affected.contains(average.outcome()))
                .toList();
    }

    private Choice isLast(Quantity quantity) {
        return quantities.stream()
                .filter(later -> later.label().equals(quantity.label()) && later.period() > quantity.period())
                .map(later -> later.counts().not())
                .reduce(quantity.counts(), Choice::and);
    }
}

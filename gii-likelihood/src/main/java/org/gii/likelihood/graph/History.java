package org.gii.likelihood.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;

/**
 * One way in which a unit's unobserved choices may have gone so far: the values that later equations still need, and the
 * log probability of these choices and of the outcomes, given the draws. It is changed in place.
 */
final class History {
    /** Each type that is kept apart takes an integral of its own. */
    private static final int MOST_TYPES = 16;

    final Shocks shocks;

    /** By the number of the model's expression. */
    private final SortedMap<Integer, Expr> values;

    private final SortedMap<Node.Shock, Interval> intervals = new TreeMap<>(Comparator.comparingInt(Node.Shock::index));

    /** The shocks that the present step has settled, which the expressions in its hands may still hold. */
    private final Map<Node.Shock, Expr> settled = new HashMap<>();

    private List<Expr> held = List.of();

    /** The log probability for each type, which is known by the decisions that make it. */
    private Map<List<Integer>, Expr> logWeights = new LinkedHashMap<>(Map.of(List.of(), Choice.NEVER));

    /** Where the data do not rule this history out. Elsewhere its weights mean nothing. */
    private Choice possible = Choice.ALWAYS;

    History(Shocks shocks) {
        this(shocks, new TreeMap<>());
    }

    private History(Shocks shocks, SortedMap<Integer, Expr> values) {
        this.shocks = shocks;
        this.values = values;
    }

    History copy() {
        History copy = new History(shocks, new TreeMap<>(values));
        copy.intervals.putAll(intervals);
        copy.settled.putAll(settled);
        copy.held = held;
        copy.logWeights = new LinkedHashMap<>(logWeights);
        copy.possible = possible;
        return copy;
    }

    Expr value(int number) {
        return Objects.requireNonNull(values.get(number));
    }

    void set(int number, Expr value) {
        values.put(number, value);
    }

    void forget(int number) {
        values.remove(number);
    }

    /** Returns the log probability for each type. */
    List<Expr> logWeights() {
        return logWeights.values().stream().map(this::ifPossible).toList();
    }

    Choice possible() {
        return possible;
    }

    /** Multiplies the probability by another, given as its logarithm. */
    void weigh(Expr logProbability) {
        logWeights.replaceAll((type, logWeight) -> logWeight.plus(logProbability));
    }

    /**
     * Rules this history out where a condition holds.
     *
     * @throws Unavailable unless the data settle that, since the likelihood would jump
     */
    void exclude(Choice condition) {
        if (!condition.isExogenous()) {
            throw Jumps.refusal();
        }
        possible = possible.and(condition.not());
    }

    /** Does the same for a condition near which the probability falls to 0 smoothly, so that it may hold anything. */
    void excludeAtEdge(Choice condition) {
        if (condition.isExogenous()) {
            exclude(condition);
        } else {
            weigh(Logs.excluding(condition));
        }
    }

    /** Marks this history as that of a type: a decision that a unit takes once, at some step, has come out at a level. */
    void enterType(int step, int level) {
        Map<List<Integer>, Expr> marked = new LinkedHashMap<>();
        logWeights.forEach((type, logWeight) ->
                marked.put(Stream.concat(type.stream(), Stream.of(step, level)).toList(), logWeight));
        logWeights = marked;
    }

    /** Names the expressions that the present step has yet to use, whose shocks are therefore still needed. */
    void hold(List<Expr> pending) {
        held = pending;
    }

    /** Returns an expression of the present step with the values of the shocks that have been settled since. */
    Expr current(Expr expr) {
        return settled.isEmpty() ? expr : shocks.replacing(settled).apply(expr);
    }

    /** Tells whether nothing else needs or constrains a shock, so that it can be integrated out at once. */
    boolean isFree(Node.Shock shock) {
        return !intervals.containsKey(shock) && !isNeeded(shock);
    }

    boolean isBounded(Node.Shock shock) {
        return intervals.containsKey(shock);
    }

    /** Returns what is known of a shock. */
    Interval interval(Node.Shock shock, Distribution law) {
        return intervals.getOrDefault(shock, new Interval(law, List.of()));
    }

    /** Does the same, and forgets it. The caller accounts for its probability. */
    Interval take(Node.Shock shock, Distribution law) {
        Interval interval = interval(shock, law);
        intervals.remove(shock);
        return interval;
    }

    void bound(Node.Shock shock, Interval interval) {
        intervals.put(shock, interval);
    }

    /** Gives a shock its value, which holds no open shock. */
    void settle(Node.Shock shock, Expr value) {
        settled.put(shock, value);
        UnaryOperator<Expr> rewriting = shocks.replacing(Map.of(shock, value));
        values.replaceAll((number, old) -> rewriting.apply(old));
    }

    /** Draws all of an expression's open shocks that fail a test, and returns it with the draws. */
    Expr drawExcept(Expr expr, Predicate<Node.Shock> kept) {
        shocks.open(current(expr)).stream().filter(kept.negate()).forEach(this::draw);
        return current(expr);
    }

    /** Draws all of an expression's open shocks, and returns it with the draws. */
    Expr draw(Expr expr) {
        return drawExcept(expr, shock -> false);
    }

    /** Ends a step. A bounded shock that nothing needs any more leaves just the probability of its interval. */
    void endStep() {
        held = List.of();
        settled.clear();
        for (Node.Shock shock : List.copyOf(intervals.keySet())) {
            if (!isNeeded(shock)) {
                weigh(Objects.requireNonNull(intervals.remove(shock)).logMass());
            }
        }
    }

    /** Returns what the future depends on. Histories that agree in it can be added up. */
    List<Integer> state() {
        Stream<Expr> bounds = intervals.values().stream()
                .flatMap(interval -> interval.cuts().stream())
                .flatMap(cut -> Stream.of(cut.condition(), cut.active()));
        return Stream.concat(values.values().stream(), bounds)
                .map(shocks.numbering::of)
                .toList();
    }

    /**
     * Returns the sum of histories with the same {@link #state}. Types whose probabilities hold draws are kept apart: given
     * the outcomes, the draws lie elsewhere for each type, and one set of nodes would find only one of those places.
     */
    static History sum(List<History> alike) {
        History first = alike.get(0);
        if (alike.size() == 1) {
            return first;
        }
        Map<List<Integer>, List<Expr>> terms = new LinkedHashMap<>();
        alike.forEach(history -> history.logWeights.forEach((type, logWeight) ->
                terms.computeIfAbsent(type, unseen -> new ArrayList<>()).add(history.ifPossible(logWeight))));
        List<Expr> all = terms.values().stream().flatMap(List::stream).toList();
        boolean apart = terms.size() <= MOST_TYPES && all.stream().anyMatch(Expr::isRandom);
        first.logWeights = new LinkedHashMap<>();
        (apart ? terms : Map.of(List.<Integer>of(), all))
                .forEach((type, own) -> first.logWeights.put(type, Logs.sum(own)));
        first.possible = possible(alike);
        return first;
    }

    /** Returns where the data leave any of some histories possible. */
    static Choice possible(List<History> histories) {
        return histories.stream().map(History::possible).distinct().reduce(Choice.NEVER, Choice::or);
    }

    /**
     * Takes a part of a step in several ways, of which the data choose one for each unit. A unit for which no condition
     * holds goes the first way.
     */
    <T> void branch(List<T> ways, Function<T, Choice> where, BiConsumer<History, T> step) {
        List<History> others = ways.stream().skip(1).map(way -> copy()).toList();
        step.accept(this, ways.get(0));
        for (int w = 1; w < ways.size(); w++) {
            step.accept(others.get(w - 1), ways.get(w));
            follow(where.apply(ways.get(w)), others.get(w - 1));
        }
    }

    /** Becomes another history of the same step, where the data meet a condition. */
    private void follow(Choice condition, History other) {
        Set<Node.Shock> touched = new TreeSet<>(Comparator.comparingInt(Node.Shock::index));
        for (History history : List.of(this, other)) {
            touched.addAll(history.intervals.keySet());
            touched.addAll(history.settled.keySet());
        }
        touched.removeIf(
                shock -> intervals.containsKey(shock) && intervals.get(shock).equals(other.intervals.get(shock)));
        for (History history : List.of(this, other)) {
            touched.stream()
                    .filter(shock -> !history.settled.containsKey(shock))
                    .forEach(history::draw);
        }
        values.replaceAll((number, own) -> pick(condition, other.value(number), own));
        settled.replaceAll((shock, own) -> pick(condition, Objects.requireNonNull(other.settled.get(shock)), own));
        logWeights.replaceAll((type, own) -> pick(condition, Objects.requireNonNull(other.logWeights.get(type)), own));
        possible = pick(condition, other.possible, possible).asChoice();
    }

    private Expr ifPossible(Expr logWeight) {
        return possible.select(logWeight, Logs.IMPOSSIBLE);
    }

    private Expr pick(Choice condition, Expr ifMet, Expr otherwise) {
        return shocks.numbering.same(ifMet, otherwise) ? ifMet : condition.select(ifMet, otherwise);
    }

    private void draw(Node.Shock shock) {
        Interval interval = take(shock, shock.distribution());
        weigh(interval.logMass());
        settle(shock, interval.drawn(Shocks.drawFor(shock, !interval.cuts().isEmpty())));
    }

    private boolean isNeeded(Node.Shock shock) {
        return Stream.concat(values.values().stream(), held.stream())
                .anyMatch(value -> shocks.open(value).contains(shock));
    }
}

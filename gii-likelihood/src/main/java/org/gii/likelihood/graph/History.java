package org.gii.likelihood.graph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;

/**
 * One way in which a unit's unobserved choices may have gone so far: the values that later equations still need, and the
 * log probability of these choices and of the outcomes, given the draws. It is changed in place.
 */
final class History {
    final Shocks shocks;

    /** By the number of the model's expression. */
    private final SortedMap<Integer, Expr> values;

    private final SortedMap<Node.Shock, Interval> intervals = new TreeMap<>(Comparator.comparingInt(Node.Shock::index));

    /** The shocks that the present step has settled, which the expressions in its hands may still hold. */
    private final Map<Node.Shock, Expr> settled = new HashMap<>();

    private List<Expr> held = List.of();
    private Expr logWeight = Choice.NEVER;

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
        copy.logWeight = logWeight;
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

    Expr logWeight() {
        return logWeight;
    }

    /** Multiplies the probability by another, given as its logarithm. */
    void weigh(Expr logProbability) {
        logWeight = logWeight.plus(logProbability);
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

    /** Removes and returns what is known of a shock. The caller accounts for its probability. */
    Interval take(Node.Shock shock, Law law) {
        return Objects.requireNonNullElseGet(intervals.remove(shock), () -> new Interval(law, List.of()));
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

    /** Returns the sum of histories with the same {@link #state}. */
    static History sum(List<History> alike) {
        History first = alike.get(0);
        first.logWeight = Logs.sum(alike.stream().map(History::logWeight).toList());
        return first;
    }

    /** Returns one history where the data meet a condition, and another elsewhere. Both come from the same step. */
    static History either(Choice condition, History ifMet, History otherwise) {
        Set<Node.Shock> touched = new TreeSet<>(Comparator.comparingInt(Node.Shock::index));
        for (History history : List.of(ifMet, otherwise)) {
            touched.addAll(history.intervals.keySet());
            touched.addAll(history.settled.keySet());
        }
        for (History history : List.of(ifMet, otherwise)) {
            touched.stream()
                    .filter(shock -> !history.settled.containsKey(shock))
                    .forEach(history::draw);
        }
        History joined = ifMet.copy();
        joined.values.replaceAll((number, value) -> joined.pick(condition, value, otherwise.value(number)));
        joined.logWeight = condition.select(ifMet.logWeight, otherwise.logWeight);
        return joined;
    }

    private Expr pick(Choice condition, Expr ifMet, Expr otherwise) {
        return shocks.numbering.same(ifMet, otherwise) ? ifMet : condition.select(ifMet, otherwise);
    }

    private void draw(Node.Shock shock) {
        Interval interval = take(shock, new Law(shock.distribution()));
        weigh(interval.logMass());
        settle(shock, interval.drawn(Shocks.drawFor(shock, !interval.cuts().isEmpty())));
    }

    private boolean isNeeded(Node.Shock shock) {
        return Stream.concat(values.values().stream(), held.stream())
                .anyMatch(value -> shocks.open(value).contains(shock));
    }
}

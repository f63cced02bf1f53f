package org.gii.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Traversal;
import org.gii.api.model.Observation;
import org.gii.api.sample.Stop;

/**
 * What the data say about a model's stops: who leaves when, and which rows count.
 *
 * <p>A history counts up to the first period in which its stop cannot be read or simulated, as at a gap, and is censored
 * there. Later rows show that the unit stayed, but one that left in that period would not show it.
 */
final class Exits {
    /** The name of the outcome for a stop that only the end of the rows records. */
    private static final String IMPLIED = "exit";

    private final Recording recording;
    private final Census census;
    private final Conditions conditions;
    private final List<Stop> stops = new ArrayList<>();
    private final List<Choice> modelled = new ArrayList<>();
    private final List<Recording.Entry> implied = new ArrayList<>();

    /** For each period and one more, where the unit has a real row in it or later. */
    private final List<Choice> lasts;

    private Exits(Recording recording, Census census) {
        this.recording = recording;
        this.census = census;
        this.conditions = new Conditions(
                recording,
                recording.entries(),
                entry -> entry.observation().seen().isRandom());
        int periods = recording.data().periods();
        this.lasts = new ArrayList<>(Collections.nCopies(periods + 1, Choice.NEVER));
        for (int t = periods - 1; t >= 0; t--) {
            lasts.set(t, recording.hasRow(t).or(lasts.get(t + 1)));
        }
    }

    /** Reads the stops of a model that has some. */
    static Exits of(Recording recording, Census census) {
        Exits exits = new Exits(recording, census);
        exits.read();
        return exits;
    }

    List<Stop> stops() {
        return List.copyOf(stops);
    }

    /** Returns the observations of the stops that no column records. */
    List<Recording.Entry> implied() {
        return List.copyOf(implied);
    }

    /** Returns where the model explains a period's stop. It takes those before the first such one from the data. */
    Choice isModelled(int period) {
        return modelled.get(period);
    }

    /** Returns where a unit could be seen in a period, had it not left or dropped out. */
    Choice isInReach(int period) {
        return lasts.get(period).or(recording.continuation().isAdded(period));
    }

    /** Refuses data that go on after an exit, or that leave open whether there is one. */
    void requireConsistent() {
        conditions.requireSettled(census);
        List<Choice> late = new ArrayList<>();
        Choice left = Choice.NEVER;
        for (Stop stop : stops) {
            late.add(left.and(recording.hasRow(stop.period())));
            left = left.or(stop.recorded());
        }
        long[] counts = census.count(late);
        for (int t = 0; t < counts.length; t++) {
            if (counts[t] > 0) {
                throw new InputException(recording.data().place(census.first(late.get(t)), t)
                        + ": this row comes after the one in which the model stops for its unit. Remove the rows after each"
                        + " exit, give each spell an id of its own, or take the stop out of the model");
            }
        }
    }

    private void read() {
        Choice present = Choice.ALWAYS;
        Choice begun = Choice.NEVER;
        for (int t = 0; t < recording.data().periods(); t++) {
            Choice condition = recording.stop(t);
            Optional<Choice> inData = conditions.inData(condition, t, "whether the unit stops");
            Choice recorded = inData.isPresent() ? inData.get() : imply(condition, t);
            Choice usable = condition.isKnown().and(inData.map(Expr::isKnown).orElse(Choice.ALWAYS));
            // A stop is taken from the data where it is given, and in first periods that only supply lags.
            Choice explained = condition.isKnown().isConstant(0)
                    ? Choice.NEVER
                    : isGiven(condition, t).not();
            present = present.and(recording.hasRow(t)).and(explained.branch(usable, begun.not()));
            stops.add(new Stop(t, condition, recorded.orZero().asChoice(), present));
            modelled.add(explained);
            begun = begun.or(explained);
        }
    }

    /** Returns where a condition reads an outcome of its period that is taken as given. */
    private Choice isGiven(Choice condition, int period) {
        Choice given = Choice.NEVER;
        for (Recording.Entry entry : recording.entries()) {
            if (entry.period() == period && !entry.observation().given().isConstant(0)) {
                Traversal<Boolean> reads = new Traversal<>(
                        expr -> entry.carried().contains(expr) ? Boolean.TRUE : null,
                        (expr, operands) -> operands.contains(true));
                given = reads.valueOf(condition)
                        ? given.or(entry.observation().given().orZero().asChoice())
                        : given;
            }
        }
        return given;
    }

    /** Takes the end of the rows for the exit, where the next period would have been seen. */
    private Choice imply(Choice condition, int period) {
        Choice next = period + 1 < recording.data().periods() ? isInReach(period + 1) : Choice.NEVER;
        Choice ended = recording
                .hasRow(period)
                .and(next)
                .select(lasts.get(period + 1).not(), Expr.constant(Double.NaN))
                .asChoice();
        String name = recording.data().has(IMPLIED) ? IMPLIED + " from the data" : IMPLIED;
        implied.add(new Recording.Entry(
                period,
                Observation.binary(name, condition).seenWhere(next).recordedAs(ended),
                ended,
                List.of(condition)));
        return ended;
    }
}

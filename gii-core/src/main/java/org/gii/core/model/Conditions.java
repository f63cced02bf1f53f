package org.gii.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Traversal;

/**
 * Reads a model's conditions from the data, by putting the recorded outcomes into them. An outcome that is not seen does
 * no harm where its value does not matter, as y does not in "d and y" where d is 0, so both extremes are tried for it.
 */
final class Conditions {
    /** Beyond any number that data hold, with a square that is still finite. */
    private static final double EXTREME = 1e100;

    private final Traversal<Expr> low;
    private final Traversal<Expr> high;
    private final boolean anyUnseen;
    private final List<Doubt> doubts = new ArrayList<>();

    private record Doubt(Choice unsettled, int period, String subject) {}

    /**
     * Sets up the reading.
     *
     * @param mayBeUnseen picks the observations for which the extremes are tried
     */
    Conditions(Recording recording, List<Recording.Entry> entries, Predicate<Recording.Entry> mayBeUnseen) {
        this.low = reading(recording, entries, mayBeUnseen, false);
        this.high = reading(recording, entries, mayBeUnseen, true);
        this.anyUnseen = entries.stream().anyMatch(mayBeUnseen);
    }

    /**
     * Returns a condition in the data, or nothing if it needs a choice that no column records.
     *
     * @param subject what the condition decides, for a message
     */
    Optional<Choice> inData(Choice condition, int period, String subject) {
        Expr value = low.valueOf(condition);
        if (!value.isExogenous()) {
            return Optional.empty();
        } else if (anyUnseen) {
            doubts.add(new Doubt(
                    value.minus(high.valueOf(condition)).is(0).not().orZero().asChoice(), period, subject));
        }
        return Optional.of(value.asChoice());
    }

    /** Refuses data in which a condition that was read turns on an outcome that is not seen. */
    void requireSettled(Census census) {
        long[] counts = census.count(doubts.stream().map(Doubt::unsettled).toList());
        for (int d = 0; d < counts.length; d++) {
            Doubt doubt = doubts.get(d);
            if (counts[d] > 0) {
                throw new InputException(
                        census.simulator().panel().place(census.first(doubt.unsettled()), doubt.period())
                                + ": " + doubt.subject()
                                + " turns on an outcome that is missing here. If y is seen only when d,"
                                + " write the condition as 'd and y'; otherwise fill in the value or remove the row");
            }
        }
    }

    private static Traversal<Expr> reading(
            Recording recording, List<Recording.Entry> entries, Predicate<Recording.Entry> mayBeUnseen, boolean high) {
        Map<Expr, Expr> inData = new HashMap<>();
        for (Recording.Entry entry : entries) {
            List<Expr> parts = OutcomeColumns.parts(entry.observation(), entry.recorded());
            for (int part = 0; part < parts.size(); part++) {
                Expr value = parts.get(part);
                if (mayBeUnseen.test(entry)) {
                    double extreme = value instanceof Choice ? (high ? 1 : 0) : (high ? EXTREME : -EXTREME);
                    Expr unseen =
                            recording.hasRow(entry.period()).select(Expr.constant(extreme), Expr.constant(Double.NaN));
                    value = value.isKnown().select(value, unseen);
                }
                inData.put(entry.observation().simulated().get(part), value);
            }
        }
        return Traversal.replacing(expr -> expr.isRandom() ? inData.get(expr) : expr);
    }
}

package org.gii.core.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gii.api.estimator.Equation;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Traversal;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;

/**
 * Where an observation counts.
 *
 * @param recorded its value in the data, unknown also where a selection says that it is not seen
 * @param explained where the model explains it in the data
 * @param compared where it is simulated for comparison: there, and in the periods that are followed after an exit
 * @param given where the model takes the recorded value as given
 * @param seen for an outcome under selection, where it is selected; else always
 * @param inferred whether only the outcome's absence shows that it was not selected
 * @param kept where a selected value is not lost, as some are in the data
 * @param stays where the simulated unit has not left before
 */
record Mask(
        Recording.Entry entry,
        Expr recorded,
        Choice explained,
        Choice compared,
        Choice given,
        Choice seen,
        boolean inferred,
        Choice kept,
        Choice stays) {
    /** Works out the masks of a model's observations, and adds a note for anything that the user should know. */
    static List<Mask> of(
            Recording recording,
            List<Recording.Entry> entries,
            FollowUp followUp,
            Census census,
            Consumer<String> notes) {
        Conditions selections = new Conditions(
                recording,
                recording.entries(),
                entry -> entry.observation().seen().isRandom()
                        && !(entry.observation().response() instanceof Response.Continuous));
        Set<Expr> outcomes = entries.stream()
                .flatMap(entry -> entry.observation().simulated().stream())
                .collect(Collectors.toSet());
        List<Expr> recorded = new ArrayList<>();
        BitSet inferred = new BitSet();
        List<Choice> conditions = new ArrayList<>();
        for (Recording.Entry entry : entries) {
            Expr value = entry.recorded();
            Choice informative = value.isKnown();
            Choice lost = Choice.NEVER;
            Choice selection = entry.observation().seen();
            if (selection.isRandom()) {
                Choice seen = selectsItself(entry.observation(), outcomes)
                        ? null
                        : selections
                                .inData(
                                        selection,
                                        entry.period(),
                                        "whether " + entry.observation().name() + " is seen")
                                .orElse(null);
                if (seen != null) {
                    informative = seen.isKnown();
                    lost = seen.orZero().asChoice().and(value.isKnown().not());
                    value = seen.select(value, Expr.constant(Double.NaN));
                } else {
                    // Only the missing value itself shows that the choice was not made.
                    informative = recording.hasRow(entry.period());
                    inferred.set(recorded.size());
                }
            } else if (selection.isExogenous()) {
                informative = informative.and(selection.orZero().asChoice());
            }
            Choice present = followUp.isPresent(entry.period());
            Choice given = entry.observation().given().orZero().asChoice().and(present);
            Choice explained =
                    entry.simulable().and(given.not()).and(informative).and(present);
            recorded.add(value);
            conditions.addAll(List.of(
                    explained, given.and(value.isKnown()), explained.and(lost), explained.and(value.isKnown())));
        }

        selections.requireSettled(census);
        long[] counts = census.count(conditions);
        List<Choice> folded = census.fold(conditions, counts);
        Map<String, long[]> losses = new LinkedHashMap<>();
        for (int e = 0; e < recorded.size(); e++) {
            long[] loss = losses.computeIfAbsent(entries.get(e).observation().name(), name -> new long[2]);
            loss[0] += counts[4 * e + 2];
            loss[1] += counts[4 * e + 2] + counts[4 * e + 3];
        }
        losses.forEach((name, loss) -> {
            if (loss[0] > 0) {
                notes.accept(name + " is missing in " + loss[0] + " of the " + loss[1]
                        + " cases in which the model says that it is seen; these are treated as missing at random");
            }
        });

        long[] due = census.count(entries.stream()
                .map(entry -> followUp.isAdded(entry.period()).isConstant(0)
                        ? Choice.NEVER
                        : isDue(entry).and(followUp.isPresent(entry.period())))
                .toList());
        List<Mask> masks = new ArrayList<>();
        for (int e = 0; e < recorded.size(); e++) {
            Recording.Entry entry = entries.get(e);
            long[] loss = Objects.requireNonNull(losses.get(entry.observation().name()));
            Choice seen =
                    entry.observation().seen().isRandom() ? entry.observation().seen() : Choice.ALWAYS;
            Choice kept = Choice.ALWAYS;
            // Masking just these cells would mask only units that were selected, so the simulation loses values too.
            if (loss[0] > 0) {
                Expr lot =
                        recording.draw("loss of " + entry.observation().name(), Distribution.UNIFORM, entry.period());
                kept = lot.minus((double) loss[0] / loss[1]).isPositive();
            }
            Choice compared = folded.get(4 * e);
            if (due[e] > 0) {
                // Added rows lack the outcome as often as real ones do, or leavers would weigh more in the simulation.
                Expr lot = recording.continuation().lot(Continuation.Lot.MISSING, entry.period());
                Choice shown = lot.minus(1 - (double) counts[4 * e] / due[e])
                        .isPositive()
                        .orZero()
                        .asChoice();
                compared = compared.or(
                        followUp.isAdded(entry.period()).and(isDue(entry)).and(shown));
            }
            masks.add(new Mask(
                    entry,
                    recorded.get(e),
                    folded.get(4 * e),
                    compared,
                    folded.get(4 * e + 1),
                    seen,
                    inferred.get(e),
                    kept,
                    followUp.stays(entry.period())));
        }
        return masks;
    }

    /** Returns the mask of whether this outcome is seen. */
    Mask ofSelection() {
        return new Mask(
                entry, recorded.isKnown(), explained, compared, given, Choice.ALWAYS, false, Choice.ALWAYS, stays);
    }

    Equation equation() {
        return new Equation(entry.period(), entry.observation(), recorded, explained);
    }

    /** Tells whether a number is seen under a condition on its own value, which the data cannot show where it fails. */
    private static boolean selectsItself(Observation observation, Set<Expr> recorded) {
        if (!(observation.response() instanceof Response.Continuous number)) {
            return false;
        }

        return new Traversal<Boolean>(
                        expr -> (!expr.isRandom() || recorded.contains(expr))
                                ? Boolean.valueOf(expr.equals(number.value()))
                                : null,
                        (expr, operands) -> operands.contains(true))
                .valueOf(number.seen());
    }

    /** Returns where the model would explain an outcome if the data had it. */
    private static Choice isDue(Recording.Entry entry) {
        Choice seen = entry.observation().seen();
        return entry.simulable()
                .and(entry.observation().given().orZero().asChoice().not())
                .and(seen.isExogenous() ? seen.orZero().asChoice() : Choice.ALWAYS);
    }
}

package org.gii.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.gii.api.estimator.Equation;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.model.Response;

/**
 * Where an observation counts.
 *
 * @param recorded its value in the data, unknown also where a selection says that it is not seen
 * @param explained where the model explains it
 * @param given where the model takes the recorded value as given
 * @param seen for an outcome under selection, where it is selected; else always
 * @param kept where a selected value is not lost, as some are in the data
 */
record Mask(Recording.Entry entry, Expr recorded, Choice explained, Choice given, Choice seen, Choice kept) {
    /** Works out the masks of a model's observations, and adds a note for anything that the user should know. */
    static List<Mask> of(Recording recording, Census census, Consumer<String> notes) {
        Conditions selections = new Conditions(
                recording,
                recording.entries(),
                entry -> entry.observation().seen().isRandom()
                        && !(entry.observation().response() instanceof Response.Continuous));
        List<Expr> recorded = new ArrayList<>();
        List<Choice> conditions = new ArrayList<>();
        for (Recording.Entry entry : recording.entries()) {
            Expr value = entry.recorded();
            Choice informative = value.isKnown();
            Choice lost = Choice.NEVER;
            Choice selection = entry.observation().seen();
            if (selection.isRandom()) {
                Choice seen = selections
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
                }
            } else if (selection.isExogenous()) {
                informative = informative.and(selection.orZero().asChoice());
            }
            Choice given = entry.observation().given().orZero().asChoice();
            Choice explained = entry.simulable().and(given.not()).and(informative);
            recorded.add(value);
            conditions.addAll(List.of(
                    explained, given.and(value.isKnown()), explained.and(lost), explained.and(value.isKnown())));
        }

        selections.requireSettled(census);
        long[] counts = census.count(conditions);
        List<Choice> folded = census.fold(conditions, counts);
        Map<String, long[]> losses = new LinkedHashMap<>();
        for (int e = 0; e < recorded.size(); e++) {
            long[] loss = losses.computeIfAbsent(
                    recording.entries().get(e).observation().name(), name -> new long[2]);
            loss[0] += counts[4 * e + 2];
            loss[1] += counts[4 * e + 2] + counts[4 * e + 3];
        }
        losses.forEach((name, loss) -> {
            if (loss[0] > 0) {
                notes.accept(name + " is missing in " + loss[0] + " of the " + loss[1]
                        + " cases in which the model says that it is seen; these are treated as missing at random");
            }
        });

        List<Mask> masks = new ArrayList<>();
        for (int e = 0; e < recorded.size(); e++) {
            Recording.Entry entry = recording.entries().get(e);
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
            masks.add(new Mask(entry, recorded.get(e), folded.get(4 * e), folded.get(4 * e + 1), seen, kept));
        }
        return masks;
    }

    Equation equation() {
        return new Equation(entry.period(), entry.observation(), recorded, explained);
    }
}

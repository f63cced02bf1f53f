package org.gii.core.effects;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.InputException;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;
import org.gii.core.model.Recording;

/**
 * Something that a model predicts in one period.
 *
 * @param outcome the name of the outcome that it describes
 * @param label its name, the same in every period
 * @param value its simulated value
 * @param counts where the model predicts it
 * @param redundant whether it only completes a pair, as the probability of 0 does that of 1
 */
record Quantity(String outcome, String label, int period, Expr value, Choice counts, boolean redundant) {
    static List<Quantity> of(Recording recording) {
        List<Quantity> quantities = new ArrayList<>();
        for (Recording.Entry entry : recording.entries()) {
            Observation observation = entry.observation();
            Choice counts = entry.simulable()
                    .and(observation.given().orZero().asChoice().not())
                    .and(recording.hasRow(entry.period()));
            String name = observation.name();
            if (counts.isConstant(0)) {
                continue;
            }
            if (observation.response() instanceof Response.Discrete discrete) {
                for (int j = 0; j < discrete.levels().size(); j++) {
                    quantities.add(new Quantity(
                            name,
                            "Pr(" + name + "=" + discrete.levels().get(j) + ")",
                            entry.period(),
                            discrete.category().is(j),
                            counts,
                            false));
                }
            } else if (observation.response() instanceof Response.Binary binary) {
                quantities.add(new Quantity(
                        name,
                        "Pr(" + name + "=0)",
                        entry.period(),
                        binary.choice().not(),
                        counts,
                        true));
                quantities.add(
                        new Quantity(name, "Pr(" + name + "=1)", entry.period(), binary.choice(), counts, false));
            } else {
                quantities.add(new Quantity(
                        name,
                        "E(" + name + ")",
                        entry.period(),
                        observation.simulated().get(0),
                        counts,
                        false));
            }
        }
        if (quantities.isEmpty()) {
            throw new InputException(
                    recording.data().table().source()
                            + ": the model can predict none of the rows; each needs its covariates and, in a model that conditions on it, the unit's first outcome");
        }
        return quantities;
    }
}

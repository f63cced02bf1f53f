package org.gii.core.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Traversal;
import org.gii.core.model.Recording;

/** A model in which each period's outcome follows from the recorded ones before it. Its errors stay as they are drawn. */
final class ObservedLags {
    private ObservedLags() {}

    /** Returns the quantities, counted only where the lags that they need are recorded; none if none has a lag. */
    static List<Quantity> of(Recording recording, List<Quantity> quantities) {
        List<Quantity> counted = new ArrayList<>();
        boolean lagged = false;
        for (Quantity quantity : quantities) {
            Expr value = before(recording, t -> t == quantity.period()).apply(quantity.value());
            Choice counts = quantity.counts().and(value.isKnown());
            lagged |= !value.equals(quantity.value()) && !counts.isConstant(0);
            counted.add(new Quantity(
                    quantity.outcome(),
                    quantity.label(),
                    quantity.period(),
                    quantity.value(),
                    counts,
                    quantity.redundant()));
        }
        return lagged ? counted : List.of();
    }

    /** Returns a contrast for single periods that then takes whatever lags it has not set from the data. */
    static Contrast after(Contrast contrast, Recording recording) {
        UnaryOperator<Function<IntPredicate, UnaryOperator<Expr>>> observed = change -> periods -> {
            UnaryOperator<Expr> changed = change.apply(periods);
            UnaryOperator<Expr> recorded = before(recording, periods);
            return value -> recorded.apply(changed.apply(value));
        };
        return new Contrast(
                contrast.variable(),
                contrast.change(),
                observed.apply(contrast.to()),
                observed.apply(contrast.from()),
                contrast.size(),
                contrast.lasting(),
                contrast.nudge());
    }

    private static UnaryOperator<Expr> before(Recording recording, IntPredicate period) {
        Map<Expr, Expr> values = new HashMap<>();
        for (Recording.Entry entry : recording.entries()) {
            if (period.test(entry.period())) {
                break;
            }
            for (int part = 0; part < entry.carried().size(); part++) {
                Expr recorded = entry.recordedParts().get(part);
                for (Expr simulated : List.of(
                        entry.carried().get(part),
                        entry.observation().simulated().get(part))) {
                    // An outcome that is seen under a condition acts on later periods whether it is seen or not.
                    if (simulated.isRandom() && !entry.observation().seen().isRandom()) {
                        values.put(simulated, recorded);
                    }
                }
            }
        }
        return Traversal.replacing(values::get)::valueOf;
    }
}

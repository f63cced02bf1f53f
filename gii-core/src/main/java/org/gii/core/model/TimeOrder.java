package org.gii.core.model;

import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Remarks;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.core.data.Arrangement;

/** What a model asks of the order of a unit's rows, and whether the data's times can give it. */
public final class TimeOrder {
    /** Real waves have gaps, but few beside those that appear when each unit has dates of its own. */
    private static final double LEAST_ADJACENT = 0.6;

    private TimeOrder() {}

    /** Refuses groups with no times, unless the model has something that a group shares and needs no order. */
    public static void require(Recording recording) {
        if (!Arrangement.isGrouped(recording.original().data())) {
            return;
        }
        if (recording.stops() || looksBack(recording)) {
            Arrangement.refuseGroups(
                    recording.original().data(), "This model looks back in time, so the rows need an order");
        } else if (recording
                .nodes(node -> node instanceof Node.Shock shock && shock.period() < 0)
                .isEmpty()) {
            Arrangement.refuseGroups(
                    recording.data(),
                    "Rows with no times can share a random effect; to cluster them instead, set data.cluster in place of data.id");
        }
    }

    /** Tells whether an outcome depends on the data or the shocks of an earlier period, other than through a summary. */
    static boolean looksBack(Recording recording) {
        Traversal<Integer> earliest = new Traversal<>(
                expr -> expr.node() == Operator.HOLD && expr.isExogenous() ? Integer.valueOf(Integer.MAX_VALUE) : null,
                (expr, operands) -> operands.stream().reduce(periodOf(expr.node()), Math::min));
        return recording.entries().stream()
                .anyMatch(entry -> entry.observation().simulated().stream()
                        .anyMatch(value -> earliest.valueOf(value) < entry.period()));
    }

    /** Returns what the user should know about how the rows were put in order. */
    static Remarks remarks(Recording recording) {
        Panel panel = recording.original().data();
        if (Arrangement.isGrouped(panel)) {
            return Remarks.NONE.note(
                    "ids repeat and data.time is not set, so the rows of each id are a group in no order");
        }
        long steps = 0;
        long adjacent = 0;
        for (int unit = 0; unit < panel.units(); unit++) {
            for (int t = 1; t < panel.periods(); t++) {
                steps += panel.row(unit, t) >= 0 ? 1 : 0;
                adjacent += panel.row(unit, t) >= 0 && panel.row(unit, t - 1) >= 0 ? 1 : 0;
            }
        }
        if (adjacent >= LEAST_ADJACENT * steps || !looksBack(recording)) {
            return Remarks.NONE;
        }
        return Remarks.NONE.warn(
                (steps - adjacent) + " of the " + steps + " steps from one of a unit's rows to its next skip periods"
                        + (panel.layout().find(Layout.CONSECUTIVE).orElse(false)
                                ? ", because data.consecutive makes a period of every time in the whole file."
                                : ". If the waves are unevenly spaced and each is to count as one period, set data.consecutive = true.")
                        + " If each unit has times of its own, such as the dates of interviews, set data.consecutive-within-unit = true.");
    }

    private static int periodOf(Node node) {
        return node instanceof Node.Data cell
                ? cell.period()
                : node instanceof Node.Shock shock && shock.period() >= 0 ? shock.period() : Integer.MAX_VALUE;
    }
}

package org.gii.core.data;

import org.gii.api.InputException;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;

/** Picks a table's rows and arranges them, as a spec's {@code [data]} table says. */
public final class Arrangement {
    private Arrangement() {}

    /** Returns the panel. If ids repeat and there are no times, the rows of an id are a group in no order. */
    public static Panel of(Table data, Options keys) {
        Table rows;
        try {
            rows = keys.find(Layout.SUBSET)
                    .map(condition -> RowFilter.apply(data, condition))
                    .orElse(data);
        } catch (InputException e) {
            throw e.under("data." + Layout.SUBSET.name());
        }
        Options layout = keys.without(Layout.SUBSET);
        boolean grouped = !layout.has(Layout.TIME)
                && !layout.has(Layout.ALTERNATIVE)
                && layout.find(Layout.ID)
                        .flatMap(rows::find)
                        .filter(id -> id.distinct().length < id.size())
                        .isPresent();
        return Panel.of(rows, grouped ? layout.with(Layout.WITHIN_UNIT.name(), true) : layout);
    }

    /** Tells whether a panel's periods are only the rows of groups. */
    public static boolean isGrouped(Panel panel) {
        return panel.periods() > 1 && !panel.declared().has(Layout.TIME);
    }

    /** Refuses grouped rows as the repeats that they are to a model with no use for groups. */
    public static void refuseGroups(Panel panel, String why) {
        try {
            Panel unused = Panel.of(panel.table(), panel.declared().without(Layout.WITHIN_UNIT));
        } catch (InputException e) {
            throw new InputException(e.getMessage() + ". " + why, e);
        }
    }
}

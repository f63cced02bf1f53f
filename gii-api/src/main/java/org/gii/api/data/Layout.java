package org.gii.api.data;

import java.util.List;
import java.util.Optional;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * The columns that give a table its structure: the keys of the spec's {@code [data]} table that do not concern the
 * file.
 */
public final class Layout {
    /** The column that names the unit. */
    public static final Option<String> ID = Option.text("id", "the column that names each unit");

    /** The column that makes the data a panel. */
    public static final Option<String> TIME = Option.text("time", "the column of periods: numbers or dates");

    /** The column that marks long choice data. */
    public static final Option<String> ALTERNATIVE =
            Option.text("alternative", "in long choice data, the column that names each row's alternative");

    /** The column of sampling weights. */
    public static final Option<String> WEIGHT = Option.text("weight", "the column of sampling weights");

    /** The column of clusters. */
    public static final Option<String> CLUSTER =
            Option.text("cluster", "the column by which to cluster standard errors");

    /** Whether the distinct times count as consecutive periods however far apart they are. */
    public static final Option<Boolean> CONSECUTIVE = Option.flag(
            "consecutive", "treat the times that occur as consecutive periods, even if they are unevenly spaced");

    /** Whether each unit's rows count as consecutive periods, whenever the other units have theirs. */
    public static final Option<Boolean> WITHIN_UNIT = Option.flag(
            "consecutive-within-unit",
            "treat each unit's own times as consecutive periods, as with the dates of interviews");

    /** The column of frequency weights. */
    public static final Option<String> FREQUENCY =
            Option.text("frequency", "the column that counts how many units each one stands for");

    /** The condition that picks the rows. The engine applies it; {@link Panel#of} takes rows that are picked already. */
    public static final Option<String> SUBSET =
            Option.text("subset", "a condition that the rows must meet, such as age >= 25 and sex == 'f'");

    /** All of the above. */
    public static final List<Option<?>> OPTIONS =
            List.of(ID, TIME, ALTERNATIVE, WEIGHT, FREQUENCY, CLUSTER, CONSECUTIVE, WITHIN_UNIT, SUBSET);

    private Layout() {}

    /** Returns the column that a key names, if the key is set. */
    static Optional<Column> column(Table table, Options layout, Option<String> key) {
        try {
            return layout.find(key).map(table::column);
        } catch (MissingColumnException e) {
            throw e.under("data." + key.name());
        }
    }
}

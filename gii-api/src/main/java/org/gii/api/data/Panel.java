package org.gii.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.spec.Options;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows arranged by unit and period; a cross-section is a panel of one period.
 *
 * <p>Units stand in the order of their ids, so the order of the rows does not matter. Periods count from each unit's
 * own first row, and a gap in its times is a period without a row. In long choice data a unit has a row for each
 * alternative in each period, and the variable {@code x.bus} is column {@code x} in the rows of alternative {@code bus},
 * just as it would be named in wide data.
 */
public final class Panel implements Serializable {
    private static final long serialVersionUID = 1;
    private static final String SPELT = "factor(";
    private final Table table;
    private final Options layout;
    private final Options declared;
    private final RowIndex index;
    private final double @Nullable [] weights;
    private final int @Nullable [] clusters;
    private final int clusterCount;
    private final transient Map<String, Variable> variables = new ConcurrentHashMap<>();

    private Panel(
            Table table, Options declared, RowIndex index, double @Nullable [] weights, int @Nullable [] clusters) {
        this.table = table;
        this.declared = declared;
        this.layout = effective(declared);
        this.index = index;
        this.weights = weights;
        this.clusters = clusters;
        this.clusterCount = clusters == null ? 0 : Arrays.stream(clusters).max().orElse(-1) + 1;
    }

    /** Returns a cross-section in which each row is a unit. */
    public static Panel of(Table table) {
        return of(table, Options.none());
    }

    /** Returns a panel whose units and periods are given by two columns. */
    public static Panel of(Table table, String id, String time) {
        return of(table, Options.of("data", Map.of(Layout.ID.name(), id, Layout.TIME.name(), time)));
    }

    /**
     * Arranges a table as the {@link Layout} keys of a spec's {@code [data]} table say.
     *
     * @throws InputException naming the rows, if two claim the same place or one lacks its id, time or weight
     */
    public static Panel of(Table given, Options layout) {
        if (given.rows() == 0) {
            throw new InputException(given.source() + " has no rows of data");
        } else if (layout.has(Layout.SUBSET)) {
            throw layout.error(
                    Layout.SUBSET,
                    "this applies to a spec that is given to the engine; pick a panel's rows with Table.where");
        }
        Table table = layout.find(Layout.WITHIN_UNIT).orElse(false) ? given.with(Waves.of(given, layout)) : given;
        RowIndex once = RowIndex.of(table, effective(layout));
        Optional<Column> frequency = Layout.column(table, layout, Layout.FREQUENCY);
        RowIndex index = frequency
                .map(column -> once.select(UnitColumns.copies(table, once, column)))
                .orElse(once);
        if (frequency.isPresent() && frequency.get().distinct()[0] == 0) {
            return of(given.where(row -> frequency.get().value(row) > 0), layout);
        }
        double[] weights = Layout.column(table, layout, Layout.WEIGHT)
                .map(column -> UnitColumns.weights(table, index, column))
                .orElse(null);
        int[] clusters = Layout.column(table, layout, Layout.CLUSTER)
                .map(column -> UnitColumns.clusters(table, index, column))
                .orElse(null);
        return new Panel(table, layout, index, weights, clusters);
    }

    private static Options effective(Options declared) {
        Options layout = declared.without(Layout.FREQUENCY).without(Layout.WITHIN_UNIT);
        return declared.find(Layout.WITHIN_UNIT).orElse(false) ? layout.with(Layout.TIME.name(), Waves.COLUMN) : layout;
    }

    /** Returns the table whose rows this panel arranges. */
    public Table table() {
        return table;
    }

    /** Returns the keys that arrange {@link #toTable()}: with no frequencies, and with any waves within units as the times. */
    public Options layout() {
        return layout;
    }

    /** Returns the keys as they were given. */
    public Options declared() {
        return declared;
    }

    /** Returns the number of units. */
    public int units() {
        return index.units();
    }

    /** Returns the number of periods of the longest history. */
    public int periods() {
        return index.periods();
    }

    /** Returns the number of periods from a unit's first row to its last, gaps included. */
    public int periods(int unit) {
        return index.length(unit);
    }

    /** Returns the alternatives that occur in long choice data, or none if the data are not long. */
    public List<String> alternatives() {
        return index.alternatives();
    }

    /** Returns the table's row for a unit and period (in long data, one of them), or -1 if there is none. */
    public int row(int unit, int period) {
        return index.anyRow(unit, period);
    }

    /** Returns where a unit's period stands in the source, as in {@code union.csv, line 12}. */
    public String place(int unit, int period) {
        int row = row(unit, period);
        return table.source() + ", " + table.place(row >= 0 ? row : row(unit, 0));
    }

    /** Tells whether {@link #variable} knows a name. */
    public boolean has(String name) {
        return table.find(name).isPresent()
                || alternativeOf(name) >= 0
                || speltOf(name).isPresent();
    }

    /**
     * Returns a variable. That named {@code factor(x)} is {@code x} as text, with the zeros that it was written with.
     *
     * @throws MissingColumnException if there is none of that name
     * @throws InputException if, in long data, a column named without an alternative differs between alternatives
     */
    public Variable variable(String name) {
        Optional<String> plain = variables.containsKey(name) ? Optional.empty() : speltOf(name);
        plain.ifPresent(stem -> variables.putIfAbsent(name, variable(stem).spelt(name)));
        return variables.computeIfAbsent(name, unseen -> {
            int alternative = table.find(name).isPresent() ? -1 : alternativeOf(name);
            if (alternative >= 0) {
                return new Variable(name, table, table.column(stem(name, alternative)), index.rowsOf(alternative));
            }
            Column column = table.column(name);
            return new Variable(name, table, column, index.commonRows(table, column));
        });
    }

    /** Tells whether the units have sampling weights. */
    public boolean isWeighted() {
        return weights != null;
    }

    /** Returns a unit's sampling weight, scaled so that the mean weight is 1. */
    public double weight(int unit) {
        return weights == null ? 1 : weights[unit];
    }

    /** Returns the number of clusters, or 0 if the units are not clustered. */
    public int clusters() {
        return clusterCount;
    }

    /** Returns a unit's cluster, counted from 0. Without clusters, each unit is its own. */
    public int cluster(int unit) {
        return clusters == null ? unit : clusters[unit];
    }

    /** Returns this panel with a column of its table added or replaced. Units and periods stay as they are. */
    public Panel with(Column column) {
        return new Panel(table.with(column), declared, index, weights, clusters);
    }

    /**
     * Returns a panel of the given units in the given order, with their weights and without clusters. A unit that is
     * listed twice becomes two units, as a bootstrap needs.
     */
    public Panel select(int... units) {
        double[] selected = weights == null
                ? null
                : UnitColumns.normalized(
                        Arrays.stream(units).mapToDouble(this::weight).toArray());
        return new Panel(table, declared, index.select(units), selected, null);
    }

    /**
     * Returns this panel with each unit's last period repeated until it has some number of periods, at most {@link
     * #periods()}. The copies follow the table's own rows, and {@link #with} can give them other values.
     */
    public Panel continued(int[] lengths) {
        IntStream.Builder rows = IntStream.builder();
        IntStream.range(0, table.rows()).forEach(rows);
        int[] next = {table.rows()};
        RowIndex longer = index.continued(lengths, row -> {
            rows.add(row);
            return next[0]++;
        });
        return new Panel(table.select(rows.build().toArray()), declared, longer, weights, clusters);
    }

    /**
     * Returns this panel with the rows of each group in another order. The table stays as it is.
     *
     * @param periodsOfUnit gives all of a unit's present periods, in their new order
     * @throws IllegalStateException if the rows have times, which settle their order
     */
    public Panel reordered(IntFunction<int[]> periodsOfUnit) {
        if (declared.has(Layout.TIME)) {
            throw new IllegalStateException("rows with times cannot be put in another order");
        }
        return new Panel(table, declared, index.reordered(periodsOfUnit), weights, clusters);
    }

    /** Tells whether several units have the same rows of the table, as with frequencies or after {@link #select}. */
    public boolean sharesRows() {
        return IntStream.range(0, units()).map(unit -> row(unit, 0)).distinct().count() < units();
    }

    /** Returns the rows of this panel's units alone, in order, with the units numbered from 1 in the id column. */
    public Table toTable() {
        int[] rows = index.usedRows();
        int[] unitOfRow = index.unitsOfUsedRows();
        Table compact = Table.of(
                table.source(),
                table.columns().stream().map(column -> column.select(rows)).toList());
        Table numbered = Layout.column(table, layout, Layout.ID)
                .map(id -> compact.with(Column.of(id.name()).withValues(rows.length, row -> unitOfRow[row] + 1)))
                .orElse(compact);
        return layout.has(Layout.TIME) && !declared.has(Layout.TIME)
                ? numbered.with(Waves.inTurn(unitOfRow))
                : numbered;
    }

    /** Sends only the rows that are in use, so that a selection of units is as small as it looks. */
    private Object writeReplace() {
        return new Compact(toTable(), declared, index.compacted(), weights, clusters);
    }

    private record Compact(
            Table table, Options layout, RowIndex index, double @Nullable [] weights, int @Nullable [] clusters)
            implements Serializable {
        private Object readResolve() {
            return new Panel(table, layout, index, weights, clusters);
        }
    }

    private Optional<String> speltOf(String name) {
        return name.startsWith(SPELT) && name.endsWith(")") && table.find(name).isEmpty()
                ? Optional.of(name.substring(SPELT.length(), name.length() - 1)).filter(this::has)
                : Optional.empty();
    }

    private int alternativeOf(String name) {
        for (int j = 0; j < alternatives().size(); j++) {
            String suffix = "." + alternatives().get(j);
            if (name.regionMatches(true, name.length() - suffix.length(), suffix, 0, suffix.length())
                    && table.find(stem(name, j)).isPresent()) {
                return j;
            }
        }
        return -1;
    }

    private String stem(String name, int alternative) {
        return name.substring(0, name.length() - alternatives().get(alternative).length() - 1);
    }
}

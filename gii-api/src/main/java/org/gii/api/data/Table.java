package org.gii.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.jspecify.annotations.Nullable;

/** Immutable named columns of one length, which remember where they came from so that messages can point there. */
public final class Table implements Serializable {
    private static final long serialVersionUID = 1;

    private final String source;
    private final List<Column> columns;
    private final Map<String, Column> byName = new LinkedHashMap<>();
    private final int @Nullable [] lines;
    private final int @Nullable [] origins;
    private final Remarks remarks;
    private final String unitOfPlace;

    private Table(
            String source,
            List<Column> columns,
            int @Nullable [] lines,
            int @Nullable [] origins,
            String unitOfPlace,
            Remarks remarks) {
        this.unitOfPlace = unitOfPlace;
        this.remarks = remarks;
        this.source = source;
        this.columns = List.copyOf(columns);
        this.lines = lines;
        this.origins = origins;
        for (Column column : columns) {
            if (byName.put(column.name(), column) != null) {
                throw new InputException(source + " has two columns named '" + column.name() + "'; rename one");
            }
            if (column.size() != rows()) {
                throw new InputException(
                        source + ": column '" + column.name() + "' has " + column.size() + " rows, not " + rows());
            }
        }
    }

    /** Returns a table of columns made in a program. */
    public static Table of(Column... columns) {
        return of("the data", List.of(columns));
    }

    /** Returns a table whose messages name a source, such as a file, and count its rows from 1. */
    public static Table of(String source, List<Column> columns) {
        return new Table(source, columns, null, null, "row", Remarks.NONE);
    }

    /** Returns a table whose messages give the line of a text file on which each row starts. */
    public static Table of(String source, List<Column> columns, int[] lines) {
        return new Table(source, columns, lines.clone(), null, "line", Remarks.NONE);
    }

    /** Returns the name of the file, or whatever else the data came from. */
    public String source() {
        return source;
    }

    /** Returns the number of rows. */
    public int rows() {
        return columns.isEmpty() ? 0 : columns.get(0).size();
    }

    /** Returns the columns in the order of the source. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the column with a name, or else the only one whose name differs from it in letter case alone. */
    public Optional<Column> find(String name) {
        Column exact = byName.get(name);
        if (exact != null) {
            return Optional.of(exact);
        }
        List<Column> alike =
                columns.stream().filter(c -> c.name().equalsIgnoreCase(name)).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /**
     * Returns the column that {@link #find} finds.
     *
     * @throws MissingColumnException if there is none
     */
    public Column column(String name) {
        return find(name).orElseThrow(() -> new MissingColumnException(name, source, byName.keySet()));
    }

    /** Returns this table with a column added, or put in the place of the one with its name. */
    public Table with(Column column) {
        Map<String, Column> changed = new LinkedHashMap<>(byName);
        changed.put(column.name(), column);
        return new Table(source, List.copyOf(changed.values()), lines, origins, unitOfPlace, remarks);
    }

    /** Returns what a user should be told about these data. */
    public Remarks remarks() {
        return remarks;
    }

    /** Returns this table with further remarks. */
    public Table remark(Remarks more) {
        return new Table(source, columns, lines, origins, unitOfPlace, remarks.plus(more));
    }

    /** Returns the rows that pass a test, which messages still place where they were. */
    public Table where(IntPredicate keep) {
        return select(IntStream.range(0, rows()).filter(keep).toArray(), Column::filtered);
    }

    /** Returns where a row, counted from 0, stands in the source, as in {@code line 12}. */
    public String place(int row) {
        return unitOfPlace + " " + number(row);
    }

    /** Returns the index that a row had before any rows were left out or moved, counted from 0. */
    public int origin(int row) {
        return origins == null ? row : origins[row];
    }

    private int number(int row) {
        return lines == null ? origin(row) + 1 : lines[row];
    }

    /** Returns some rows in a given order, which messages still place on their lines. */
    public Table select(int[] rows) {
        return select(rows, Column::select);
    }

    private Table select(int[] rows, BiFunction<Column, int[], Column> cells) {
        return new Table(
                source,
                columns.stream().map(column -> cells.apply(column, rows)).toList(),
                lines == null ? null : Arrays.stream(rows).map(this::number).toArray(),
                Arrays.stream(rows).map(this::origin).toArray(),
                unitOfPlace,
                remarks);
    }

    InputException error(int row, Column column, String complaint) {
        return new InputException(source + ", " + place(row) + ": column '" + column.name() + "' holds '"
                + column.text(row) + "' " + complaint);
    }

    void requirePresent(int row, Column key) {
        if (Double.isNaN(key.value(row))) {
            throw new InputException(source + ", " + place(row) + ": column '" + key.name()
                    + "' has no value, but every row needs one; fill it in or remove the row");
        }
    }
}

package org.gii.io.table;

import java.io.IOException;

/** Cells in rows, as a text file or a sheet holds them, before anything is known of their meaning. */
public interface Rows {
    /**
     * Shows a visitor the rows that are not blank, from the first after {@code data.skip}, for as long as it returns
     * true. A visitor may start another scan, but must not keep the row.
     */
    void scan(Visitor visitor) throws IOException;

    /** Tells whether each row spells out its empty cells, so that a row of another length is a fault. */
    boolean isRectangular();

    /** Tells whether a point in a number is sure to be the decimal mark, as it is where commas separate the cells. */
    boolean impliesDecimalPoint();

    /** Tells whether a decimal comma, or any other, would split its cell. */
    default boolean splitsAtCommas() {
        return false;
    }

    /** Looks at rows. */
    @FunctionalInterface
    interface Visitor {
        /** Returns whether to go on. */
        boolean visit(Row row) throws IOException;
    }
}

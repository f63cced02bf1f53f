package org.gii.io.table;

import java.util.Arrays;
import java.util.List;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Table;

/** Applies the spec's keys to a table that a reader of another format has made. */
public final class Typed {
    private Typed() {}

    /** Returns the table with its marks of missing values, its ids and its times read as in any other file. */
    public static Table read(Reading job, Table raw) {
        if (raw.rows() == 0) {
            throw new InputException(job.name() + " has no rows of data");
        }
        List<Cells> columns =
                Cells.of(job, raw.columns().stream().map(Column::name).toList());
        for (int j = 0; j < columns.size(); j++) {
            Column column = raw.columns().get(j);
            Cells cells = columns.get(j);
            job.report((double) j / columns.size());
            for (int row = 0; row < column.size(); row++) {
                if (column.isNumeric() || Double.isNaN(column.value(row))) {
                    cells.addNumber(column.value(row));
                } else {
                    cells.addText(column.text(row).strip());
                }
            }
            if (column.isNumeric() && column.isLabelled()) {
                Arrays.stream(column.distinct()).forEach(value -> cells.label(value, column.label(value)));
            }
        }
        return Cells.table(job, columns, built -> Table.of(job.name(), built).remark(raw.remarks()));
    }
}

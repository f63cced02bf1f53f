package org.gii.io.stata;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.io.table.Cells;
import org.gii.io.table.Reading;

/** Reads a Stata file from start to end, without seeking, so that it may be compressed. */
public final class DtaReader {
    private static final Pattern START = Pattern.compile("<stata_dta>|[f-s][\\x01\\x02]\\x01|f\\x00\\x01");

    private final Reading job;
    private final DtaInput in;
    private final Dictionary dictionary;
    private final List<Cells> columns;
    private final LongStrings longStrings;

    private DtaReader(Reading job, DtaInput in) throws IOException {
        this.job = job;
        this.in = in;
        dictionary = Dictionary.read(job, in);
        columns = Cells.of(
                job, dictionary.variables().stream().map(StataColumn::name).toList());
        longStrings = new LongStrings(in, dictionary.release());
    }

    /** Tells whether the first bytes of a file, as Latin-1 text, are those of any Stata file. */
    public static boolean recognizes(String head) {
        return START.matcher(head).lookingAt();
    }

    /** Reads all rows. */
    public static Table read(Reading job) throws IOException {
        try (InputStream bytes = job.file().open()) {
            return new DtaReader(job, new DtaInput(job, bytes)).read();
        }
    }

    private Table read() throws IOException {
        long rows = dictionary.rows();
        if (rows == 0 || columns.isEmpty()) {
            throw new InputException(job.name() + " has no rows of data");
        } else if (!job.file().isCompressed()
                && rows * dictionary.rowWidth() > job.file().size()) {
            throw in.damaged("it is too short for the " + rows + " rows that it claims");
        }
        job.requireRoom(rows, rows, columns.size());
        readData();
        in.tag("</data><strls>");
        longStrings.resolve();
        in.tag("</strls><value_labels>");
        Map<String, Map<Double, String>> labels = ValueLabels.read(in, dictionary.release());
        in.tag("</value_labels></stata_dta>");
        // Only at the end of the stream does gzip verify its checksum.
        if (!in.atEnd()) {
            throw in.damaged("more bytes follow its end");
        }
        for (int j = 0; j < columns.size(); j++) {
            labels.getOrDefault(dictionary.variables().get(j).labels(), Map.of())
                    .forEach(columns.get(j)::label);
        }
        return Cells.table(job, columns, built -> Table.of(job.name(), built));
    }

    private void readData() throws IOException {
        List<CellReader> readers = IntStream.range(0, columns.size())
                .mapToObj(j -> reader(dictionary.variables().get(j), columns.get(j)))
                .toList();
        for (long row = 1; row <= dictionary.rows(); row++) {
            for (int j = 0; j < readers.size(); j++) {
                readers.get(j).read();
            }
            if (row % (Reading.CELLS_PER_REPORT / readers.size()) == 0) {
                job.report((double) row / dictionary.rows());
            }
        }
    }

    private CellReader reader(StataColumn variable, Cells column) {
        Storage storage = variable.storage();
        Optional<DoubleFunction<String>> calendar = Calendar.of(variable.format());
        if (storage == Storage.STRING) {
            return () -> column.addText(in.text(variable.width()));
        } else if (storage == Storage.LONG_STRING) {
            return () -> longStrings.readReference(column);
        } else if (column.isTime() && calendar.isPresent()) {
            return () -> {
                double count = storage.read(in, dictionary.release());
                column.addText(Double.isNaN(count) ? "" : calendar.get().apply(count));
            };
        }
        return () -> column.addNumber(storage.read(in, dictionary.release()));
    }

    private interface CellReader {
        void read() throws IOException;
    }
}

package org.gii.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Remarks;
import org.gii.io.file.Faults;

/**
 * The row of column names.
 *
 * @param line where it stands
 * @param cells the number of its cells, blank ones included
 * @param names the name of each column up to the last that has one; the others, such as R's row names, are empty
 * @param quoted whether its first cell stands in quotes
 * @param shifted whether the file has no cell above its row names
 */
record Header(int line, int cells, List<String> names, boolean quoted, boolean shifted) {
    private static final int SAMPLE = 200;
    private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.,]*\\d([eE][+-]?\\d+)?");

    /** Finds the header below any titles and comments, or right after {@code data.skip} if the spec sets that. */
    static Header find(Reading job, Rows rows) throws IOException {
        List<Header> sample = new ArrayList<>();
        rows.scan(row -> {
            sample.add(of(row));
            return sample.size() < SAMPLE;
        });
        if (sample.isEmpty()) {
            throw new InputException(job.name() + " is empty" + (job.keys().has(Keys.SKIP) ? " after data.skip" : ""));
        } else if (job.keys().has(Keys.SKIP)) {
            return sample.get(0).above(sample.subList(1, sample.size()), rows);
        }
        long width = sample.subList(sample.size() / 2, sample.size()).stream()
                .mapToLong(Header::filled)
                .sorted()
                .toArray()[sample.size() / 4];
        int at = 0;
        while (at + 1 < sample.size() && sample.get(at).isTitle(width, sample.get(at + 1))) {
            at++;
        }
        Header header = sample.get(at);
        if (at + 1 < sample.size() && header.looksLike(sample.get(at + 1))) {
            throw job.error(
                    header.line,
                    "expected the names of the columns, but found " + Faults.quote(String.join(", ", header.names))
                            + "; add a row of names, or set data.skip to the number of lines above them");
        }
        return header.above(sample.subList(at + 1, sample.size()), rows);
    }

    /**
     * Returns this header moved one cell to the right if the rows start with R's row names: every row has one cell more,
     * and the first cells are different texts in quotes or, where no comma could have split a cell, rising numbers.
     */
    private Header above(List<Header> below, Rows rows) {
        List<String> first = below.stream().map(row -> row.names.get(0)).toList();
        boolean longer = rows.isRectangular()
                && below.size() > 1
                && below.stream().allMatch(row -> row.cells == cells + 1)
                && below.stream().anyMatch(row -> row.names.size() > cells);
        boolean rising = !rows.splitsAtCommas()
                && first.stream().allMatch(name -> name.matches("\\d{1,9}"))
                && IntStream.range(1, first.size())
                        .allMatch(i -> Integer.parseInt(first.get(i)) > Integer.parseInt(first.get(i - 1)));
        if (!longer
                || Set.copyOf(first).size() < first.size()
                || !(rising || below.stream().allMatch(Header::quoted))) {
            return this;
        }
        return new Header(
                line, cells + 1, Stream.concat(Stream.of(""), names.stream()).toList(), quoted, true);
    }

    Remarks remarks() {
        return shifted
                ? Remarks.NONE.note(
                        "each row has one cell more than the header, so its first is taken as a row name, as R writes them")
                : Remarks.NONE;
    }

    private static Header of(Row row) {
        int size = row.size();
        while (row.isBlank(size - 1)) {
            size--;
        }
        return new Header(
                row.line(),
                row.size(),
                IntStream.range(0, size).mapToObj(row::text).toList(),
                row.startsQuoted(),
                false);
    }

    private long filled() {
        return names.stream().filter(name -> !name.isEmpty()).count();
    }

    /** A title names at most half of the columns. A header may start with # too, but then numbers follow it. */
    private boolean isTitle(long width, Header next) {
        boolean comment = isComment() && (next.isComment() || next.numbers().isEmpty());
        boolean belowRowNames = names.get(0).isEmpty()
                && names.size() == width
                && !next.numbers().isEmpty();
        return comment || (2 * filled() <= width && !belowRowNames);
    }

    private boolean isComment() {
        return names.get(0).startsWith("#") && names.get(0).length() > 1;
    }

    private boolean looksLike(Header next) {
        return !numbers().isEmpty() && numbers().equals(next.numbers());
    }

    private List<Integer> numbers() {
        return IntStream.range(0, names.size())
                .filter(column -> names.get(column).length() < 40
                        && NUMBER.matcher(names.get(column)).matches())
                .boxed()
                .toList();
    }
}

package org.gii.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.io.file.Faults;

/**
 * The row of column names.
 *
 * @param line where it stands
 * @param cells the number of its cells, blank ones included
 * @param names the name of each column up to the last that has one; the others, such as R's row names, are empty
 */
record Header(int line, int cells, List<String> names) {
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
            return sample.get(0);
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
        return header;
    }

    private static Header of(Row row) {
        int size = row.size();
        while (row.isBlank(size - 1)) {
            size--;
        }
        return new Header(
                row.line(),
                row.size(),
                IntStream.range(0, size).mapToObj(row::text).toList());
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

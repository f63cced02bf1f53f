package org.gii.io.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.io.file.Encodings;
import org.gii.io.table.Grid;
import org.gii.io.table.Keys;
import org.gii.io.table.Reading;
import org.gii.io.table.Row;
import org.gii.io.table.Rows;

/** The rows of a delimited text file. */
public final class CsvRows implements Rows {
    /** The rarer a character is within cells, the earlier it stands, and the first wins a tie. */
    private static final String DELIMITERS = "\t;|,";

    private static final int SAMPLE = 200;

    private final Reading job;
    private final Charset charset;
    private final char delimiter;

    private CsvRows(Reading job, Charset charset, char delimiter) {
        this.job = job;
        this.charset = charset;
        this.delimiter = delimiter;
    }

    /** Reads a file with the encoding and delimiter that it shows or the spec states. */
    public static Table read(Reading job) throws IOException {
        Charset charset = Encodings.evident(job.file().head(Encodings.HEAD))
                .or(() -> job.keys().find(Keys.ENCODING).map(Charset::forName))
                .orElse(UTF_8);
        char delimiter = switch (job.keys().find(Keys.DELIMITER).orElse("")) {
            case "" -> detectDelimiter(job, charset);
            case "tab" -> '\t';
            case "space" -> ' ';
            default -> job.keys().get(Keys.DELIMITER).charAt(0);
        };
        return Grid.read(job, new CsvRows(job, charset, delimiter));
    }

    /** Picks the delimiter that splits the most rows alike. Spaces are a last resort, and must split all alike. */
    private static char detectDelimiter(Reading job, Charset charset) throws IOException {
        char best = ',';
        long most = 0;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            List<Integer> widths = new CsvRows(job, charset, DELIMITERS.charAt(i)).sampleWidths();
            long alike = widths.stream()
                    .mapToLong(w -> w > 1 ? Collections.frequency(widths, w) : 0)
                    .max()
                    .orElse(0);
            if (alike > most) {
                most = alike;
                best = DELIMITERS.charAt(i);
            }
        }
        if (most > 0) {
            return best;
        }
        List<Integer> widths = new CsvRows(job, charset, ' ').sampleWidths();
        // R's write.table has no name above the row names.
        Set<Integer> below = Set.copyOf(widths.subList(Math.min(1, widths.size()), widths.size()));
        boolean alike = !widths.isEmpty()
                && (Set.of(widths.get(0)).containsAll(below) || below.equals(Set.of(widths.get(0) + 1)));
        return alike && widths.get(0) > 1 ? ' ' : best;
    }

    private List<Integer> sampleWidths() throws IOException {
        List<Integer> widths = new ArrayList<>();
        try {
            scan(row -> widths.add(row.size()) && widths.size() < SAMPLE);
            return widths;
        } catch (InputException e) {
            // Quotes look misplaced under the wrong delimiter. A true fault comes up again under the right one.
            return widths;
        }
    }

    @Override
    public void scan(Visitor visitor) throws IOException {
        RowCollector collector = new RowCollector(job, delimiter == ' ');
        try (Reader text = open();
                CsvReader<Row> rows = CsvReader.builder()
                        .fieldSeparator(delimiter)
                        .trimWhitespacesAroundQuotes(true)
                        .allowUnclosedQuote(false)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .maxBufferSize(Reading.LONGEST_CELL)
                        .build(collector, text)) {
            rows.skipLines(job.keys().find(Keys.SKIP).orElse(0));
            for (Row row : rows) {
                if (!visitor.visit(row)) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            throw explain(e, collector.line());
        }
    }

    private RuntimeException explain(CsvParseException fault, int line) {
        if (fault.getCause() instanceof InputException || fault.getCause() instanceof CancellationException) {
            return (RuntimeException) fault.getCause();
        } else if (fault.getCause() instanceof OutOfMemoryError) {
            return job.outOfMemory();
        } else if (line == 0) {
            return job.keys().error(Keys.SKIP, job.name() + " does not have that many lines");
        }
        return job.error(
                line,
                String.format(
                        Locale.ROOT,
                        "a quote (\") is not closed at the end of its cell, or a cell is past the limit of "
                                + "%,d characters; double any quote within quotes, "
                                + "or set data.skip if this line is a title",
                        Reading.LONGEST_CELL));
    }

    private Reader open() throws IOException {
        CharsetDecoder decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(Grid.UNDECODABLE));
        PushbackReader text =
                new PushbackReader(new InputStreamReader(job.file().open(), decoder));
        try {
            int first = text.read();
            if (first >= 0 && first != '\uFEFF') {
                text.unread(first);
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    @Override
    public boolean isRectangular() {
        return true;
    }

    @Override
    public boolean splitsAtCommas() {
        return delimiter == ',';
    }

    @Override
    public boolean impliesDecimalPoint() {
        return delimiter == ',' || delimiter == ' ';
    }
}

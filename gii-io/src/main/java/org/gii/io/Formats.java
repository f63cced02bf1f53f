package org.gii.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.io.csv.CsvRows;
import org.gii.io.excel.Workbook;
import org.gii.io.file.InputFile;
import org.gii.io.file.ZippedFile;
import org.gii.io.stata.DtaReader;
import org.gii.io.table.Reading;
import org.gii.io.table.Typed;

/** Tells a data file's format by its first bytes, and hands it to the reader for that. */
final class Formats {
    private static final int HEAD = 64;
    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0E-\\x1F]");

    /** Formats that people bring and we do not read, by a pattern of their first bytes. */
    private static final Map<String, String> FOREIGN = Map.of(
            "\u00D0\u00CF\u0011\u00E0",
            "an old or password-protected Excel workbook",
            "\\$FL[23]",
            "an SPSS file",
            "\0{12}\u00C2\u00EA\u0081",
            "a SAS file",
            "RD[AX][23]\n|X\n\0\0",
            "an R file",
            "PAR1\u0015",
            "a Parquet file, which needs gii-parquet on the class path and no gzip around it",
            "ARROW1\0",
            "an Arrow file",
            "BZh\\d1AY|\u00FD7zXZ|\\(\u00B5/\u00FD|7z\u00BC\u00AF",
            "compressed with something other than gzip or zip",
            "(?i)\\s*<(!doctype|html|\\?xml)",
            "a web page or XML",
            "\\s*(\\[\\s*)?\\{\\s*\"",
            "JSON");

    private Formats() {}

    static Table read(Reading job) throws IOException {
        return read(job, true);
    }

    private static Table read(Reading job, boolean mayBeArchive) throws IOException {
        String head = new String(job.file().head(HEAD), StandardCharsets.ISO_8859_1);
        // BINARY
        if (DtaReader.recognizes(head)) {
            return DtaReader.read(job);
        } else if (Workbook.recognizes(head)) {
            Optional<InputFile> inner = job.file().isCompressed() ? Optional.empty() : ZippedFile.in(job.file());
            if (inner.isEmpty()) {
                return Workbook.read(job);
            }
            try (InputFile file = inner.get()) {
                if (!mayBeArchive) {
                    throw new InputException(job.name() + " is a zip archive inside another; unpack it first");
                }
                return read(job.on(file), false);
            }
        }
        Optional<TableFormat> plugin =
                BINARY.matcher(head).find() && !job.file().isCompressed()
                        ? FormatPlugins.reading(head)
                        : Optional.empty();
        if (plugin.isPresent()) {
            return Typed.read(job, plugin.get().read(job.file().path()));
        }
        FOREIGN.forEach((start, kind) -> {
            if (Pattern.compile(start).matcher(head).lookingAt()) {
                throw new InputException(job.name() + " is " + kind + "; save the data as CSV, .dta or .xlsx");
            }
        });
        return CsvRows.read(job);
    }
}

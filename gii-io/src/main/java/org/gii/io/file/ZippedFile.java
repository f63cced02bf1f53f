package org.gii.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.gii.api.InputException;

/** The one data file in a zip archive. */
public final class ZippedFile {
    private static final Pattern CLUTTER =
            Pattern.compile("(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|thumbs\\.db|desktop\\.ini)");
    private static final Pattern DATA = Pattern.compile("(?i).*\\.(csv|tsv|tab|dat|txt|dta|xlsx|parquet)(\\.gz)?");
    private static final Pattern PROSE = Pattern.compile("(?i)(.*/)?(read_?me|licen[cs]e|codebook|notes)[^/]*\\.txt");
    private static final int MOST_LISTED = 10;

    private ZippedFile() {}

    /** Returns a temporary copy of the data file, or nothing if the archive is an Office document. */
    public static Optional<InputFile> in(InputFile archive) throws IOException {
        try (ZipFile zip = new ZipFile(archive.path().toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.getEntry("[Content_Types].xml") != null) {
                return Optional.empty();
            }
            List<? extends ZipEntry> files = zip.stream()
                    .filter(entry -> entry.getSize() > 0
                            && !CLUTTER.matcher(entry.getName()).matches())
                    .toList();
            List<? extends ZipEntry> data = files.size() == 1
                    ? files
                    : files.stream()
                            .filter(entry -> DATA.matcher(entry.getName()).matches()
                                    && !PROSE.matcher(entry.getName()).matches())
                            .toList();
            if (data.size() != 1) {
                throw new InputException(archive.name() + " is a zip archive but not an .xlsx workbook, and holds "
                        + (data.isEmpty() ? "no data file" : data.size() + " data files")
                        + (data.isEmpty() ? files : data)
                                .stream()
                                        .limit(MOST_LISTED)
                                        .map(entry -> Faults.quote(entry.getName()))
                                        .collect(Collectors.joining(", ", " (", ")"))
                        + "; unpack the one that you mean, or save the data as CSV or .xlsx");
            }
            return Optional.of(unpack(archive, zip, data.get(0)));
        }
    }

    private static InputFile unpack(InputFile archive, ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream stored = zip.getInputStream(entry);
                CheckedInputStream in = new CheckedInputStream(stored, new CRC32())) {
            InputFile copy = InputFile.copyOf(archive.name() + ": " + Faults.quote(entry.getName()), in::transferTo);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                copy.close();
                throw Faults.damaged(archive.name(), Faults.quote(entry.getName()) + " fails its checksum");
            }
            return copy;
        }
    }
}

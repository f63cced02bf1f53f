package org.gii.io.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.gii.api.InputException;
import org.gii.io.file.Faults;
import org.gii.io.table.Reading;

/** Checks the zip archive of a workbook, whose checksums and sizes the library that reads it takes on trust. */
final class Archive {
    private static final int MOST_GIGABYTES = 4;
    private static final int LONGEST_CONTENTS = 1 << 22;
    private static final String TEXTS = "xl/sharedStrings.xml";

    private Archive() {}

    /** Verifies every entry, and tells whether the workbook says that it has styles, in which dates are marked. */
    static boolean verifyAndFindStyles(Reading job) throws IOException {
        try (ZipFile zip = new ZipFile(job.file().path().toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > MOST_GIGABYTES * 0x1p30) {
                throw new InputException(job.name() + " unpacks to more than the limit of " + MOST_GIGABYTES
                        + " GB; save the sheet as CSV");
            }
            ZipEntry contents = Objects.requireNonNull(zip.getEntry("[Content_Types].xml"));
            for (ZipEntry entry : entries) {
                job.requireNotCancelled();
                if (!isIntact(zip, entry)) {
                    throw Faults.damaged(
                            job.name(), "its part " + Faults.quote(entry.getName()) + " fails its checksum");
                }
            }
            try (InputStream in = zip.getInputStream(contents)) {
                String declared = new String(in.readNBytes(LONGEST_CONTENTS), UTF_8);
                // Without this part the library would read all text as empty.
                if (declared.contains("/" + TEXTS)
                        && entries.stream().noneMatch(entry -> entry.getName().equalsIgnoreCase(TEXTS))) {
                    throw Faults.damaged(job.name(), "the text of its cells is missing");
                }
                return declared.contains("spreadsheetml.styles+xml");
            }
        }
    }

    private static boolean isIntact(ZipFile zip, ZipEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            in.skipNBytes(entry.getSize());
            return in.read() < 0 && in.getChecksum().getValue() == entry.getCrc();
        }
    }
}

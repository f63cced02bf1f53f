package org.gii.io.stata;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.gii.api.Progress;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.gii.io.file.InputFile;
import org.gii.io.table.Cells;
import org.gii.io.table.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongStringsTest {
    /** No writer at hand makes these. A reference has the variable first and then the row, each in the file's order. */
    @ParameterizedTest
    @CsvSource({
        "117, 0000000300000102, 00000102",
        "118, 0003000000000102, 0000000000000102",
        "119, 0000030000000102, 0000000000000102"
    })
    void splitsABigEndianReference(int format, String reference, String row, @TempDir Path directory)
            throws IOException {
        byte[] bytes = HexFormat.of().parseHex(reference + "47534f" + "00000003" + row + "82" + "00000003" + "686900");
        try (InputFile file = InputFile.of(Files.write(directory.resolve("cells"), bytes));
                InputStream stream = file.open()) {
            Reading job = new Reading(file, Options.none(), Progress.NONE, Long.MAX_VALUE);
            List<Cells> columns = Cells.of(job, List.of("note"));
            LongStrings strings = new LongStrings(new DtaInput(job, stream), new Release(format));
            strings.readReference(columns.get(0));
            strings.resolve();
            assertThat(Cells.table(job, columns, built -> Table.of("", built))
                            .column("note")
                            .text(0))
                    .isEqualTo("hi");
        }
    }

    @Test
    void keepsBinaryCellsApart(@TempDir Path directory) throws IOException {
        String references = "00000001" + "00000001" + "00000001" + "00000002";
        String cell = "47534f" + "00000001" + "%08x" + "81" + "00000003" + "4100%02x";
        byte[] bytes = HexFormat.of().parseHex(references + cell.formatted(1, 7) + cell.formatted(2, 8));
        try (InputFile file = InputFile.of(Files.write(directory.resolve("cells"), bytes));
                InputStream stream = file.open()) {
            Reading job = new Reading(file, Options.none(), Progress.NONE, Long.MAX_VALUE);
            List<Cells> columns = Cells.of(job, List.of("id"));
            LongStrings strings = new LongStrings(new DtaInput(job, stream), new Release(117));
            strings.readReference(columns.get(0));
            strings.readReference(columns.get(0));
            strings.resolve();
            Column id = Cells.table(job, columns, built -> Table.of("", built)).column("id");
            assertThat(List.of(id.text(0), id.text(1))).containsExactly("0x410007", "0x410008");
        }
    }
}

package org.gii.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExcelFilesTest {
    @TempDir
    Path directory;

    @Test
    void findsATableBelowATitleOnALaterSheet() throws IOException {
        Table table = Fixtures.read(directory, "openxlsx.xlsx", "id=id time=day");
        assertThat(Tables.show(table))
                .isEqualTo(Tables.show(Fixtures.read(directory, "haven-118.dta", "id=id time=day")).stream()
                        .map(column -> column.startsWith("mode") ? "mode: 'train' 'air' NA 'train'" : column)
                        .toList());
        assertThat(table.place(0)).isEqualTo("line 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cells", "1"})
    void readsCellsOfMixedTypesInTheCalendarOf1904(String sheet) throws IOException {
        assertThat(Tables.show(Fixtures.read(directory, "openpyxl.xlsx", "time=day sheet=" + sheet)))
                .containsExactly(
                        "day: '2024-02-29' '2024-03-31'",
                        "flag: 1 0",
                        "typed: 1.5 2",
                        "failed: NA 3",
                        "share: 0.125 NA");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '' | set data.sheet to one of: Cells, Formula
            sheet=Cels | did you mean 'Cells'
            sheet=Formula | the formulas, as in cell C2, have no values
            """)
    void namesTheCauseInsteadOfGuessing(String keys, String message) {
        assertThatThrownBy(() -> Fixtures.read(directory, "openpyxl.xlsx", keys))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"data.csv, not an .xlsx workbook", "[Content_Types].xml, is damaged"})
    void refusesOtherArchives(String entry, String message) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(entry));
        }
        assertThatThrownBy(() -> Fixtures.read(directory, bytes.toByteArray(), ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}

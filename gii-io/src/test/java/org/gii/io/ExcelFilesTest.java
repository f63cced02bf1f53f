package org.gii.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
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

    @Test
    void readsDatesThatAreStoredAsIsoText() throws IOException {
        Table table = Fixtures.read(directory, "iso-date.xlsx", "time=z");
        assertThat(table.rows()).isEqualTo(40);
        assertThat(List.of(table.column("x").text(1), table.column("z").text(1)))
                .containsExactly("10", "2020-01-01");
    }

    @Test
    void keepsTheZerosOfCodesInCellsOfText() throws IOException {
        String cells = "<row><c t=\"inlineStr\"><is><t>y</t></is></c><c t=\"inlineStr\"><is><t>g</t></is></c></row>"
                + Stream.of("01", "1", "250.1", "250.10")
                        .map(code -> "<row><c><v>1</v></c><c t=\"inlineStr\"><is><t>" + code + "</t></is></c></row>")
                        .collect(Collectors.joining());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(Fixtures.bytes("iso-date.xlsx")));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(new String(in.readAllBytes(), UTF_8)
                        .replaceFirst("(?<=<sheetData>).*(?=</sheetData>)", cells)
                        .getBytes(UTF_8));
            }
        }
        Column codes = Fixtures.read(directory, bytes.toByteArray(), "").column("g");
        assertThat(codes.isCoded()).isTrue();
        assertThat(Tables.show(codes.spelt())).isEqualTo("g: '01' '1' '250.1' '250.10'");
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

package org.gii.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StataFilesTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(ints = {114, 115, 117, 118, 119})
    void readsEachFormatWithLabelsAndMissingCodes(int format) throws IOException {
        Table table = Fixtures.read(directory, "haven-" + format + ".dta", "id=id time=day");
        assertThat(Tables.show(table))
                .containsExactly(
                        "id: '007' '7' 'a' 'A'",
                        "day: '1959-12-31' '1960-01-01' '2024-02-29' NA",
                        "count: -2147483647 0 2147483620 NA",
                        "wage: 0.1 -1.0E300 1234.5 NA",
                        "city: 'Zürich' 'Köln' NA 'Köln'",
                        "mode: train air NA train",
                        "union: 1 0 0 NA");
        assertThat(table.column("mode").code("air")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"114-big", "117-big", "118-big", "119-big", "118-little"})
    void readsEachTypeInBothByteOrders(String kind) throws IOException {
        assertThat(Tables.show(Fixtures.read(directory, "pandas-" + kind + ".dta", "")))
                .startsWith(
                        "b: -127 100",
                        "i: -32767 32740",
                        "l: -70000 70000",
                        "f: 1.5 NA",
                        "d: NA 0.1",
                        "city: 'Zürich' 'Köln'",
                        "mode: train air");
    }

    @ParameterizedTest
    @ValueSource(ints = {117, 118, 119})
    void readsLongStrings(int format) throws IOException {
        assertThat(Tables.show(Fixtures.read(directory, "readstata13-" + format + ".dta", "")))
                .containsExactly("x: 1 2 3", "note: '" + "long ".repeat(500).strip() + "' 'short' NA");
    }

    @ParameterizedTest
    @CsvSource({
        "tc, 1959-11-15, 2024-02-29",
        "td, 1959-11-15, 2024-02-29",
        "tm, 1959-11-01, 2024-02-01",
        "tq, 1959-10-01, 2024-01-01",
        "th, 1959-07-01, 2024-01-01",
        "tw, -7, 3336",
        "ty, 1959, 2024"
    })
    void turnsTheTimeColumnIntoDatesOrCounts(String unit, String first, String second) throws IOException {
        Column time =
                Fixtures.read(directory, "pandas-118-big.dta", "time=" + unit).column(unit);
        assertThat(List.of(time.text(0), time.text(1))).containsExactly(first, second);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8})
    void readsWhatForeignWritesForOldReleases(int release) throws IOException {
        assertThat(Tables.show(Fixtures.read(directory, "foreign-" + release + ".dta", "")))
                .containsExactly(
                        "count: -5 2147483620 NA",
                        "wage: 0.1 NA 1234.5",
                        "city: 'Bonn' 'Ulm' 'Bonn'",
                        "mode: train NA air");
    }

    @ParameterizedTest
    @ValueSource(ints = {102, 103, 104, 105, 108, 110, 111})
    void readsTheEarliestFormatsWithTheirOneMissingCode(int format) throws IOException {
        assertThat(Tables.show(Fixtures.read(directory, OldStata.file(format), "")))
                .containsExactly("n: 32766 NA high", "d: 0.25 NA -1", "s: 'ab' NA 'c'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"air", "AIR", "2"})
    void aValueLabelCanMarkAMissingValue(String mark) throws IOException {
        assertThat(Tables.show(Fixtures.read(directory, "haven-118.dta", "missing=" + mark)
                        .column("mode")))
                .isEqualTo("mode: train NA NA train");
    }

    @Test
    void decodesOldTextAsTheSpecSays() throws IOException {
        Table table = Fixtures.read(directory, "pandas-114-big.dta", "encoding=windows-1251");
        assertThat(table.column("city").text(0)).isEqualTo("Zьrich");
    }

    @Test
    void namesAFormatThatItDoesNotRead() throws IOException {
        byte[] bytes = Fixtures.bytes("haven-114.dta");
        bytes[0] = 112;
        assertThatThrownBy(() -> Fixtures.read(directory, bytes, "")).hasMessageContainingAll("format 112", "saveold");
    }

    @Test
    void doesNotBelieveAHugeCountOfRows() throws IOException {
        byte[] bytes = Fixtures.bytes("haven-114.dta");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(6, 900_000_000);
        assertThatThrownBy(() -> Fixtures.read(directory, bytes, ""))
                .hasMessageContaining("too short for the 900000000 rows");
    }
}

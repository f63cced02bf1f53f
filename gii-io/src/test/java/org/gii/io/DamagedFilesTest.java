package org.gii.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file must give a clear error, or else a table with all its rows. */
class DamagedFilesTest {
    private static final int TRIALS = 150;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {"pandas-114-big.dta", "haven-117.dta", "readstata13-118.dta", "openxlsx.xlsx", "union.csv.gz"})
    void refusesAFileThatIsCutShort(String name) throws IOException {
        byte[] whole = Fixtures.bytes(name);
        SplittableRandom random = new SplittableRandom(1);
        // Format 114 has no mark of its end, so a file cut just before its only table of labels is a valid one.
        int valid = name.contains("114") ? new String(whole, StandardCharsets.ISO_8859_1).lastIndexOf("mode") - 4 : -1;
        IntStream.concat(IntStream.range(whole.length - 20, whole.length), random.ints(60, 0, whole.length))
                .filter(length -> length != valid)
                .forEach(length -> assertThatThrownBy(
                                () -> Fixtures.read(directory, Arrays.copyOf(whole, length), ""), "cut to %d", length)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(directory.toString()));
    }

    @ParameterizedTest
    @CsvSource({
        "haven-114.dta, time=day",
        "haven-117.dta, time=day",
        "pandas-117-big.dta, time=tc",
        "readstata13-119.dta, ''"
    })
    void neverLosesRowsToAChangedByte(String name, String keys) throws IOException {
        byte[] whole = Fixtures.bytes(name);
        int rows = Fixtures.read(directory, whole, keys).rows();
        assertThat(survivors(whole, keys)).allMatch(table -> table.rows() == rows);
    }

    @Test
    void noticesEveryChangedValueWhereThereIsAChecksum() throws IOException {
        for (byte[] whole : List.of(
                Fixtures.bytes("openxlsx.xlsx"),
                Tables.gzip(Fixtures.bytes("haven-114.dta")),
                Tables.gzip(Fixtures.bytes("haven-118.dta")),
                Tables.gzip("x,y\n1.5,a\n2.5,b\n".getBytes(UTF_8)))) {
            List<String> expected = Tables.show(Fixtures.read(directory, whole, "time=day"));
            assertThat(survivors(whole, "time=day"))
                    .allMatch(table -> Tables.show(table).equals(expected));
        }
    }

    /** Changes one byte at a time, with a leaning to the header, and returns the tables that can still be read. */
    private List<Table> survivors(byte[] whole, String keys) throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        List<Table> tables = new ArrayList<>();
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] bytes = whole.clone();
            int at = random.nextInt(trial % 3 == 0 ? Math.min(120, bytes.length) : bytes.length);
            bytes[at] = (byte) (bytes[at] ^ random.nextInt(1, 256));
            try {
                tables.add(Fixtures.read(directory, bytes, keys));
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(directory.toString()).hasMessageNotContaining("filled the heap");
            }
        }
        assertThat(tables).hasSizeLessThan(TRIALS);
        return tables;
    }
}

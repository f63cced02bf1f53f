package org.gii.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.gii.io.DataFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB 1.5 wrote the stored files, from the values that the tests expect. */
class ParquetFormatTest {
    private static final Path FILES = Path.of("src/test/resources");

    private static Table read(String name, Map<String, ?> keys) {
        return DataFiles.read(FILES.resolve(name + ".parquet"), Options.of("data", keys));
    }

    private static String cells(Column column) {
        return IntStream.range(0, column.size())
                .mapToObj(column::text)
                .collect(Collectors.joining(" ", column.name() + ": ", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "gzip", "lz4_raw"})
    void readsEveryPlainTypeAndAppliesTheKeys(String codec) {
        Table table = read(codec, Map.of("id", "id", "missing", List.of(-99, "refused")));
        assertThat(table.columns().stream().map(ParquetFormatTest::cells))
                .containsExactly(
                        "id: 9007199254740993 9007199254740993 9007199254740992",
                        "day: 2024-01-31 2024-02-29 2024-01-31",
                        "moment: 2024-01-31T08:30 2024-01-31T09:00 2024-02-01",
                        "clock: 08:30 09:00 08:30",
                        "flag: 1 0 NA",
                        "x: 0.1 NA NA",
                        "single: 0.10000000149011612 NA 2",
                        "price: 12.5 NA -0.01",
                        "wide: -1.5 NA 7",
                        "count: 4000000000 1 2",
                        "city: Köln NA NA");
        assertThat(table.remarks().notes()).singleElement().asString().endsWith("not read: list");
    }

    @ParameterizedTest
    @ValueSource(strings = {"day", "moment", "clock"})
    void datesAndTimesMakeAPanel(String time) {
        Panel panel = Panel.of(read("snappy", Map.of("id", "id", "time", time)), "id", time);
        assertThat(new int[] {panel.units(), panel.periods()}).containsExactly(2, 2);
    }

    @Test
    void readsSeveralRowGroupsInTheNewerEncodings() {
        Table table = read("version-2", Map.of());
        assertThat(table.rows()).isEqualTo(5000);
        for (int row = 0; row < table.rows(); row++) {
            assertThat(table.column("n").value(row)).isEqualTo(row);
            assertThat(table.column("x").value(row)).isEqualTo(row / 4.0);
            assertThat(table.column("g").text(row)).isEqualTo("level " + row % 7);
        }
    }

    @Test
    void namesACodecThatItLacksAndRefusesAFileCutShort(@TempDir Path directory) throws IOException {
        assertThatThrownBy(() -> read("brotli", Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("BROTLI");
        Path cut = Files.write(
                directory.resolve("cut.parquet"),
                Arrays.copyOf(Files.readAllBytes(FILES.resolve("snappy.parquet")), 900));
        assertThatThrownBy(() -> DataFiles.read(cut, Options.none()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void keepsBinaryIdsApartAndReadsHalfPrecision(@TempDir Path directory) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("""
                message cells {
                  optional binary hash;
                  optional fixed_len_byte_array(2) serial;
                  optional binary city;
                  optional fixed_len_byte_array(2) half (FLOAT16);
                }""");
        // No hash is UTF-8, every serial number is, and the cities are text that its writer did not mark as such.
        List<String> rows = List.of(
                "ff01 0009 4bc3b66c6e 003c",
                "fe01 000a 426f6e6e 55b5",
                "8001 0020 - 0100",
                "- 0041 426f6e6e ff7b",
                "c001 - - 007e");
        Path file = directory.resolve("bytes.parquet");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .build()) {
            for (String row : rows) {
                Group group = new SimpleGroup(schema);
                String[] cells = row.split(" ", -1);
                IntStream.range(0, cells.length)
                        .filter(j -> !cells[j].equals("-"))
                        .forEach(j -> group.add(
                                j, Binary.fromConstantByteArray(HexFormat.of().parseHex(cells[j]))));
                writer.write(group);
            }
        }
        Table table = DataFiles.read(file, Options.none());
        assertThat(table.columns().stream().limit(3).map(ParquetFormatTest::cells))
                .containsExactly(
                        "hash: 0xff01 0xfe01 0x8001 NA 0xc001",
                        "serial: 0x0009 0x000a 0x0020 0x0041 NA",
                        "city: Köln Bonn NA Bonn NA");
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(table.column("half")::value)
                        .toArray())
                .containsExactly(1, -0.333251953125, 0x1p-24, 65504, Double.NaN);
    }
}

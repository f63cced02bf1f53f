package org.gii.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Row names, archives, codes and times, as people bring them. In the cases, a slash ends a line. */
class EverydayFilesTest {
    @TempDir
    Path directory;

    private Table read(String text, String keys) throws IOException {
        return Fixtures.read(directory, text.replace('/', '\n').getBytes(UTF_8), keys);
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"x\" \"g\"/\"1\" 0.5 \"a b\"/\"2\" 7 \"c\"",
                "\"x\",\"g\"/\"Audi\",0.5,\"a b\"/\"Fiat\",7,\"c\"",
                "x\tg/3\t0.5\ta b/8\t7\tc"
            })
    void readsTheRowNamesOfWriteTable(String text) throws IOException {
        Table table = read(text, "");
        assertThat(Tables.show(table)).containsExactly("x: 0.5 7", "g: 'a b' 'c'");
        assertThat(table.remarks().notes()).singleElement().asString().contains("row name");
    }

    @Test
    void doesNotTakeCellsThatADecimalCommaSplitForRowNames() {
        assertThatThrownBy(() -> read("id,x/1,0,5/2,7,25", "")).hasMessageContaining("found 3 cells");
    }

    @ParameterizedTest
    @ValueSource(strings = {"union.csv.gz", "union.dta.gz", "union.xlsx"})
    void findsTheOneDataFileInAZip(String name) throws IOException {
        byte[] words = "words".getBytes(UTF_8);
        byte[] archive = zip(Map.of(
                "data/" + name,
                Fixtures.bytes(name),
                "README.txt",
                words,
                "__MACOSX/._" + name,
                words,
                "paper.pdf",
                words));
        assertThat(Tables.show(Fixtures.read(directory, archive, "")))
                .isEqualTo(Tables.show(Fixtures.read(directory, name, "")));
    }

    @Test
    void namesTheFilesOfAZipWithSeveral() throws IOException {
        byte[] rows = "x\n1\n".getBytes(UTF_8);
        byte[] archive = zip(Map.of("a.csv", rows, "b.csv", rows));
        assertThatThrownBy(() -> Fixtures.read(directory, archive, ""))
                .hasMessageContaining("2 data files ('a.csv', 'b.csv')");
    }

    @Test
    void codesAreNumbersThatRememberTheirZeros() throws IOException {
        String text = "g,h,k/01,01,1.50/1,02,E1/250.10,1.0,1.5/250.1,NA,E1";
        Table table = read(text, "");
        assertThat(Tables.show(table))
                .containsExactly("g: 1 1 250.1 250.1", "h: 1 2 1 NA", "k: '1.50' 'E1' '1.5' 'E1'");
        assertThat(Tables.show(table.where(row -> row != 1).column("g").spelt()))
                .isEqualTo("g: '01' '250.10' '250.1'");
        assertThat(read(text, "numbers=g").column("g").isCoded()).isFalse();
        DataFiles.write(table, directory.resolve("copy.csv"));
        assertThat(Files.readAllLines(directory.resolve("copy.csv"))).contains("01,01,1.50");
    }

    @ParameterizedTest
    @CsvSource({
        "-/-/-/1/2, true",
        "?/?/?/?/1/2/3, true",
        "none/none/none/none/1/2/3, true",
        "3+/3+/3+/1/2, false",
        "a/b/c/c/1, false"
    })
    void tellsMarksAmongNumbersFromCategories(String cells, boolean stray) throws IOException {
        assertThat(read("g/" + cells, "").column("g").strayText().isPresent()).isEqualTo(stray);
    }

    @Test
    void notesAMarkThatNothingMatches() throws IOException {
        Table table = read("g/1/Refused/2", "missing=['refused','unknwon',-9]");
        assertThat(Tables.show(table)).containsExactly("g: 1 NA 2");
        assertThat(table.remarks().notes())
                .singleElement()
                .asString()
                .contains("'unknwon'")
                .doesNotContain("refused");
    }

    @ParameterizedTest
    @CsvSource({
        "wave10, wave8, Wave 9, 2 0 1",
        "4th visit, 1st visit, 2nd visit, 3 0 1",
        "14:00, 9:00 am, 10:00, 5 0 1",
        "2024-03-02 00:30, 2024-03-01 23:00, 2024-03-01T23:30:00Z, 3 0 1",
        "2024-10-27T02:00+01:00, 2024-10-27T01:00+02:00, 2024-10-27T02:00+02:00, 2 0 1",
        "15.03.2024 08:10, 13.03.2024 17:45, 14.03.2024 09:00, 2 0 1"
    })
    void placesLabelsAndTimesOfDay(String first, String second, String third, String periods) throws IOException {
        Panel panel = Panel.of(read("id,t/1," + first + "/1," + second + "/1," + third, "id=id time=t"), "id", "t");
        assertThat(IntStream.range(0, 3)
                        .mapToObj(row -> IntStream.range(0, panel.periods())
                                        .filter(t -> panel.row(0, t) == row)
                                        .findFirst()
                                        .orElseThrow()
                                + "")
                        .collect(Collectors.joining(" ")))
                .isEqualTo(periods);
    }

    @Test
    void refusesLabelsWithNoCommonWord() {
        assertThatThrownBy(() -> Panel.of(read("id,t/1,pre1/1,post1", "id=id time=t"), "id", "t"))
                .hasMessageContaining("labels such as wave1");
    }
}

package org.gii.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.spec.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvFilesTest {
    private static final String CLEAN = "id,city,wage,union\n007,Zürich,1234.5,yes\n7,Köln,-0.25,no\n8,Köln,,yes\n";
    private static final List<String> EXPECTED =
            List.of("id: '007' '7' '8'", "city: 'Zürich' 'Köln' 'Köln'", "wage: 1234.5 -0.25 NA", "union: 1 0 1");

    @TempDir
    Path directory;

    private Table read(byte[] bytes, String keys) throws IOException {
        return Fixtures.read(directory, bytes, keys);
    }

    private Table read(String text, String keys) throws IOException {
        return read(text.getBytes(UTF_8), keys);
    }

    static Stream<String> variants() {
        String continental = CLEAN.replace(',', ';').replace('.', ',');
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n") + "\u001A",
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",,", ",NA,").replace(",", "   "),
                continental,
                "sep=;\n" + continental.replace("1234", "1.234"),
                "Wages, by city\n" + continental.replace("1234", "1\u202F234"),
                CLEAN.replace("1234.5", "\"1,234.5\"").replace("-", "\u2212"),
                CLEAN.replace("1234.5", "\"1234,5\"").replace("-0.25", "\"-0,25\""),
                "Wages,,,\n,,,\n" + CLEAN + ",,,\n  \n",
                "# Source: a, b, c\n# 2024\n" + CLEAN + "# end\n",
                "People,,Work,\n" + CLEAN,
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace(",", "\u00A0, "),
                CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
                CLEAN.replace(",,", ",.,").replace("no", "NO").replace("8,Köln", "8,Ko\u0308ln"),
                CLEAN.replace(",,", ",#N/A,").replace("1234.5", "1.2345E+03"),
                "\"\"," + CLEAN.replaceAll("\n(?=.)", "\n\"1\","));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void readsOrdinaryVariantsAlike(String text) throws IOException {
        assertThat(Tables.show(read(text, "id=ID"))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16BE,false", "UTF-32LE,true"})
    void findsTheEncodingAlsoInsideGzip(String charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\uFEFF" : "") + CLEAN.replace("id", "\"id\"")).getBytes(Charset.forName(charset));
        assertThat(Tables.show(read(bytes, "id=id"))).isEqualTo(EXPECTED);
        assertThat(Tables.show(read(Tables.gzip(bytes), "id=id"))).isEqualTo(EXPECTED);
    }

    @Test
    void asksForACodePage() throws IOException {
        byte[] bytes = CLEAN.getBytes(Charset.forName("windows-1252"));
        assertThatThrownBy(() -> read(bytes, "")).hasMessageContainingAll("line 2", "'Z?rich'", "data.encoding");
        assertThat(Tables.show(read(bytes, "id=id encoding=windows-1252"))).isEqualTo(EXPECTED);
    }

    /** In these tables a tilde ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x;y~1.234;1~2;0,5 | `` | x: 1234 2
            x;y~1.234;1~2;0.5 | `` | x: 1.234 2
            x;y~1,234;1 | decimal=, | x: 1.234
            x,y~1.234,1 | `` | x: 1.234
            x,y~$1.5,1~-$2,1~$ -3,1 | `` | x: 1.5 -2 -3
            x;y~1,5 €;1~-2€;1 | `` | x: 1.5 -2
            x,y~1.1%,1~50 %,1 | `` | x: 0.011 0.5
            x,y~$1,1~€1,1 | `` | x: '1' '€1'
            x,y~1d,1~0x1p3,1~1e,1 | `` | x: '1d' '0x1p3' '1e'
            x,y~-99,1~-99.0,1~refused,1~NA,1~2,1 | missing=[-99,"refused"] | x: NA NA NA NA 2
            x,y~NA,1~ZA,1 | not-missing=NA | x: 'NA' 'ZA'
            x,y~99,1 | id=x missing=99 | x: 99
            x,y~9007199254740993,1~999999999999999,1~0,1~00,1 | id=x | x: '9007199254740993' '999999999999999' '0' '00'
            x,y~07,1~7,1~a,1~A,1 | cluster=x | x: '07' '7' 'a' 'A'
            x,y~1980,1 | time=x cluster=x | x: 1980
            "a" b,c,d~x,y~1,2 | skip=1 | x: 1
            x,1980,1981~1,2,3 | `` | x: 1
            x,a,b,c~1,,,~2,,, | `` | x: 1 2
            ,x~0,5~1,6 | `` | x: 5 6
            x~New York~Rome | `` | x: 'New York' 'Rome'
            x:y~1:2 | delimiter=: | x: 1
            x,y~31/01/2024,1~1.2.2024,1 | time=x | x: '2024-01-31' '2024-02-01'
            x,y~1/31/2024 0:00,1~2/1/2024 0:00,1 | time=x | x: '2024-01-31' '2024-02-01'
            x,y~01/02/99,1~01/02/00,1 | time=x date-format=dd/mm/yy | x: '1999-02-01' '2000-02-01'
            x,y~1022024,1 | time=x date-format=%m%d%Y | x: '2024-01-02'
            x,y~05jan1980,1~5 March 1980,1 | time=x | x: '1980-01-05' '1980-03-05'
            x,y~2024-03-31T00:00:00Z,1~2024/4/1,1 | time=x | x: '2024-03-31' '2024-04-01'
            x,y~1980q4,1~1981-Q1,1 | time=x | x: '1980-10-01' '1981-01-01'
            x,y~Dec 1980,1~Jan 1981,1 | time=x | x: '1980-12-01' '1981-01-01'
            x,y~198012,1~198101,1 | time=x | x: '1980-12-01' '1981-01-01'
            x,y~19801231,1~,1 | time=x | x: '1980-12-31' NA
            """)
    void readsTheFirstColumnAsMeant(String text, String keys, String expected) throws IOException {
        assertThat(Tables.show(read(text.replace('~', '\n'), keys)).get(0)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x;y~1,234;1 | `` | line 2: '1,234' may have | data.decimal
            x;y~1,5;1~2.5;1 | `` | line 3: '2.5' and '1,5' on line 2 | data.decimal
            x,y~01/02/2024,1 | time=x | line 2: column 'x' holds '01/02/2024' | data.date-format
            x,y~13/01/2024,1~14/01/2024,1~01/13/2024,1 | time=x | line 4 | data.date-format
            x,y~01/02/24,1 | time=x | line 2 | two-digit year
            x,y,z~1,2,3~4,5 | `` | line 3: found 2 cells | cut short
            x,y~1,2~3,4,~5,6 | `` | line 3: found 3 cells | quotes
            x,y~a,1,2 | `` | line 2: found 3 cells | the header on line 1 has 2
            x,y~1,"2~3,4 | `` | line 2 | quote
            1,2~3,4 | `` | line 1 | names of the columns
            x,y | `` | line 1 | no rows
            ~~ | `` | data | is empty
            x,y~1,2 | skip=9 | data.skip | that many lines
            x,x~1,2 | `` | data | two columns named 'x'
            x,y~a,1~b,2~Total,3 | `` | line 4 | totals
            x,y~1.23457E+18,1 | id=x | line 2 | lost digits
            x,y~1,2 | delimeter=; | data.delimeter | did you mean 'delimiter'
            $FL2@(#) | `` | data | SPSS
            """)
    void namesTheCauseInsteadOfGuessing(String text, String keys, String place, String cause) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'), keys))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(place, cause);
    }

    @Test
    void placesRowsOnTheirLines() throws IOException {
        Table table = read("title\nx,y\n\"two\nlines\",1\n\nb,2\n", "skip=1");
        assertThat(List.of(table.place(0), table.place(1))).containsExactly("line 3", "line 6");
    }

    @Test
    void readsBackExactlyWhatItWrites() {
        double[] numbers = DoubleStream.concat(
                        DoubleStream.of(
                                1.234, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 1e22, 1e15),
                        new SplittableRandom(2).longs(5000).mapToDouble(Double::longBitsToDouble))
                .toArray();
        List<String> words = Arrays.asList("=1+1", "'=1", "'tis", "NA", null, "a,\"b\"\nc", "@x", "#1", "größe");
        Column text = Column.ofText(
                "=name",
                IntStream.range(0, numbers.length)
                        .mapToObj(i -> words.get(i % words.size()))
                        .toList());
        Path path = directory.resolve("out.csv");
        DataFiles.write(Table.of(text, Column.of("x", numbers)), path);
        Table table = DataFiles.read(path, Options.none());
        assertThat(Arrays.equals(Tables.values(table.column("x")), numbers)).isTrue();
        assertThat(Tables.show(table.column("=name"))).isEqualTo(Tables.show(text));
        assertThat(path).content(UTF_8).startsWith("'=name,x\n'=1+1,1.234\n");
    }

    @Test
    void refusesWhatIsPastTheLimits() {
        assertThatThrownBy(() -> read("x,y\n1," + "2".repeat(2 << 20), ""))
                .hasMessageContaining("1,048,576 characters");
        assertThatThrownBy(() -> read("x,".repeat(130_000), "")).hasMessageContaining("120,000 cells");
        assertThatThrownBy(() -> read("x,y\n1,2\n3,4\0\0\0", "")).hasMessageContainingAll("line 3", "zero byte");
    }

    @Test
    void refusesATableTooLargeForTheHeapBeforeReadingIt() throws IOException {
        Path path = Files.writeString(directory.resolve("big.csv"), "x,y\n" + "1,2\n".repeat(2_000_000));
        Progress unheard = (activity, done, total) -> assertThat(done).isZero();
        assertThatThrownBy(() -> DataFiles.read(path, Options.none(), unheard, 20 << 20))
                .hasMessageContainingAll("Java's 20 MB", "rows of 2 columns need", "GII_JAVA_OPTS=-Xmx1g");
    }

    @Test
    void reportsProgressAndStopsWhenAsked() throws IOException {
        Path path = Files.writeString(directory.resolve("big.csv"), "x,y\n" + "1,2\n".repeat(500_000));
        List<Double> shares = new ArrayList<>();
        Progress progress = new Progress() {
            @Override
            public void report(String activity, long done, long total) {
                shares.add((double) done / total);
            }

            @Override
            public boolean isCancelled() {
                return shares.size() == 2;
            }
        };
        assertThatThrownBy(() -> DataFiles.read(path, Options.none(), progress))
                .isInstanceOf(CancellationException.class);
        assertThat(shares).hasSize(2).isSorted().allMatch(share -> share > 0 && share < 1);
    }
}

package org.gii.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gii.api.InputException;
import org.gii.api.spec.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecFileTest {
    private static final String TOML = """
            # Löhne
            [model]
            type = "probit"
            formula = "y ~ größe"

            [data]
            file = "data/union.csv"

            [parameters]
            z = 0.5
            "lag(y)" = { start = 1, upper = inf }
            """;

    @TempDir
    Path directory;

    private SpecFile read(String toml) throws IOException {
        return SpecFile.read(Files.writeString(directory.resolve("spec.toml"), toml));
    }

    @Test
    void keepsTheOrderOfTablesAndKeys() throws IOException {
        assertThat(read(TOML).spec())
                .hasToString("{model={type=probit, formula=y ~ größe}, data={file=data/union.csv}, "
                        + "parameters={z=0.5, lag(y)={start=1, upper=Infinity}}}");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void readsWhatWindowsEditorsSave(String charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\uFEFF" : "") + TOML.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
        assertThat(SpecFile.read(Files.write(directory.resolve("saved.toml"), bytes))
                        .spec())
                .isEqualTo(read(TOML).spec());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id = “nr” | line 2, column 6 | curly quotes
            file = "C:\\data\\union.csv" | line 2, column 11 | single quotes
            file = "data\\travel.csv" | line 2: data.file | single quotes
            id = nr | line 2, column 6 | text needs quotes
            lag(y) = 1 | line 2, column 4 | needs quotes
            consecutive = TRUE | line 2 | lower case
            """)
    void placesAndExplainsSyntaxErrors(String line, String place, String hint) {
        assertThatThrownBy(() -> read("[data]\n" + line))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("spec.toml, " + place, hint);
    }

    @Test
    void limitsSizeAndNesting() {
        assertThatThrownBy(() -> read("#".repeat(2 << 20))).hasMessageContaining("larger than the 1 MB");
        for (String nested :
                List.of("a = " + "[".repeat(50_000), "a = " + "{a=".repeat(50_000), "a" + ".a".repeat(50_000) + "=1")) {
            assertThatThrownBy(() -> read("[t]\n" + nested)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void setsValuesAsTomlOrElseAsText() throws IOException {
        Spec spec = read("").with("a.n=7")
                .with("a.list = [\"x\", 1.5]")
                .with("a.formula=y ~ I(x==1)")
                .with("a.price.bus=true")
                .with("a.I(x==1)=\"7\"")
                .with("a.lines=1\nb=2")
                .spec();
        assertThat(spec.table("a").asMap())
                .isEqualTo(Map.of(
                        "n",
                        7L,
                        "list",
                        List.of("x", 1.5),
                        "formula",
                        "y ~ I(x==1)",
                        "price.bus",
                        true,
                        "I(x==1)",
                        "7",
                        "lines",
                        "1\nb=2"));
        assertThatThrownBy(() -> read("").with("seed=1")).hasMessageContaining("expected table.key=value");
    }

    @Test
    void setsOneEntryOfAParameter() throws IOException {
        SpecFile file = read(TOML)
                .with("parameters.z.lower=0")
                .with("parameters.lag(y).start=2")
                .with("parameters.price.bus.fixed=3");
        assertThat(file.spec().table("parameters"))
                .hasToString("{z={start=0.5, lower=0}, lag(y)={start=2, upper=Infinity}, price.bus={fixed=3}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.formula | spec.toml, line 4
            parameters.lag(y).upper | spec.toml, line 11
            parameters.z.start | spec.toml, line 10
            data | spec.toml, line 6
            model.levels | spec.toml
            model.type | --set
            parameters.lag(y).start | --set
            """)
    void explainsWhereAKeyCameFrom(String key, String place) throws IOException {
        SpecFile file = read(TOML).with("model.type=tobit").with("parameters.lag(y).start=2");
        assertThat(file.explain(InputException.at(key, "bad\n  value"))).endsWith(place + ": " + key + ": bad value");
        assertThat(file.explain(new InputException("elsewhere"))).isEqualTo("elsewhere");
    }

    @Test
    void resolvesFilesBesideTheSpec() throws IOException {
        assertThat(read(TOML).resolve("data\\union.csv")).isEqualTo(directory.resolve("data/union.csv"));
    }

    @Test
    void takesTheSpecOutOfAResult() throws IOException {
        Path fit = Files.writeString(directory.resolve("fit.JSON"), ResultJson.render(Results.full("x")));
        assertThat(SpecFile.read(fit).spec()).isEqualTo(Results.SPEC);
    }
}

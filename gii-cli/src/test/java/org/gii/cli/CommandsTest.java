package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gii.cli.Run.gii;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    private static final String WHEEZE = "../gii-examples/specs/wheeze.toml";

    @TempDir
    Path directory;

    private static Run quickFit(Object... more) {
        return gii(Stream.concat(
                        Stream.of("estimate", WHEEZE, "--method", "sml", "--set", "estimator.draws=31"),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void jsonOnTheStandardOutputStandsAlone() {
        Run run = quickFit("--json", "-", "--seed", 7);
        assertThat(run.status()).isZero();
        assertThat(run.out().strip()).startsWith("{").endsWith("}").contains("\"seed\": 7", "\"logLikelihood\"");
    }

    @Test
    void aSavedResultRepeatsItsFitAndServesTheOtherCommands() throws IOException {
        Path json = directory.resolve("first.json");
        Path page = directory.resolve("report.html");
        Run first = quickFit(
                "--json",
                json,
                "--html",
                page,
                "--latex",
                directory.resolve("t.tex"),
                "--csv",
                directory.resolve("t.csv"));
        assertThat(gii("estimate", json).out()).isEqualTo(first.out());
        assertThat(Files.readString(page))
                .contains("<svg", "age:smoke", "wheeze.csv")
                .doesNotContain("gii-examples");
        assertThat(Files.readString(directory.resolve("t.csv"))).startsWith("term,estimate,std.error");
        assertThat(gii("compare", json, json).out()).contains("rho");
        assertThat(gii("effects", json, "--csv", "-").out()).contains("Pr(resp=1),smoke,1 vs 0,static");
        assertThat(gii("simulate", json, "--units", 50, "--out", directory.resolve("drawn.csv"))
                        .status())
                .isZero();
        assertThat(Files.readAllLines(directory.resolve("drawn.csv"))).hasSize(201);
        assertThat(gii("simulate", json, "--units", 50, "--out", "-").out())
                .isEqualTo(Files.readString(directory.resolve("drawn.csv")));
    }

    @Test
    void aDataFileInPlaceOfASpecIsToldWhatASpecIs() {
        Run run = gii("estimate", "../gii-examples/data/union.csv");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("looks like data", "file = \"union.csv\"");
    }

    @Test
    void aKeyMayBeQuotedAsInTomlAndAPathMayStartAtHome() {
        assertThat(quickFit("--set", "parameters.\"age:smoke\".fixed=0.5").out())
                .containsPattern("age:smoke +0.50* +\\(fixed\\)");
        assertThat(quickFit("--set", "data.file=~/no such file.csv").err())
                .contains("no such file.csv")
                .doesNotContain("~");
        assertThat(quickFit("--data=~/no such file.csv").err())
                .contains("no such file.csv")
                .doesNotContain("~");
    }

    @Test
    void latexGetsSignsAsMathematicsAndAWarningForOtherLetters() throws IOException {
        Path data = Files.writeString(
                directory.resolve("d.csv"), "resp,g\n" + "0,a\n1,a\n0,≥λ\n1,≥λ\n0,да\n1,да\n".repeat(9));
        Path spec = Files.writeString(directory.resolve("s.toml"), "[model]\ntype = 'probit'\nformula = 'resp ~ g'");
        Run run = gii("estimate", spec, "--data", data, "--method", "sml", "--latex", "-");
        assertThat(run.out()).contains("g$\\geq$$\\lambda$ &", "% The LaTeX table has characters");
        assertThat(run.err()).contains("д а", "T2A");
    }

    @Test
    void theUnionDataGiveOneResultInEveryFormat() throws IOException {
        Function<Object, String> fit = file -> gii(
                        "estimate",
                        "../gii-examples/specs/union.toml",
                        "--set",
                        "estimator.procedure=staged",
                        "--data",
                        file,
                        "--json",
                        "-")
                .out()
                .replaceAll("\"(file|seconds)\": .*", "");
        Path windows = Files.writeString(
                directory.resolve("union.txt"),
                "\uFEFFUnion data\r\n\r\n"
                        + Files.readString(Path.of("../gii-examples/data/union.csv"))
                                .replace(',', ';')
                                .replace('.', ',')
                                .replace("yes", " Yes")
                                .replace("\n", "\r\n"),
                StandardCharsets.UTF_16LE);
        String expected = fit.apply("../gii-examples/data/union.csv");
        assertThat(expected).contains("sigma_u");
        assertThat(fit.apply(windows)).isEqualTo(expected);
        try (Stream<Path> fixtures = Files.walk(Path.of("../gii-io/src/test/resources"))) {
            assertThat(fixtures.filter(file -> file.getFileName().toString().matches("union.*\\.(dta|xlsx)(\\.gz)?"))
                            .map(fit))
                    .hasSizeGreaterThan(1)
                    .containsOnly(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --set model.formula=resp~aeg; did you mean 'age'
            --set model.erors=ar1; did you mean 'errors'
            --data nowhere.csv; nowhere.csv
            --json ../gii-examples/data/wheeze.csv; wheeze.csv
            --html no/such/directory/report.html; no/such/directory
            --threads 0; at least 1
            --plugins nowhere; does not exist
            --json - --csv -; only one output
            """)
    void badInputGetsOneLineAndStatus2(String arguments, String message) {
        Run run = quickFit((Object[]) arguments.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains(message);
    }

    @Test
    void aFaultInTheSpecGivesItsLine() throws IOException {
        Path spec = Files.writeString(
                directory.resolve("spec.toml"),
                Files.readString(Path.of(WHEEZE)).replace("\"ar1\"", "\"ar2\""));
        assertThat(gii("estimate", spec, "--data", "../gii-examples/data/wheeze.csv")
                        .err())
                .contains("spec.toml", "11", "did you mean 'ar1'");
    }

    @Test
    void anUntrustedFitIsWrittenWithStatus3() {
        Path json = directory.resolve("result.json");
        Run run = quickFit("--set", "optimizer.max-iterations=1", "--json", json);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("did not converge");
        assertThat(json).content().contains("\"converged\": false");
    }

    @Test
    void checkFindsAFreeScale() throws IOException {
        String text =
                "[model]\ntype = 'equations'\nequations = '''\nparameter b, s = 1\nshock e ~ normal\ny = b * x + s * e > 0\nobserve y'''";
        Path spec = Files.writeString(directory.resolve("spec.toml"), text);
        Run run = gii("check", spec);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).containsPattern("Jacobian rank +FAILED.*b, s");
        assertThat(gii("check", spec, "--set", "parameters.s.fixed=1").status()).isZero();
    }

    @Test
    void replicateWritesThePapersColumns() {
        Path page = directory.resolve("study.html");
        Run run = gii(
                "replicate",
                "--table",
                1,
                "--design",
                "r=0.4",
                "--estimators",
                "sml1,gii2",
                "--replications",
                4,
                "--csv",
                "-",
                "--html",
                page);
        assertThat(run.out().lines())
                .hasSize(5)
                .first()
                .isEqualTo("table,design,estimator,parameter,truth,mean,sd,seconds,mean_se,coverage,failed");
        assertThat(page).content().contains("Table 1, r=0.4: gii2", "class=\"bar\"");
    }

    @Test
    void listShowsPluginsWithTheirOptions() {
        assertThat(gii("list").out())
                .contains(
                        "model probit",
                        "ar1-start = stationary | zero (default stationary)",
                        "optimizer dfp",
                        "keys of [study]");
    }
}

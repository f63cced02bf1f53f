package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.cli.Installation.HOME;
import static org.gii.cli.Installation.JAVA;
import static org.gii.cli.Installation.command;
import static org.gii.cli.Installation.gii;
import static org.gii.cli.Installation.libraries;
import static org.gii.cli.Installation.run;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionIT {
    @TempDir
    Path directory;

    @Test
    void runsTheMainJobOnTheVectorPathWithoutAWarning() throws Exception {
        Run run = gii(directory, "estimate", HOME.resolve("gii-examples/specs/union.toml"), "--json", "-", "--quiet");
        assertThat(run.output()).contains("\"converged\": true", "\"arithmetic\": \"vector");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void readsParquetWithoutAWordFromItsLibraries() throws Exception {
        Path spec = HOME.resolve("gii-examples/specs/union.toml");
        Run run = gii(
                directory,
                "estimate",
                spec,
                "--data",
                Path.of("src/test/resources/union.parquet").toAbsolutePath(),
                "--csv",
                "-",
                "--quiet");
        assertThat(run.output())
                .isEqualTo(gii(directory, "estimate", spec, "--csv", "-", "--quiet")
                        .output());
        assertThat(run.err()).isEmpty();
    }

    @Test
    void theModulePathFindsThePluginsOfTheClassPath() throws Exception {
        String modules = libraries("(?!listenablefuture).*\\.jar");
        String found = run(command(
                        directory,
                        JAVA,
                        "--add-modules=jdk.incubator.vector",
                        "-p",
                        modules,
                        "-m",
                        "org.gii.cli/org.gii.cli.Main",
                        "list"))
                .output();
        assertThat(found)
                .contains("estimator sml")
                .isEqualTo(gii(directory, "list").output());
    }

    @Test
    void aModularApplicationNeedsNoFlags() throws Exception {
        String modules = libraries("(?!gii\\.jar|listenablefuture).*\\.jar");
        Path jar = directory.resolve("application.jar");
        Installation.buildModule(jar, "application", modules);
        Run run = run(command(
                directory, JAVA, "-p", modules + File.pathSeparator + jar, "-m", "application/application.Main"));
        assertThat(Double.parseDouble(run.output())).isCloseTo(0.8, within(0.15));
        assertThat(run.err()).isEmpty();
    }

    @Test
    void theClassCacheServesUnderOptionsThatChangeThePointers() throws Exception {
        ProcessBuilder help = command(directory, HOME.resolve("bin/gii"), "--version");
        help.environment().put("GII_JAVA_OPTS", "-XX:-UseCompressedOops -Xlog:class+load");
        assertThat(run(help).output()).contains("source: shared objects file (top)");
    }

    @Test
    void theOptimizersAndTheGhkSimulatorWorkWithoutTheEngine() throws Exception {
        Path program = Path.of("src/test/resources/third-party/Standalone.java").toAbsolutePath();
        String printed = run(command(
                        directory,
                        JAVA,
                        "-cp",
                        libraries("(gii-(api|optim|sml|likelihood)|ejml|commons-rng).*"),
                        program))
                .output();
        // The orthant probability is 1/4 + asin(r) / 2π, which is 1/3 at r = 1/2.
        assertThat(Double.parseDouble(printed)).isCloseTo(0.5, within(0.005));
    }

    @Test
    void completesCommandsAndFlags() throws Exception {
        String script =
                ". \"$0\"; COMP_WORDS=(gii es); COMP_CWORD=1; _gii; echo $COMPREPLY; COMP_WORDS=(gii estimate --la); COMP_CWORD=2; _gii; echo $COMPREPLY";
        assertThat(run(command(directory, "bash", "-c", script, HOME.resolve("completion/gii.bash")))
                        .output())
                .isEqualTo("estimate\n--latex\n");
    }

    @Test
    void shipsSourcesAndJavadoc() {
        assertThat(HOME.resolve(
                        "maven/org/gii/gii-api/" + HOME.getFileName().toString().substring(4)))
                .isDirectoryContaining("glob:**-sources.jar")
                .isDirectoryContaining("glob:**-javadoc.jar");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gii", "sml"})
    void tenThousandChoicesAmongTenAlternativesFitInOneGigabyte(String method) throws Exception {
        Files.writeString(directory.resolve("spec.toml"), """
                data = { file = "choices.csv", id = "id", alternative = "brand" }
                model = { type = "multinomial-probit", formula = "chosen ~ price", alternatives = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j"] }
                parameters = { price = -1 }
                estimator = { simulations = 10 }
                """);
        gii(directory, "simulate", "spec.toml", "--units", 10_000, "--out", "choices.csv")
                .output();
        ProcessBuilder fit = command(
                directory,
                HOME.resolve("bin/gii"),
                "estimate",
                "spec.toml",
                "--csv",
                "-",
                "--method",
                method,
                "--set",
                "estimator.draws=53");
        fit.environment().put("GII_JAVA_OPTS", "-Xmx1g");
        String[] price =
                run(fit).output().lines().skip(1).findFirst().orElseThrow().split(",", -1);
        assertThat(Double.parseDouble(price[1])).isCloseTo(-1, within(4 * Double.parseDouble(price[2])));
    }
}

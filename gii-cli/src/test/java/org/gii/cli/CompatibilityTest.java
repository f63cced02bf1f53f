package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.cli.Run.gii;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.gii.api.result.Estimate;
import org.gii.io.ResultCsv;
import org.gii.io.ResultJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files in format-1 stand for what users have stored and written, so they are never to be changed. */
class CompatibilityTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");

    @TempDir
    Path directory;

    @Test
    void filesOfFormat1StillOpen() throws IOException {
        assertThat(gii("estimate", STORED.resolve("spec.toml")).out()).contains("x / (1 - rho)", "Wald test");
        assertThat(ResultCsv.render(ResultJson.read(STORED.resolve("result.json"))))
                .isEqualTo(Files.readString(STORED.resolve("estimates.csv")));
        assertThat(gii("effects", STORED.resolve("result.json")).out()).contains("Pr(y=1)");

        for (String file : List.of("identity", "journal")) {
            Files.copy(STORED.resolve("checkpoint").resolve(file), directory.resolve(file));
        }
        Run resumed = gii("montecarlo", STORED.resolve("spec.toml"), "--checkpoint", directory, "--csv", "-");
        assertThat(resumed.err()).contains("warning: The checkpoint has", "replications from gii 0.1.0");
        String seconds = "(?m)[^,]*(?=(,[^,\\n]*){3}$)";
        assertThat(resumed.out().replaceAll(seconds, ""))
                .isEqualTo(Files.readString(STORED.resolve("study.csv")).replaceAll(seconds, ""));
        assertThat(directory.resolve("journal"))
                .as("nothing was fitted again")
                .hasSameBinaryContentAs(STORED.resolve("checkpoint/journal"));
    }

    @Test
    void pluginsOfEveryKindStillCompileAndWork() throws Exception {
        String source = STORED.resolve("FirstPlugins.java").toString();
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, "-proc:none", "-d", directory.toString(), source))
                .isZero();
        assertPluginsWork(directory);
    }

    /** The jar holds that source as javac compiled it against the jars of 0.1.0. */
    @Test
    void pluginsThatWereBuiltAgainstTheFirstReleaseStillRun() throws Exception {
        assertPluginsWork(STORED.resolve("first-plugins.jar"));
    }

    private static void assertPluginsWork(Path classes) throws Exception {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            Map<?, ?> slopes = (Map<?, ?>)
                    loader.loadClass("FirstPlugins").getMethod("slopes").invoke(null);
            assertThat(slopes.values()).hasSize(5).allSatisfy(slope -> {
                Estimate estimate = (Estimate) slope;
                assertThat(estimate.standardError()).isLessThan(0.1);
                assertThat(estimate.estimate()).isCloseTo(0.8, within(3 * estimate.standardError()));
            });
        }
    }

    @Test
    void thePublicSurfaceLosesNothingAndGrowsOnlyOnPurpose() throws IOException {
        List<String> listed = Files.readAllLines(Path.of("src/test/resources/surface.txt"));
        List<String> found = Surface.lines();
        Files.write(Path.of("target/surface.txt"), found);
        assertThat(listed.stream().filter(line -> !found.contains(line) && !line.endsWith(Surface.DEMAND)))
                .as("what users rely on has gone")
                .isEmpty();
        assertThat(found.stream()
                        .filter(line -> line.endsWith(Surface.DEMAND) && !listed.contains(line))
                        .filter(line -> listed.contains(line.substring(0, line.indexOf(' ')))))
                .as("a type that users implement or extend asks more of them")
                .isEmpty();
        assertThat(found.stream().filter(line -> !listed.contains(line)))
                .as("if this is to be kept for good, copy target/surface.txt to src/test/resources")
                .isEmpty();
    }
}

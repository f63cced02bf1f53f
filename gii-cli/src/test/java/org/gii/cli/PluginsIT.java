package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.cli.Installation.HOME;
import static org.gii.cli.Installation.command;
import static org.gii.cli.Installation.gii;
import static org.gii.cli.Installation.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.model.ModelType;
import org.gii.api.optim.Optimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsIT {
    @TempDir
    Path directory;

    @Test
    void theGeneratedProjectBuildsAndEstimatesWithItsOwnDependency() throws Exception {
        gii(directory, "new-plugin", "habits").output();
        Path project = directory.resolve("habits");
        // A library that the distribution lacks.
        edit(
                project.resolve("pom.xml"),
                "<dependencies>",
                "<dependencies><dependency><groupId>org.opentest4j</groupId><artifactId>opentest4j</artifactId><version>1.3.0</version></dependency>");
        edit(
                project.resolve("src/main/java/module-info.java"),
                "requires org.gii.api;",
                "requires org.gii.api; requires org.opentest4j;");
        edit(
                project.resolve("src/main/java/habits_plugin/MyModel.java"),
                "\"slope\"",
                "org.opentest4j.ValueWrapper.create(\"slope\").getStringRepresentation()");
        // An empty local repository proves that the archive's artifacts suffice; the usual one spares the downloads.
        String repositories = Stream.of(HOME.resolve("maven"), Path.of(System.getProperty("maven.repository")))
                .map(path -> "<KIND><id>r" + path.getNameCount() + "</id><url>" + path.toUri()
                        + "</url><releases><checksumPolicy>ignore</checksumPolicy></releases></KIND>")
                .collect(Collectors.joining());
        Path settings = Files.writeString(
                directory.resolve("settings.xml"),
                "<settings><profiles><profile><activation><activeByDefault>true</activeByDefault></activation><repositories>"
                        + repositories.replace("KIND", "repository") + "</repositories><pluginRepositories>"
                        + repositories.replace("KIND", "pluginRepository")
                        + "</pluginRepositories></profile></profiles></settings>");
        String log = run(command(
                        project,
                        System.getProperty("maven.home") + "/bin/mvn",
                        "-B",
                        "-ntp",
                        "-s",
                        settings,
                        "-Dmaven.repo.local=" + directory.resolve("empty"),
                        "package"))
                .output();
        assertThat(log).contains("Tests run: 4, Failures: 0");

        gii(project, "simulate", "spec.toml", "--plugins", ".", "--units", 500, "--out", "data.csv")
                .output();
        String table = gii(project, "estimate", "spec.toml", "--plugins", ".").output();
        assertThat(table).contains("habit");
        // The jar is both a module and a plain jar; each declaration of its service is enough alone.
        Path jar = project.resolve("target/habits-1.0.jar");
        byte[] both = Files.readAllBytes(jar);
        for (String entry : List.of("module-info.class", "META-INF/services/org.gii.api.model.ModelType")) {
            Files.write(jar, both);
            try (FileSystem zip = FileSystems.newFileSystem(jar)) {
                Files.delete(zip.getPath(entry));
            }
            assertThat(gii(project, "list", "--plugins", ".").output()).contains("model habits (habits-1.0.jar)");
        }
    }

    @Test
    void aThirdPartyOptimizerIsUsedAndBrokenJarsAreNamed() throws Exception {
        Path plugins = directory.resolve("plugins");
        Installation.buildJar(plugins.resolve("compass.jar"), Optimizer.class, "Compass");
        Installation.buildJar(plugins.resolve("hollow.jar"), ModelType.class, "Fragile");
        try (FileSystem zip = FileSystems.newFileSystem(plugins.resolve("hollow.jar"))) {
            Files.delete(zip.getPath("thirdparty/Fragile.class"));
        }
        Files.writeString(plugins.resolve("torn.jar"), "not a jar");
        Object[] fit = {
            "estimate",
            HOME.resolve("gii-examples/specs/wheeze.toml"),
            "--plugins",
            plugins,
            "--method",
            "sml",
            "--set",
            "estimator.draws=31",
            "--json",
            "-",
            "--set",
            "optimizer.type=compass"
        };
        Run run = gii(directory, fit);
        assertThat(run.output()).contains("\"optimizer compass\"");
        fit[fit.length - 1] = "optimizer.type=bfgs";
        assertThat(logLikelihood(run)).isCloseTo(logLikelihood(gii(directory, fit)), within(0.01));
        assertThat(run.err()).contains("torn.jar was skipped", "hollow.jar: the plugin thirdparty.Fragile was skipped");
    }

    @Test
    void aModuleWithAProviderMethodAndALibraryRunsInALayer() throws Exception {
        Installation.buildModularPlugin(directory.resolve("plugins"));
        Files.writeString(
                directory.resolve("spec.toml"),
                "model = { type = 'curved' }\nparameters = { b = 0.7 }\nsimulate = { units = 1000 }");
        gii(directory, "simulate", "spec.toml", "--plugins", "plugins", "--out", "data.csv")
                .output();
        String[] b = gii(directory, "estimate", "spec.toml", "--data", "data.csv", "--plugins", "plugins", "--csv", "-")
                .output()
                .lines()
                .skip(1)
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        assertThat(Double.parseDouble(b[1])).isCloseTo(0.7, within(4 * Double.parseDouble(b[2])));
    }

    @Test
    void twoVersionsOfAPluginAreRefusedAndTwoCopiesAreNot() throws Exception {
        Path plugins = directory.resolve("plugins");
        Installation.buildJar(plugins.resolve("mine-0.1.0.jar"), Optimizer.class, "Compass");
        Path newer = Files.copy(plugins.resolve("mine-0.1.0.jar"), plugins.resolve("mine-0.2.0.jar"));
        assertThat(gii(directory, "list", "--plugins", plugins).output()).contains("optimizer compass");
        try (FileSystem zip = FileSystems.newFileSystem(newer)) {
            Path code = zip.getPath("thirdparty/Compass.class");
            String bytes = Files.readString(code, StandardCharsets.ISO_8859_1);
            Files.writeString(code, bytes.replace("compass search", "compass SEARCH"), StandardCharsets.ISO_8859_1);
        }
        Run run = gii(directory, "list", "--plugins", plugins);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("mine-0.1.0.jar", "mine-0.2.0.jar", "different versions");
    }

    @Test
    void aPluginThatThrowsIsNamedWithStatus1() throws Exception {
        Installation.buildJar(directory.resolve("plugins/fragile.jar"), ModelType.class, "Fragile");
        Files.writeString(directory.resolve("spec.toml"), "model = { type = 'fragile' }\nparameters = { b = -20 }");
        Run run = gii(directory, "simulate", "spec.toml", "--plugins", "plugins", "--units", 10, "--out", "data.csv");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("gii: the model 'fragile' (fragile.jar) failed at {b=-20.0}");
    }

    private static double logLikelihood(Run run) {
        return Double.parseDouble(run.output().replaceAll("(?s).*\"logLikelihood\": ([^,]+),.*", "$1"));
    }

    private static void edit(Path file, String old, String replacement) throws IOException {
        Files.writeString(file, Files.readString(file).replace(old, replacement));
    }
}

package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gii.cli.Installation.HOME;
import static org.gii.cli.Installation.JAVA;
import static org.gii.cli.Installation.command;
import static org.gii.cli.Installation.gii;
import static org.gii.cli.Installation.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gii.api.model.ModelType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark with two executors in processes of their own, on the loopback address. */
class SparkIT {
    private static final String MASTER = "local-cluster[2,1,1024]";

    @TempDir
    Path directory;

    @BeforeEach
    void writeAPluginAndItsData() throws Exception {
        Installation.buildJar(directory.resolve("plugins/fragile.jar"), ModelType.class, "Fragile");
        Files.writeString(directory.resolve("spec.toml"), """
                model = { type = "fragile", fuse = '%s' }
                parameters = { b = 0.7 }
                estimator = { simulations = 40 }
                simulate = { units = 1000 }
                study = { replications = 6 }
                """.formatted(directory.resolve("fuse")));
    }

    @Test
    void aFitAndItsBootstrapEqualTheLocalOnesAlthoughAnExecutorDies() throws Exception {
        gii(directory, "simulate", "spec.toml", "--plugins", "plugins", "--out", "data.csv")
                .output();
        List<Object> fit = List.of(
                "estimate",
                "spec.toml",
                "--data",
                "data.csv",
                "--plugins",
                "plugins",
                "--set",
                "inference.bootstrap=4",
                "--csv",
                "-");
        String local = gii(directory, fit.toArray()).output();
        Files.createFile(directory.resolve("fuse"));
        assertThat(onSpark(List.of(HOME.resolve("bin/gii")), fit, List.of("--spark", MASTER))
                        .output())
                .isEqualTo(local);
        assertThat(directory.resolve("fuse"))
                .as("an executor has taken the fuse and died")
                .doesNotExist();
    }

    @Test
    void aStudyUnderSparkSubmitEqualsTheLocalOne() throws Exception {
        // The second estimator's model is a module, which fails unless it has its layer.
        Installation.buildModularPlugin(directory.resolve("plugins/curved"));
        Files.writeString(directory.resolve("spec.toml"), """
                model = { type = "fragile" }
                parameters = { b = 0.7 }
                estimator = { simulations = 40 }
                simulate = { units = 1000 }
                study = { replications = 4, estimators = { plain = {}, modular = { model = { type = "curved" } } } }
                """);
        List<Object> study = List.of("montecarlo", "spec.toml", "--plugins", "plugins");
        List<Object> submit = List.of(
                JAVA,
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-cp",
                Path.of("../gii-spark/target/spark-home/jars").toAbsolutePath() + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                MASTER,
                "--conf",
                "spark.ui.enabled=false",
                // Many clusters have this default.
                "--conf",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                HOME.resolve("lib/gii.jar"));
        Run onSpark = onSpark(submit, study, List.of());
        assertThat(onSpark.output().replaceAll("[\\d.]+ s each", ""))
                .isEqualTo(gii(directory, study.toArray()).output().replaceAll("[\\d.]+ s each", ""));
        assertThat(onSpark.err()).contains("Spark");
        assertThat(onSpark.output()).contains("modular: 4 fits, 0 failed");
    }

    private Run onSpark(List<Object> launcher, List<Object> arguments, List<Object> flags) throws Exception {
        ProcessBuilder command = command(
                directory,
                Stream.of(launcher, arguments, flags).flatMap(List::stream).toArray());
        // Three short-lived copies of Spark would spend most of the test in Java's optimizing compiler.
        command.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return run(command);
    }
}

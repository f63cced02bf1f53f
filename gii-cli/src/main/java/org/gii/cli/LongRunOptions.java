package org.gii.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.execution.ComputeCluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of the commands that can run for hours. */
final class LongRunOptions {
    @CommandLine.Option(
            names = "--checkpoint",
            paramLabel = "DIR",
            description = "Keep finished work in a directory, and resume from it.")
    @Nullable
    Path checkpoint;

    @CommandLine.Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run on a Spark cluster, such as spark://host:7077. Under spark-submit this is implied.")
    @Nullable
    String spark;

    /** Returns the master named here, or by spark-submit. */
    Optional<String> master() {
        return Optional.ofNullable(spark)
                .or(() -> Optional.ofNullable(
                        Boolean.getBoolean("SPARK_SUBMIT") ? System.getProperty("spark.master") : null));
    }

    static ComputeCluster.Connection connect(String master, List<Path> pluginJars) {
        List<Path> jars = new ArrayList<>(pluginJars);
        for (Path directory : List.of(Home.find().resolve("lib"), Home.find().resolve("lib/spark"))) {
            try (Stream<Path> files = Files.isDirectory(directory) ? Files.list(directory) : Stream.empty()) {
                files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jars::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        String advice = "--spark needs Spark: set SPARK_HOME to a Spark 4 installation";
        try {
            return ServiceLoader.load(ComputeCluster.class)
                    .findFirst()
                    .orElseThrow(() -> new InputException(advice))
                    .connect(master, jars);
        } catch (NoClassDefFoundError e) {
            throw new InputException(advice, e);
        }
    }
}

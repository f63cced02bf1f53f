package org.gii.spark;

import com.google.auto.service.AutoService;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.gii.api.InputException;
import org.gii.api.execution.ComputeCluster;

/** Connects to Spark. Settings come from spark-submit, or from system properties that start with {@code spark.}. */
@AutoService(ComputeCluster.class)
public final class SparkCluster implements ComputeCluster {
    @Override
    public Connection connect(String master, List<Path> jars) {
        // Spark logs every task, which would drown the program's own output.
        System.getProperties().putIfAbsent("log4j2.configurationFile", "org/gii/spark/log4j2.properties");
        SparkConf settings = new SparkConf()
                .setMaster(master)
                // Parts and results promise Java's serialization. A cluster's default may be Kryo, which cannot write
                // records.
                .set("spark.serializer", JavaSerializer.class.getName())
                .setIfMissing("spark.app.name", "gii")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.log.level", "ERROR");
        JavaSparkContext context = start(settings);
        jars.forEach(jar -> context.addJar(jar.toUri().toString()));
        return new Connection() {
            @Override
            public <P extends Serializable> Parts<P> distribute(List<P> parts) {
                return new CachedParts<>(context, parts, false);
            }

            @Override
            public <P extends Serializable, R> void runEach(List<P> parts, Task<P, R> task, Consumer<R> asFinished) {
                try (Parts<P> held = new CachedParts<>(context, parts, true)) {
                    held.run(1, task, asFinished);
                }
            }

            @Override
            public void close() {
                context.close();
            }
        };
    }

    private static JavaSparkContext start(SparkConf settings) {
        try {
            return new JavaSparkContext(settings);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw new InputException(
                    "cannot start Spark at " + settings.get("spark.master") + ": " + e.getMessage(), e);
        }
    }
}

package org.gii.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.gii.api.execution.ComputeCluster;
import org.gii.core.Gii;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that needs the engine. */
abstract class EngineCommand implements Callable<Integer> {
    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec command;

    @CommandLine.Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "Load the plugin jars in a directory, or in a built Maven project. Repeatable.")
    List<Path> plugins = new ArrayList<>();

    @CommandLine.Option(
            names = "--threads",
            paramLabel = "N",
            description = "The number of threads; by default all cores. Results do not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    @CommandLine.Option(names = "--quiet", description = "Show no progress and no notes; warnings are still shown.")
    boolean quiet;

    private @Nullable ProgressBar bar;
    private ComputeCluster.@Nullable Connection cluster;

    /** Does the command's work, and returns its exit status. */
    abstract int run();

    @Override
    public final Integer call() {
        try {
            return run();
        } finally {
            progress().clear();
            if (cluster != null) {
                cluster.close();
            }
        }
    }

    /** Returns the engine, on local threads. */
    final Gii engine() {
        return engine(new LongRunOptions());
    }

    /** Returns the engine, with a checkpoint and on a cluster if the options say so. */
    final Gii engine(LongRunOptions options) {
        Preload.await();
        VectorModule.load();
        Gii.Builder builder = Gii.builder().threads(threads);
        plugins.forEach(builder::plugins);
        Gii gii = builder.build();
        gii.pluginProblems().forEach(this::warn);
        Optional<String> master = options.master();
        if (master.isPresent()) {
            cluster = LongRunOptions.connect(master.get(), gii.pluginJars());
            gii = builder.execution(cluster).build();
        }
        gii = gii.withProgress(progress());
        return options.checkpoint == null ? gii : gii.withCheckpoint(options.checkpoint);
    }

    final ProgressBar progress() {
        if (bar == null) {
            bar = new ProgressBar(
                    quiet ? new PrintWriter(Writer.nullWriter()) : commandLine().getErr(), this::warn);
        }
        return bar;
    }

    /** Prints a result. */
    final void print(String text) {
        progress().clear();
        commandLine().getOut().print(text);
        commandLine().getOut().flush();
    }

    final void warn(String warning) {
        progress().clear();
        commandLine().getErr().println("warning: " + warning);
    }

    final void note(String note) {
        if (!quiet) {
            progress().clear();
            commandLine().getErr().println("note: " + note);
        }
    }

    private CommandLine commandLine() {
        return Objects.requireNonNull(command).commandLine();
    }
}

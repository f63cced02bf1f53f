package org.gii.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs and times other programs: the peer, and the launcher from a cold start. */
final class Programs {
    private static final Pattern PEER_SECONDS = Pattern.compile("median seconds per fit: ([\\d.]+)");

    private Programs() {}

    /** Returns the seconds that gretl takes for one fit, or NaN if it is not installed. */
    static double peer() throws InterruptedException {
        return gretl(Path.of("gii-benchmarks/gretl-ghk.inp"));
    }

    /** Returns the same for another script. */
    static double gretl(Path script) throws InterruptedException {
        try {
            Matcher seconds = PEER_SECONDS.matcher(output(
                    Map.of("OMP_NUM_THREADS", "1"),
                    "gretlcli",
                    "-b",
                    script.toAbsolutePath().toString()));
            return seconds.find() ? Double.parseDouble(seconds.group(1)) : Double.NaN;
        } catch (IOException e) {
            System.err.println("The peer could not be run (apt-get install gretl): " + e.getMessage());
            return Double.NaN;
        }
    }

    /** Returns the median wall time of some runs of the launcher. */
    static double launcher(int runs, Map<String, String> environment, String... arguments)
            throws IOException, InterruptedException {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            long begun = System.nanoTime();
            output(
                    environment,
                    Stream.concat(Stream.of("./gii"), Stream.of(arguments)).toArray(String[]::new));
            seconds[run] = (System.nanoTime() - begun) / 1e9;
        }
        return median(seconds);
    }

    /** The wall time and the exit status of a run; NaN and −1 if it took too long. */
    record Ending(double seconds, int status) {}

    /** Runs the launcher once, for at most some time. */
    static Ending within(double seconds, Map<String, String> environment, String... arguments)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("./gii"), Stream.of(arguments)).toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(environment);
        long begun = System.nanoTime();
        Process process = builder.start();
        boolean done = process.waitFor((long) seconds, TimeUnit.SECONDS);
        process.destroy();
        return done ? new Ending((System.nanoTime() - begun) / 1e9, process.exitValue()) : new Ending(Double.NaN, -1);
    }

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    private static String output(Map<String, String> environment, String... command)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + output);
        }
        return output;
    }
}

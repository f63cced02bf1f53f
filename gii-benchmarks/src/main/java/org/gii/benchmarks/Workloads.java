package org.gii.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.data.Table;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.io.DataFiles;
import org.gii.io.SpecFile;

/** Times the default on the shapes of real data, and on wide and long problems, beside gretl. */
record Workloads(Gii gii, double peer, Path directory) {
    private static final int WARM_FITS = 9;
    private static final double MOST_SECONDS = 120;

    /** A command is run three times unless it takes longer than this. */
    private static final double LONG_SECONDS = 10;

    /** A model with this many covariates must show that it fits in a small heap. */
    private static final int WIDE = 100;

    private static final Map<String, String> ONE_GIGABYTE = Map.of("GII_JAVA_OPTS", "-Xmx1g");

    void run() throws IOException, InterruptedException {
        // The first start with these options writes a class cache.
        Programs.launcher(1, ONE_GIGABYTE, "--version");
        Programs.launcher(1, Map.of(), "--version");
        for (Workload panel : List.of(
                Workload.randomEffect("like nlsunion", 6, 4148, 12, 0.386),
                Workload.randomEffect("like mental", 19, 5851, 3, 0.955),
                Workload.randomEffect("like toenail", 3, 294, 7, 0.927))) {
            againstGretl(panel);
        }
        for (Workload work : List.of(
                Workload.mixedLogit(),
                Workload.ordered(),
                Workload.dynamic("random-effect", 20, 1000, 5),
                Workload.dynamic("random-effect", 200, 1000, 5),
                Workload.dynamic("random-effect", 1, 20, 200),
                Workload.dynamic("random-effect", 1, 20, 2000),
                Workload.dynamic("ar1", 1, 20, 200),
                Workload.dynamic("ar1", 1, 20, 2000),
                Workload.tenAlternatives("logit"),
                Workload.tenAlternatives("probit").withIndependentErrors(10),
                Workload.tenAlternatives("probit"))) {
            Programs.Ending end =
                    command(work.write(gii, directory), work.covariates().size() < WIDE ? Map.of() : ONE_GIGABYTE);
            Speed.show(work.name(), end.seconds(), end.seconds() / peer, "fits of the peer" + remark(end));
        }
    }

    private void againstGretl(Workload panel) throws IOException, InterruptedException {
        Path file = panel.write(gii, directory);
        Path script = Files.writeString(
                directory.resolve("peer.inp"), """
                open "%s" --quiet
                setobs id time --panel-vars
                set stopwatch
                probit y const %s --random-effects --quadpoints=32 --quiet
                printf "median seconds per fit: %%.3f\\n", $stopwatch
                """.formatted(data(), String.join(" ", panel.covariates())));
        double gretl =
                Programs.median(new double[] {Programs.gretl(script), Programs.gretl(script), Programs.gretl(script)});
        Programs.Ending cold = command(file, Map.of());
        Speed.show(
                panel.name() + ", whole command",
                cold.seconds(),
                gretl / cold.seconds(),
                "times the speed of gretl's fit" + remark(cold));
        Spec spec = SpecFile.read(file).spec();
        Table data = DataFiles.read(data(), spec.table("data"));
        double[] seconds = IntStream.range(0, 2 * WARM_FITS)
                .mapToDouble(fit -> gii.estimate(data, spec).seconds())
                .toArray();
        double warm = Programs.median(Arrays.copyOfRange(seconds, WARM_FITS, seconds.length));
        Speed.show(panel.name() + ", warm", warm, gretl / warm, "times the speed of gretl's fit");
    }

    /** Returns the median run of a whole command. */
    private Programs.Ending command(Path spec, Map<String, String> environment)
            throws IOException, InterruptedException {
        List<Programs.Ending> ends = new ArrayList<>();
        do {
            ends.add(Programs.within(
                    MOST_SECONDS, environment, "estimate", spec.toString(), "--data", data().toString()));
        } while (ends.size() < 3 && ends.get(0).seconds() < LONG_SECONDS);
        ends.sort(Comparator.comparingDouble(Programs.Ending::seconds));
        return ends.get(ends.size() / 2);
    }

    private static String remark(Programs.Ending end) {
        return end.status() == 0 ? "" : ", with no trusted result (exit status " + end.status() + ")";
    }

    private Path data() {
        return directory.resolve("data.csv");
    }
}

package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gii.cli.Installation.HOME;
import static org.gii.cli.Installation.command;
import static org.gii.cli.Installation.gii;
import static org.gii.cli.Installation.run;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionIT {
    private static final List<Object> FIT = List.of(
            "estimate",
            HOME.resolve("gii-examples/specs/wheeze.toml"),
            "--method",
            "sml",
            "--set",
            "estimator.draws=53",
            "--set",
            "inference.bootstrap=60",
            "--csv",
            "-");

    @TempDir
    Path directory;

    private ProcessBuilder resuming(String... before) {
        return command(
                directory,
                Stream.of(List.of(before), List.of(HOME.resolve("bin/gii")), FIT, List.of("--checkpoint", "kept"))
                        .flatMap(List::stream)
                        .toArray());
    }

    @Test
    void survivesAFullDiskKillsAndASecondProcess() throws Exception {
        String unbroken = gii(directory, FIT.toArray()).output();
        File journal = directory.resolve("kept/journal").toFile();

        // A limit on the size of files fails a write just as a full disk does.
        Run full = run(resuming("sh", "-c", "ulimit -f 4; exec \"$@\"", "sh"));
        assertThat(full.status()).isEqualTo(2);
        assertThat(full.err()).contains("cannot write to the checkpoint");

        for (String signal : List.of("KILL", "TERM")) {
            long before = journal.length();
            Process process = resuming().start();
            while (process.isAlive() && journal.length() < before + 4000) {
                Thread.sleep(5);
            }
            run(command(directory, "sh", "-c", "kill -STOP " + process.pid())).output();
            assertThat(run(resuming()).err()).contains("in use by another run");
            run(command(
                    directory, "sh", "-c", "kill -" + signal + " " + process.pid() + "; kill -CONT " + process.pid()));
            assertThat(process.waitFor()).isGreaterThan(128);
        }
        assertThat(run(resuming()).output()).isEqualTo(unbroken);
    }
}

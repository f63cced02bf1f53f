package org.gii.core.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.gii.api.data.Table;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.gii.core.checkpoint.FileJournal;
import org.gii.core.checkpoint.Identity;
import org.gii.core.checkpoint.Journal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicationsTest {
    private static final Table DATA = Fixtures.crossSection(200);
    private static final Spec SPEC =
            Fixtures.probit("y ~ x - 1").with("estimator.method", "sml").with("inference.bootstrap", 4);

    @TempDir
    Path directory;

    private Result resumed() {
        return Fixtures.GII.withCheckpoint(directory).estimate(DATA, SPEC);
    }

    @Test
    void aBootstrapSaysWhichOtherVersionsItTookOver() {
        List<Replicate> fits = List.of(new Replicate(List.of(new Estimate("x", 1, 0.1)), "", Double.NaN, 1));
        byte[] unnamed = ReplicateCodec.encode(fits, "");
        try (Journal journal = FileJournal.open(directory, Identity.of("estimate", SPEC, 1, DATA, List.of()), "")) {
            journal.write("replication 0", Arrays.copyOf(unnamed, unnamed.length - Short.BYTES));
            journal.write("replication 2", ReplicateCodec.encode(fits, "0.1.7"));
        }
        Result result = resumed();
        assertThat(result.trusted()).isTrue();
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("2 of the 4 replications from gii 0.1.0 and 0.1.7");
        assertThat(resumed().warnings()).as("when nothing is left to do").isEqualTo(result.warnings());
    }

    @Test
    void itsOwnVersionIsNotRemarkedOn() {
        assertThat(resumed().parameters()).isEqualTo(resumed().parameters());
        assertThat(resumed().warnings()).isEmpty();
    }
}

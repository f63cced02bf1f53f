package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gii.core.Fixtures.GII;

import com.google.inject.Guice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.result.Study;
import org.gii.api.spec.Spec;
import org.gii.core.checkpoint.FileJournal;
import org.gii.core.checkpoint.Identity;
import org.gii.core.checkpoint.Journal;
import org.gii.core.execution.Threads;
import org.gii.core.features.Features;
import org.gii.core.fit.Fitter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private static final Table DATA = Fixtures.panel(300, 3, 0, 0.7, 0);
    private static final Spec SPEC =
            Fixtures.panelProbit("y ~ x", "random-effect").with("estimator.simulations", 40);

    @TempDir
    Path directory;

    /** Counts the finished tasks of the estimator, and cancels after some. */
    private static final class Counter implements Progress {
        final AtomicInteger tasks = new AtomicInteger();
        private final int limit;

        Counter(int limit) {
            this.limit = limit;
        }

        @Override
        public void report(String activity, long done, long total) {
            tasks.addAndGet(
                    done > 0
                                    && !Set.of(Features.ACTIVITY, Fitter.ON_SIMULATED_DATA)
                                            .contains(activity)
                            ? 1
                            : 0);
        }

        @Override
        public boolean isCancelled() {
            return tasks.get() >= limit;
        }
    }

    private Gii resuming(Progress progress) {
        return GII.withCheckpoint(directory).withProgress(progress);
    }

    @ParameterizedTest
    @CsvSource({"estimator.method, gii", "estimator.method, sml", "estimator.fits, averaged"})
    void anInterruptedFitEndsWithTheSameNumbersAndSkipsFinishedPasses(String key, String value) {
        Spec spec = SPEC.with(key, value).with("estimator.draws", 31);
        Counter whole = new Counter(Integer.MAX_VALUE);
        Result unbroken = GII.withProgress(whole).estimate(DATA, spec);
        assertThatThrownBy(() -> resuming(new Counter(whole.tasks.get() - 2)).estimate(DATA, spec))
                .isInstanceOf(CancellationException.class);
        Counter rest = new Counter(Integer.MAX_VALUE);
        assertThat(resuming(rest).estimate(DATA, spec).parameters()).isEqualTo(unbroken.parameters());
        Counter again = new Counter(Integer.MAX_VALUE);
        resuming(again).estimate(DATA, spec);
        assertThat(rest.tasks.get() - again.tasks.get()).isBetween(1, whole.tasks.get() / 2);
    }

    @Test
    void aJournalCutAtAnyByteResumes() throws IOException {
        Spec spec = SPEC.with("inference.bootstrap", 4);
        Result unbroken = resuming(Progress.NONE).estimate(DATA, spec);
        byte[] journal = Files.readAllBytes(directory.resolve("journal"));
        for (int length : new int[] {0, 3, 9, journal.length / 2, journal.length - 200, journal.length - 1}) {
            Files.write(directory.resolve("journal"), Arrays.copyOf(journal, length));
            assertThat(resuming(Progress.NONE).estimate(DATA, spec).parameters())
                    .isEqualTo(unbroken.parameters());
        }
    }

    @Test
    void thePassesOfAnotherBuildAreNotUsed() {
        Counter fresh = new Counter(Integer.MAX_VALUE);
        GII.withProgress(fresh).estimate(DATA, SPEC);
        resuming(Progress.NONE).estimate(DATA, SPEC);
        Counter rebuilt = new Counter(Integer.MAX_VALUE);
        try (Journal first =
                FileJournal.open(directory, Identity.of("estimate", SPEC, 1, DATA, List.of()), "another")) {
            Fitter fitter = new Fitter(Fixtures.plugins(), Threads.CALLER, ColumnMath.plain());
            fitter.fit(fitter.job(DATA, SPEC, rebuilt).with(first));
        }
        assertThat(rebuilt.tasks).hasValue(fresh.tasks.get());
        assertThat(Identity.build(Stream.of(Test.class))).isNotEqualTo(Identity.build(Stream.of(Guice.class)));
    }

    @Test
    void aStudyResumes() {
        Spec study = Fixtures.probit("y ~ x")
                .with("parameters.(Intercept)", 0)
                .with("parameters.x", 1)
                .with("simulate.units", 200)
                .with("study.replications", 12)
                .with("estimator.method", "sml");
        assertThatThrownBy(() -> resuming(new Counter(5)).monteCarlo(null, study))
                .isInstanceOf(CancellationException.class);
        Counter rest = new Counter(Integer.MAX_VALUE);
        Study resumed = resuming(rest).monteCarlo(null, study);
        assertThat(resuming(Progress.NONE).monteCarlo(null, study))
                .as("with nothing left to do")
                .isEqualTo(resumed);
        assertThat(resumed.arms().get(0).parameters())
                .isEqualTo(GII.monteCarlo(null, study).arms().get(0).parameters());
        assertThat(rest.tasks.get()).isLessThanOrEqualTo(8);
    }

    @Test
    void refusesAnotherRun() {
        Gii gii = resuming(Progress.NONE);
        assertThatThrownBy(() -> gii.estimate(DATA, SPEC.with("optimizer.type", "bgfs")))
                .hasMessageContaining("did you mean");
        gii.estimate(DATA, SPEC);
        assertThatThrownBy(() -> gii.estimate(DATA, SPEC.with("estimator.seed", 2)))
                .hasMessageContaining("with other seed");
        assertThatThrownBy(() -> gii.estimate(DATA, SPEC.with("estimator.simulations", 41)))
                .hasMessageContaining("with other spec");
        assertThatThrownBy(() -> gii.estimate(Fixtures.panel(301, 3, 0, 0.7, 0), SPEC))
                .hasMessageContaining("with other data");
    }

    @Test
    void refusesOneThatIsInUseOrNewer() throws IOException {
        try (Journal unused = FileJournal.open(directory, Map.of(), "")) {
            assertThatThrownBy(() -> FileJournal.open(directory, Map.of(), "")).hasMessageContaining("in use");
        }
        Files.writeString(directory.resolve("identity"), "gii checkpoint, format 2\n");
        assertThatThrownBy(() -> FileJournal.open(directory, Map.of(), "")).hasMessageContaining("newer gii");
    }
}

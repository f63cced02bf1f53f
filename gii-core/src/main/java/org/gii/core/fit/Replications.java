package org.gii.core.fit;

import java.io.DataInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.gii.api.Progress;
import org.gii.api.execution.Execution;
import org.gii.core.checkpoint.Bytes;
import org.gii.core.checkpoint.Journal;
import org.gii.core.plugin.Plugins;
import org.gii.core.plugin.Shipment;
import org.jspecify.annotations.Nullable;

/** Runs numbered replications on the workers, each on one thread, and keeps the finished ones in a journal. */
public final class Replications {
    private static final String CONCURRENCY = "concurrency";
    private static final String VERSION = Plugins.version(Replications.class);

    /** The work of one replication. */
    @FunctionalInterface
    public interface Work extends Serializable {
        List<Replicate> run(Fitter fitter, int number, Progress cancellation);
    }

    /**
     * The fits of all replications.
     *
     * @param concurrency how many ran at once, on average
     */
    public record Outcome(List<List<Replicate>> fits, double concurrency) {}

    private Replications() {}

    /** Runs the replications from 0 to {@code count} − 1 that the journal does not have yet. */
    public static Outcome run(
            Fitter fitter, String activity, int count, Work work, Progress progress, Journal journal) {
        SortedMap<Integer, List<Replicate>> finished = new TreeMap<>();
        List<Integer> open = new ArrayList<>();
        for (int number = 0; number < count; number++) {
            int at = number;
            journal.read(key(number))
                    .map(ReplicateCodec::decode)
                    .ifPresentOrElse(stored -> finished.put(at, stored.fits()), () -> open.add(at));
        }
        progress.report(activity, finished.size(), count);
        Worker worker = new Worker(fitter.onCallingThread(), progress, journal, work);
        long begun = System.nanoTime();
        double[] busy = {0};
        fitter.execution().runEach(open, worker, done -> {
            journal.write(key(done.number()), ReplicateCodec.encode(done.fits(), VERSION));
            finished.put(done.number(), done.fits());
            busy[0] += done.seconds();
            progress.report(activity, finished.size(), count);
            if (progress.isCancelled()) {
                throw new CancellationException("cancelled");
            }
        });
        double measured = open.isEmpty() ? 1 : busy[0] / ((System.nanoTime() - begun) / 1e9);
        if (!open.isEmpty()) {
            // A later run that finds nothing left to do reports the same times.
            journal.write(CONCURRENCY, Bytes.write(out -> out.writeDouble(measured)));
        }
        return new Outcome(
                List.copyOf(finished.values()),
                journal.read(CONCURRENCY)
                        .map(bytes -> Bytes.read(bytes, DataInputStream::readDouble))
                        .orElse(measured));
    }

    /** Returns a warning if the journal has replications that another version of gii made. */
    public static Optional<String> otherVersions(int count, Journal journal) {
        List<String> others = IntStream.range(0, count)
                .mapToObj(number -> journal.read(key(number)))
                .flatMap(Optional::stream)
                .map(bytes -> ReplicateCodec.decode(bytes).version())
                .filter(version -> !version.equals(VERSION))
                .toList();
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The checkpoint has " + others.size() + " of the " + count + " replications from gii "
                                + String.join(" and ", new TreeSet<>(others)) + ", and this is gii " + VERSION
                                + ", whose estimates may differ. To have all from one version, start again with an empty checkpoint directory.");
    }

    private static String key(int number) {
        return "replication " + number;
    }

    private record Done(int number, List<Replicate> fits, double seconds) implements Serializable {}

    private static final class Worker implements Execution.Task<Integer, Done> {
        private static final long serialVersionUID = 1;

        // These stay behind when the task is sent to another process, which then finds its own plugins.
        private final transient @Nullable Fitter fitter;
        private final transient @Nullable Progress progress;
        private final transient @Nullable Journal journal;
        private final Work work;
        private final Shipment shipment;

        Worker(Fitter fitter, Progress progress, Journal journal, Work work) {
            this.fitter = fitter;
            this.progress = progress;
            this.journal = journal;
            this.work = work;
            this.shipment = fitter.plugins().shipment();
        }

        @Override
        public Done run(Integer number, int round) {
            long begun = System.nanoTime();
            List<Replicate> fits =
                    work.run(fitter != null ? fitter : Fitter.onWorker(shipment), number, new Progress() {
                        @Override
                        public void report(String activity, long done, long total) {}

                        @Override
                        public boolean isCancelled() {
                            return progress != null && progress.isCancelled();
                        }
                    });
            if (journal != null) {
                // Writing now, and not in turn, keeps a fit that has overtaken a slow one.
                journal.write(key(number), ReplicateCodec.encode(fits, VERSION));
            }
            return new Done(number, fits, (System.nanoTime() - begun) / 1e9);
        }
    }
}

package org.gii.core.simulation;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import org.gii.api.estimator.Simulation;
import org.gii.core.checkpoint.Bytes;
import org.gii.core.checkpoint.Journal;

/**
 * Remembers the result of each pass over simulated data. A fit is deterministic, so one that resumes simply starts again:
 * it asks for the same passes in the same order, and gets them from the journal until it reaches the one it was in.
 */
final class PassLog {
    private final Journal journal;
    private int passes;

    /** Starts a log. The passes of another build may be laid out differently, and are not used. */
    PassLog(Journal journal) {
        this.journal = journal;
    }

    double[][] remembered(Simulation simulation, Supplier<double[][]> pass) {
        if (journal.equals(Journal.NONE) || simulation.parameters().length == 0) {
            return pass.get();
        }
        String key = "pass " + passes++ + " " + journal.build() + " " + Arrays.hashCode(simulation.parameters()) + " "
                + simulation.draws().first() + "+" + simulation.draws().count();
        return journal.read(key).map(PassLog::decode).orElseGet(() -> {
            double[][] result = pass.get();
            journal.write(key, encode(result));
            return result;
        });
    }

    private static byte[] encode(double[][] rows) {
        return Bytes.write(out -> {
            out.writeInt(rows.length);
            for (double[] row : rows) {
                ByteBuffer bytes = ByteBuffer.allocate(row.length * Double.BYTES);
                bytes.asDoubleBuffer().put(row);
                out.writeInt(row.length);
                out.write(bytes.array());
            }
        });
    }

    private static double[][] decode(byte[] bytes) {
        return Bytes.read(bytes, in -> {
            double[][] rows = new double[in.readInt()][];
            for (int r = 0; r < rows.length; r++) {
                rows[r] = new double[in.readInt()];
                ByteBuffer.wrap(in.readNBytes(rows[r].length * Double.BYTES))
                        .asDoubleBuffer()
                        .get(rows[r]);
            }
            return rows;
        });
    }
}

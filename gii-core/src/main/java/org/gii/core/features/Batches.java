package org.gii.core.features;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.numeric.Matrices;

/**
 * Deals the units, or their clusters, into batches in turn, and takes the tallies of each batch. The batches are
 * independent, so their differences give standard errors from very few simulations, in memory that does not grow with
 * the sample.
 */
final class Batches implements Statistics.BlockFunction<Map<Integer, double[][]>> {
    /** Enough for a standard error within a tenth of itself; a prime, so as not to fall in step with a design. */
    private static final int MOST = 61;

    /** These give a share to a few parts in a thousand. Of a larger sample, only some rounds of the deal are kept. */
    private static final int MOST_CELLS = 500_000;

    private static final byte LEFT_OUT = -1;
    private static final long serialVersionUID = 1;

    private final List<Source> sources = new ArrayList<>();
    private final int periods;
    private final int count;
    private final byte[] batchOfUnit;

    /** Where an outcome's history lies among the compiled expressions, and what is tallied from it. */
    private record Source(int first, int size, List<Tally> tallies) implements Serializable {}

    Batches(Panel panel, List<Subject> subjects) {
        periods = panel.periods();
        count = Math.min(MOST, panel.clusters() > 0 ? panel.clusters() : panel.units());
        long stride = 1 + (panel.units() * (long) periods - 1) / MOST_CELLS;
        batchOfUnit = new byte[panel.units()];
        for (int unit = 0; unit < batchOfUnit.length; unit++) {
            int cluster = panel.cluster(unit);
            batchOfUnit[unit] = (cluster / count) % stride == 0 ? (byte) (cluster % count) : LEFT_OUT;
        }
        int first = 0;
        for (Subject subject : subjects) {
            sources.add(new Source(first, subject.expressions().size(), subject.tallies()));
            first += subject.expressions().size();
        }
    }

    int count() {
        return count;
    }

    /**
     * Returns the sums in one data set, indexed by tally, batch and sum.
     *
     * @param histories the expressions of all subjects, in order
     */
    double[][][] sums(Statistics histories, Simulation simulation) {
        double[][][] sums = Arrays.stream(zeros())
                .map(tally -> new double[count][tally.length])
                .toArray(double[][][]::new);
        histories.forEachBlock(
                simulation,
                this,
                block -> block.forEach((batch, tallies) -> {
                    for (int k = 0; k < sums.length; k++) {
                        Matrices.addTo(sums[k][batch], 1, tallies[k]);
                    }
                }));
        return sums;
    }

    @Override
    public Map<Integer, double[][]> apply(Statistics.Block block) {
        OutcomePath[] paths = sources.stream()
                .map(source -> new OutcomePath(
                        IntStream.range(source.first(), source.first() + source.size())
                                .mapToObj(block::values)
                                .toArray(double[][]::new),
                        periods))
                .toArray(OutcomePath[]::new);
        Map<Integer, double[][]> byBatch = new HashMap<>();
        for (int i = 0; i < block.size(); i++) {
            int batch = batchOfUnit[block.firstUnit() + i];
            if (batch == LEFT_OUT) {
                continue;
            }
            double[][] sums = byBatch.computeIfAbsent(batch, unseen -> zeros());
            int k = 0;
            for (int s = 0; s < paths.length; s++) {
                paths[s].moveTo(i);
                for (Tally tally : sources.get(s).tallies()) {
                    tally.add(paths[s], block.weights()[i], sums[k++]);
                }
            }
        }
        return byBatch;
    }

    private double[][] zeros() {
        List<double[]> zeros = new ArrayList<>();
        for (Source source : sources) {
            for (Tally tally : source.tallies()) {
                zeros.add(new double[tally.size()]);
            }
        }
        return zeros.toArray(double[][]::new);
    }
}

package org.gii.core.features;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How long a discrete outcome stays at each level. A spell that the end of the data or a gap cuts short counts with the
 * length that is seen, since the simulated ones are cut alike. A level's sums are its spells, and then each class's.
 *
 * @param longest the longest length in each class of lengths
 */
record Spells(String outcome, List<String> levels, List<Integer> longest) implements Tally {
    /** Up to this many periods a chart has room for every length. Beyond, each class is twice as long as the last. */
    private static final int EVERY_LENGTH = 10;

    static Spells of(String outcome, List<String> levels, int periods) {
        IntStream shorter = periods <= EVERY_LENGTH
                ? IntStream.range(1, periods)
                : IntStream.iterate(1, length -> length < periods, length -> 2 * length);
        return new Spells(
                outcome,
                levels,
                IntStream.concat(shorter, IntStream.of(periods)).boxed().toList());
    }

    @Override
    public int size() {
        return start(levels.size());
    }

    @Override
    public void add(OutcomePath history, double weight, double[] sums) {
        int length = 0;
        boolean explained = false;
        for (int t = 0; t < history.periods(); t++) {
            if (!history.isSeen(t)) {
                continue;
            }
            length++;
            explained |= history.counts(t);
            if (!goesOn(history, t)) {
                if (explained) {
                    int at = start(history.level(t));
                    sums[at] += weight;
                    sums[at + 1 + lengthClass(length)] += weight;
                }
                length = 0;
                explained = false;
            }
        }
    }

    @Override
    public List<Curve> curves() {
        return IntStream.range(0, levels.size()).mapToObj(this::curve).toList();
    }

    private Curve curve(int level) {
        return new Curve(
                "share of spells of " + outcome + " = " + levels.get(level),
                "length",
                true,
                IntStream.range(0, longest.size())
                        .mapToObj(k -> Measure.share(
                                Grouping.range(k == 0 ? 1 : longest.get(k - 1) + 1, longest.get(k)),
                                start(level),
                                start(level) + 1 + k))
                        .toList());
    }

    private static boolean goesOn(OutcomePath history, int period) {
        int next = period + 1;
        return next < history.periods()
                && history.isSeen(next)
                && history.reachesBack(next, 1)
                && history.level(next) == history.level(period);
    }

    private int lengthClass(int length) {
        int k = 0;
        while (longest.get(k) < length) {
            k++;
        }
        return k;
    }

    private int start(int level) {
        return level * (1 + longest.size());
    }
}

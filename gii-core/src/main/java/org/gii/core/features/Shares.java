package org.gii.core.features;

import java.util.List;
import java.util.stream.IntStream;

/** The share of each level of a discrete outcome in each group. A group's sums are its cases, and then each level's. */
record Shares(String outcome, List<String> levels, Grouping grouping) implements Tally {
    @Override
    public int size() {
        return start(grouping.labels().size());
    }

    @Override
    public void add(OutcomePath history, double weight, double[] sums) {
        for (int t = 0; t < history.periods(); t++) {
            int group = history.counts(t) ? grouping.rule().group(history, t) : -1;
            if (group >= 0) {
                count(group, history.level(t), weight, sums);
            }
        }
    }

    /** Adds some cases of a level in a group. */
    void count(int group, int level, double cases, double[] sums) {
        sums[start(group)] += cases;
        sums[start(group) + 1 + level] += cases;
    }

    @Override
    public List<Curve> curves() {
        // Of two levels, one says it all.
        return IntStream.range(levels.size() == 2 ? 1 : 0, levels.size())
                .mapToObj(this::curve)
                .toList();
    }

    private Curve curve(int level) {
        return new Curve(
                "share of " + outcome + " = " + levels.get(level),
                grouping.axis(),
                grouping.persistence(),
                IntStream.range(0, grouping.labels().size())
                        .mapToObj(group ->
                                Measure.share(grouping.labels().get(group), start(group), start(group) + 1 + level))
                        .toList());
    }

    private int start(int group) {
        return group * (1 + levels.size());
    }
}

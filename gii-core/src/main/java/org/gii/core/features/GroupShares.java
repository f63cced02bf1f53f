package org.gii.core.features;

import java.util.List;
import org.gii.api.sample.Outcome;

/**
 * How alike the rows of a group are: the share of each level, given the level of another row. It takes all pairs, so it
 * needs no order. Each row counts once, however many partners it has.
 *
 * @param shares lays out the sums, and makes the features of them
 */
record GroupShares(Shares shares) implements Tally {
    static GroupShares of(Outcome outcome) {
        Grouping byPartner =
                new Grouping(outcome.name() + " of another in the group", false, outcome.levels(), OutcomePath::level);
        return new GroupShares(new Shares(outcome.name(), outcome.levels(), byPartner));
    }

    @Override
    public int size() {
        return shares.size();
    }

    @Override
    public void add(OutcomePath group, double weight, double[] sums) {
        int[] counts = new int[shares.levels().size()];
        int partners = -1;
        for (int row = 0; row < group.periods(); row++) {
            if (group.counts(row)) {
                counts[group.level(row)]++;
                partners++;
            }
        }
        for (int given = 0; partners > 0 && given < counts.length; given++) {
            for (int level = 0; level < counts.length; level++) {
                double pairs = (double) counts[given] * (counts[level] - (level == given ? 1 : 0));
                shares.count(given, level, weight * pairs / partners, sums);
            }
        }
    }

    @Override
    public List<Curve> curves() {
        return shares.curves();
    }
}

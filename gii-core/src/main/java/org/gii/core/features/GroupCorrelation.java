package org.gii.core.features;

import java.util.List;

/** The correlation of a number between two rows of a group, over all pairs. Each row counts once, however many partners it has. */
record GroupCorrelation(String outcome) implements Tally {
    private static final int ROWS = 0;
    private static final int VALUES = 1;
    private static final int SQUARES = 2;
    private static final int PRODUCTS = 3;

    @Override
    public int size() {
        return PRODUCTS + 1;
    }

    @Override
    public void add(OutcomePath group, double weight, double[] sums) {
        int rows = 0;
        double total = 0;
        double squares = 0;
        for (int row = 0; row < group.periods(); row++) {
            if (group.counts(row)) {
                rows++;
                total += group.value(row);
                squares += group.value(row) * group.value(row);
            }
        }
        if (rows > 1) {
            sums[ROWS] += weight * rows;
            sums[VALUES] += weight * total;
            sums[SQUARES] += weight * squares;
            sums[PRODUCTS] += weight * (total * total - squares) / (rows - 1);
        }
    }

    @Override
    public List<Curve> curves() {
        Measure correlation = new Measure("all", ROWS, false, sums -> {
            double ofMeans = sums[VALUES] * sums[VALUES] / sums[ROWS];
            return (sums[PRODUCTS] - ofMeans) / (sums[SQUARES] - ofMeans);
        });
        return List.of(
                new Curve("correlation of " + outcome + " within groups", "sample", false, List.of(correlation)));
    }
}

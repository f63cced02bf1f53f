package org.gii.core.features;

import java.util.List;
import java.util.stream.IntStream;

/** The correlation of a number with its own past, over all units and periods, at some lags. */
record Autocorrelations(String outcome, List<Integer> lags) implements Tally {
    /** The short lags show passing shocks, and the long ones what lasts. */
    private static final List<Integer> LAGS = List.of(1, 2, 3, 4, 6, 8, 12, 16);

    // The sums of one lag, after the count of its pairs.
    private static final int NOW = 1;
    private static final int THEN = 2;
    private static final int NOW_SQUARED = 3;
    private static final int THEN_SQUARED = 4;
    private static final int PRODUCT = 5;
    private static final int SUMS_A_LAG = 6;

    static Autocorrelations of(String outcome, int periods) {
        return new Autocorrelations(
                outcome, LAGS.stream().filter(lag -> lag < periods).toList());
    }

    @Override
    public int size() {
        return SUMS_A_LAG * lags.size();
    }

    @Override
    public void add(OutcomePath history, double weight, double[] sums) {
        for (int k = 0; k < lags.size(); k++) {
            int lag = lags.get(k);
            int at = SUMS_A_LAG * k;
            for (int t = lag; t < history.periods(); t++) {
                if (history.counts(t) && history.reachesBack(t, lag)) {
                    double now = history.value(t);
                    double then = history.value(t - lag);
                    sums[at] += weight;
                    sums[at + NOW] += weight * now;
                    sums[at + THEN] += weight * then;
                    sums[at + NOW_SQUARED] += weight * now * now;
                    sums[at + THEN_SQUARED] += weight * then * then;
                    sums[at + PRODUCT] += weight * now * then;
                }
            }
        }
    }

    @Override
    public List<Curve> curves() {
        List<Measure> measures = IntStream.range(0, lags.size())
                .mapToObj(k -> new Measure(
                        lags.get(k).toString(), SUMS_A_LAG * k, false, sums -> correlation(sums, SUMS_A_LAG * k)))
                .toList();
        return List.of(new Curve("autocorrelation of " + outcome, "lag", true, measures));
    }

    private static double correlation(double[] sums, int at) {
        double pairs = sums[at];
        double now = sums[at + NOW];
        double then = sums[at + THEN];
        return (pairs * sums[at + PRODUCT] - now * then)
                / Math.sqrt(pairs * sums[at + NOW_SQUARED] - now * now)
                / Math.sqrt(pairs * sums[at + THEN_SQUARED] - then * then);
    }
}

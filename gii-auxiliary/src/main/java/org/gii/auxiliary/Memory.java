package org.gii.auxiliary;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each period remembers of a series, from the last value to the mean of all.
 *
 * @param faded the sums in which older values count for less, at several rates
 * @param mean the mean, shrunk as for a large difference between units
 * @param total the same, shrunk as for a small one
 */
record Memory(List<Series> lags, List<Series> faded, Series mean, Series total) {
    private static final int LAGS = 3;

    /** The factors by which memories fade. Each is used where the panel is twice as long as its memory. */
    private static final double[] FADING = {0.5, 0.75, 0.9, 0.97};

    /** A unit's own mean gets half the weight after this many periods, for a large and for a small difference. */
    private static final double SOON = 2;

    private static final double LATE = 10;

    static Memory of(Series series, Series counts, Instruments given) {
        return new Memory(
                IntStream.rangeClosed(1, LAGS)
                        .mapToObj(lag -> series.lagged(lag, given.linked))
                        .toList(),
                DoubleStream.of(FADING)
                        .filter(factor -> given.periods >= 2 * Math.round(1 / (1 - factor)))
                        .mapToObj(factor -> series.past(factor, given.linked))
                        .toList(),
                mean(series, counts, given),
                series.pastMean(counts, LATE, given.linked).named("past total of " + series.name()));
    }

    /** Returns a unit's expected deviation from the others, given its earlier scores and their variances. */
    static Series mean(Series score, Series variance, Instruments given) {
        return score.pastMean(variance, SOON, given.linked);
    }

    Series last() {
        return lags.get(0);
    }

    List<Series> all() {
        return Stream.of(lags, faded, List.of(mean, total))
                .flatMap(List::stream)
                .toList();
    }
}

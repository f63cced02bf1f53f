package org.gii.core.features;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.sample.Outcome;

/**
 * A way to sort the cells of an outcome into groups.
 *
 * @param axis what the groups differ in
 * @param persistence whether that is the outcome's own past
 * @param labels the name of each group
 */
record Grouping(String axis, boolean persistence, List<String> labels, Rule rule) implements Serializable {
    /** Quintiles show a bend, and leave enough units in each. */
    private static final int COVARIATE_GROUPS = 5;

    /** Gives the index of a cell's group, or -1 if it has none. */
    @FunctionalInterface
    interface Rule extends Serializable {
        int group(OutcomePath history, int period);
    }

    /** Returns a single group. */
    static Grouping whole() {
        return new Grouping("sample", false, List.of("all"), (history, period) -> 0);
    }

    /** Returns at most some groups of consecutive periods, which span those that the model explains. */
    static Grouping byPeriod(List<Integer> explained, int most) {
        int first = explained.get(0);
        int last = explained.get(explained.size() - 1);
        int width = (last - first) / most + 1;
        List<String> labels = IntStream.iterate(first, t -> t <= last, t -> t + width)
                .mapToObj(t -> range(t + 1, Math.min(t + width, last + 1)))
                .toList();
        return new Grouping("period", false, labels, (history, period) -> (period - first) / width);
    }

    /** Returns a group for each level in the period before. */
    static Grouping byLastLevel(Outcome outcome) {
        return new Grouping(
                "previous " + outcome.name(),
                true,
                outcome.levels(),
                (history, period) -> history.reachesBack(period, 1) ? history.level(period - 1) : -1);
    }

    /** Returns a group for each pair of levels in the two periods before. */
    static Grouping byLastTwoLevels(Outcome outcome) {
        List<String> levels = outcome.levels();
        int count = levels.size();
        return new Grouping(
                "previous two of " + outcome.name(),
                true,
                levels.stream()
                        .flatMap(older -> levels.stream().map(newer -> older + " then " + newer))
                        .toList(),
                (history, period) -> history.reachesBack(period, 1) && history.reachesBack(period, 2)
                        ? history.level(period - 2) * count + history.level(period - 1)
                        : -1);
    }

    /**
     * Returns a group for each value of a covariate or, if it has many, for each quintile.
     *
     * @param index the covariate's place in a history
     * @param values a sample of its values
     */
    static Grouping byCovariate(String label, int index, double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double[] distinct = Arrays.stream(sorted).distinct().toArray();
        boolean few = distinct.length <= COVARIATE_GROUPS;
        double[] tops = few
                ? distinct
                : IntStream.rangeClosed(1, COVARIATE_GROUPS)
                        .mapToDouble(k -> sorted[(k * sorted.length - 1) / COVARIATE_GROUPS])
                        .distinct()
                        .toArray();
        List<String> labels = IntStream.range(0, tops.length)
                .mapToObj(k -> few ? spell(tops[k]) : span(distinct, tops, k))
                .toList();
        return new Grouping(label, false, labels, (history, period) -> {
            double value = history.covariate(index, period);
            int group = 0;
            while (group < tops.length - 1 && value > tops[group]) {
                group++;
            }
            return Double.isNaN(value) ? -1 : group;
        });
    }

    /** Returns the label of the whole numbers from one to another. */
    static String range(int first, int last) {
        return first == last ? Integer.toString(first) : first + "-" + last;
    }

    /** Labels a group by the values in it. The outer ones are open, since a sample may lack the extremes. */
    private static String span(double[] distinct, double[] tops, int group) {
        if (group == 0) {
            return "<= " + spell(tops[0]);
        } else if (group == tops.length - 1) {
            return "> " + spell(tops[group - 1]);
        }
        double least = distinct[Arrays.binarySearch(distinct, tops[group - 1]) + 1];
        return least == tops[group] ? spell(least) : spell(least) + " to " + spell(tops[group]);
    }

    private static String spell(double number) {
        int digits = Math.max(3, (int) StrictMath.log10(Math.abs(number) + 1) + 1);
        return new BigDecimal(number, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}

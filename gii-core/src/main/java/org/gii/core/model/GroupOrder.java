package org.gii.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.numeric.SplitMix;

/**
 * Puts the rows of groups without times in an order that says nothing about their outcomes, so that every statistic may
 * treat them as periods. The rows are sorted by the cells that the model reads, which removes the file's order, and are
 * then shuffled, which makes them exchangeable.
 */
public final class GroupOrder {
    private final Panel panel;
    private final List<Variable> covariates = new ArrayList<>();
    private final List<Variable> outcomes = new ArrayList<>();
    private final long keyOfTies;

    private GroupOrder(Recording recording) {
        panel = recording.data();
        Set<String> read = recording.covariateColumns();
        Set<String> recorded = Reads.columns(panel, recording.entries().stream().map(Recording.Entry::recorded));
        SortedSet<String> names = recording.variables();
        names.addAll(read);
        names.remove(panel.layout().get(Layout.TIME));
        for (String name : names) {
            Variable variable = panel.variable(name);
            String column = variable.column().name();
            (recorded.contains(column) && !read.contains(column) ? outcomes : covariates).add(variable);
        }
        keyOfTies =
                IntStream.range(0, panel.units()).mapToLong(this::keyOfOutcomes).sum();
    }

    /** Returns the groups on which a model was recorded, with their rows in that order. */
    public static Panel of(Recording recording) {
        return recording.data().reordered(new GroupOrder(recording)::periods);
    }

    private int[] periods(int unit) {
        Comparator<Integer> byCovariates = by(covariates, unit);
        List<Integer> rows = sorted(unit, byCovariates.thenComparing(by(outcomes, unit)));
        for (int from = 0, to = 1; from < rows.size(); to++) {
            if (to == rows.size() || byCovariates.compare(rows.get(from), rows.get(to)) != 0) {
                // Only their outcomes tell these rows apart. With one shuffle for all data sets, the same places would
                // always get the higher outcomes, and tests would not hold their size.
                shuffle(rows.subList(from, to), SplitMix.at(SplitMix.at(keyOfTies, unit), from));
                from = to;
            }
        }
        shuffle(rows, SplitMix.mix(unit));
        return rows.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns a hash of a group's outcomes that does not depend on their order. */
    private long keyOfOutcomes(int unit) {
        long sum = 0;
        for (int row = 0; row < panel.periods(unit); row++) {
            long key = unit;
            for (Variable outcome : outcomes) {
                // A file of single precision gives the same order as one with more digits.
                key = SplitMix.mix(key) + Float.floatToIntBits((float) outcome.value(unit, row) + 0f);
            }
            sum += SplitMix.mix(key);
        }
        return sum;
    }

    private List<Integer> sorted(int unit, Comparator<Integer> order) {
        return IntStream.range(0, panel.periods(unit))
                .boxed()
                .sorted(order)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Comparator<Integer> by(List<Variable> variables, int unit) {
        return (a, b) -> {
            int order = 0;
            for (int k = 0; order == 0 && k < variables.size(); k++) {
                order = Double.compare(
                        variables.get(k).value(unit, a) + 0.0, variables.get(k).value(unit, b) + 0.0);
            }
            return order;
        };
    }

    /** This is the shuffle of Fisher and Yates, on numbers that depend on a key alone. */
    private static void shuffle(List<Integer> rows, long key) {
        for (int last = rows.size() - 1; last > 0; last--) {
            Collections.swap(rows, last, Math.floorMod(SplitMix.at(key, last), last + 1));
        }
    }
}

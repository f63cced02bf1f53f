package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.gii.api.numeric.Matrices;

/**
 * Simulated units, sorted by the pattern of their outcomes: the levels and points at which these lie, and the cells in
 * which they lie at none and so have a density. All units have the same covariates.
 */
final class Patterns {
    /** Fewer units than this tell too little of a density's integral. */
    private static final int MANY = 40;

    /** A density that is computed with draws, or integrated between simulated values, is right to about this share. */
    private static final double ACCURACY = 0.03;

    private final Map<List<String>, List<Unit>> byPattern = new HashMap<>();
    private int size;

    private record Unit(double[] spread, double likelihood) {}

    /** Adds a unit, whose cells are indexed by outcome and then by period. */
    void add(List<ModelWriter.Observed> outcomes, double[][] cells, double likelihood) {
        List<String> pattern = new ArrayList<>();
        DoubleStream.Builder spread = DoubleStream.builder();
        for (int o = 0; o < cells.length; o++) {
            double last = 0;
            for (int t = 0; t < cells[o].length; t++) {
                double value = cells[o][t];
                boolean fixed = !outcomes.get(o).isNumber()
                        || Double.isNaN(value)
                        || isAmong(value, ModelWriter.POINTS)
                        || isAmong(value, ModelWriter.STEPS);
                boolean steps = isAmong(value - last, ModelWriter.STEPS);
                pattern.add(fixed ? "=" + (value + 0.0) : steps ? "+" + Math.round(2 * (value - last)) : "spread");
                if (!fixed && !steps) {
                    spread.add(value);
                }
                last = Double.isNaN(value) ? last : value;
            }
        }
        byPattern
                .computeIfAbsent(pattern, unseen -> new ArrayList<>())
                .add(new Unit(spread.build().toArray(), likelihood));
        size++;
    }

    private static boolean isAmong(double value, double[] points) {
        return Arrays.stream(points).anyMatch(point -> Math.abs(value - point) < 1e-13);
    }

    /**
     * Asserts that the likelihood p gives each pattern its frequency. Over all units, the mean of 1/p within a box is that
     * box's volume, which for a pattern without a density is 1.
     */
    void assertFrequencies() {
        byPattern.forEach((pattern, units) -> {
            if (units.get(0).spread().length == 0) {
                double expected = size
                        * units.stream().mapToDouble(Unit::likelihood).average().orElseThrow();
                // The root of a count has a standard deviation of a half, also where the count is small.
                assertThat(Math.sqrt(units.size()))
                        .as("the root of the count of %s", pattern)
                        .isCloseTo(Math.sqrt(expected), within(2.6 + ACCURACY / 2 * Math.sqrt(expected)));
            } else if (units.size() >= MANY << units.get(0).spread().length) {
                assertBox(pattern, units);
            }
        });
    }

    private void assertBox(List<String> pattern, List<Unit> units) {
        List<Unit> inside = units;
        double volume = 1;
        for (int k = 0; k < units.get(0).spread().length; k++) {
            int cell = k;
            double[] sorted = units.stream()
                    .mapToDouble(unit -> unit.spread()[cell])
                    .sorted()
                    .toArray();
            double low = sorted[sorted.length / 5];
            double high = sorted[sorted.length * 4 / 5];
            volume *= high - low;
            inside = inside.stream()
                    .filter(unit -> unit.spread()[cell] >= low && unit.spread()[cell] < high)
                    .toList();
        }
        double box = volume;
        double[] terms = inside.stream()
                .mapToDouble(unit -> 1 / (unit.likelihood() * size * box))
                .toArray();
        double total = Arrays.stream(terms).sum();
        assertThat(Math.log(total))
                .as("the logarithm of the frequency over the density of %s", pattern)
                .isCloseTo(0, within(ACCURACY + 5 * Matrices.norm(terms) / total));
    }

    /**
     * Asserts that the probabilities add up to 1. One density is integrated between its simulated values, and a pattern
     * with more of them, or with few units, counts with its frequency. The patterns that no unit has are together as likely
     * as those that just one has (Good, 1953).
     */
    void assertTotal() {
        double total = 0;
        for (List<Unit> units : byPattern.values()) {
            int densities = units.get(0).spread().length;
            total += densities == 0 && units.size() == 1 ? 1.0 / size : 0;
            total += densities == 0
                    ? units.stream().mapToDouble(Unit::likelihood).average().orElseThrow()
                    : densities == 1 && units.size() >= MANY ? integral(units) : (double) units.size() / size;
        }
        assertThat(total).as("the total probability").isCloseTo(1, within(ACCURACY));
    }

    /** Each gap between neighbours holds the same probability on average, so the wide ones in the tails are left out. */
    private static double integral(List<Unit> units) {
        List<Unit> sorted = units.stream()
                .sorted(Comparator.comparingDouble(unit -> unit.spread()[0]))
                .toList();
        int tail = sorted.size() / 50;
        double sum = 0;
        for (int i = tail + 1; i < sorted.size() - tail; i++) {
            Unit a = sorted.get(i - 1);
            Unit b = sorted.get(i);
            sum += (b.spread()[0] - a.spread()[0]) * Math.sqrt(a.likelihood() * b.likelihood());
        }
        return sum * (sorted.size() + 1) / (sorted.size() - 2 * tail - 1);
    }
}

package org.gii.compute.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.model.Parameter;

/** Collects the parameters that take part in some directions, and joins the groups that overlap. */
public final class Groups {
    /** A parameter belongs to a direction if its part is at least this share of the largest. */
    private static final double MEMBER = 0.15;

    private final double[] lengths;
    private final List<BitSet> groups = new ArrayList<>();

    /** Starts without groups, given the effect of a change of 1 in each parameter, which makes them comparable. */
    public Groups(double[] lengths) {
        this.lengths = lengths.clone();
    }

    /** Adds the group of a direction in parameter space. */
    public void add(double[] direction) {
        double[] parts = new double[direction.length];
        Arrays.setAll(parts, j -> Math.abs(direction[j]) * lengths[j]);
        double largest = Arrays.stream(parts).max().orElseThrow();
        BitSet group = new BitSet();
        IntStream.range(0, parts.length)
                .filter(j -> !(parts[j] < MEMBER * largest))
                .forEach(group::set);
        groups.stream().filter(group::intersects).toList().forEach(overlapping -> {
            group.or(overlapping);
            groups.remove(overlapping);
        });
        groups.add(group);
    }

    /** Tells whether a parameter is in some group. */
    public boolean has(int parameter) {
        return groups.stream().anyMatch(group -> group.get(parameter));
    }

    /** Returns the names in each group. */
    public List<List<String>> names(List<Parameter> parameters) {
        return groups.stream()
                .map(group ->
                        group.stream().mapToObj(j -> parameters.get(j).name()).toList())
                .toList();
    }
}

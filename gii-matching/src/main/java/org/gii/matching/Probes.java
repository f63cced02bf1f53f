package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;

/**
 * The steps of the finite differences, one for each parameter. They are also the coordinates of the search, in which a
 * length of 1 is the distance over which the statistics are nearly linear, whatever the units of measurement.
 *
 * @param steps each moves its own parameter, and those earlier in the order so as to undo what they could do as well
 * @param order the parameters in that order
 * @param longest the most by which each step may move its own parameter
 */
record Probes(List<Parameter> parameters, double[][] steps, int[] order, double[] longest) {
    /** A probe goes at most this share of the way to a bound. */
    static final double SHARE_OF_ROOM = 0.9;

    /** The first guess at a step, as a share of the parameter's size. */
    private static final double FIRST_GUESS = 0.3;

    /** A step may be this many times what its parameter would need alone. Beyond that it is taken as collinear. */
    private static final double MOST_INFLATION = 1e8;

    /** A parameter is inert if its part of its own step has less than this share of the least effect that is wanted. */
    private static final double INERT = 0.2;

    /** Returns steps along the axes, of a guessed length. */
    static Probes along(List<Parameter> parameters, double[] point) {
        double[][] steps = new double[point.length][point.length];
        for (int j = 0; j < point.length; j++) {
            Bounds bounds = parameters.get(j).bounds();
            double size = point[j] == 0 ? 1 : Math.abs(point[j]);
            steps[j][j] = FIRST_GUESS * Math.min(size, bounds.upper() - bounds.lower());
        }
        double[] longest = new double[point.length];
        Arrays.fill(longest, Double.POSITIVE_INFINITY);
        return new Probes(parameters, steps, IntStream.range(0, point.length).toArray(), longest);
    }

    int count() {
        return steps.length;
    }

    /** Returns these probes with one made longer or shorter. */
    Probes scaled(int probe, double factor) {
        double[][] changed = steps.clone();
        changed[probe] = Matrices.scaled(factor, steps[probe]);
        return new Probes(parameters, changed, order, longest);
    }

    /** Returns the factor by which a probe may still grow. */
    double headroom(int probe) {
        return longest[probe] / steps[probe][probe];
    }

    /** Returns the multiple of a move that keeps clear of the bounds. */
    double room(double[] point, double[] move) {
        double room = Double.POSITIVE_INFINITY;
        for (int j = 0; j < point.length; j++) {
            Bounds bounds = parameters.get(j).bounds();
            if (move[j] != 0) {
                room = Math.min(room, ((move[j] > 0 ? bounds.upper() : bounds.lower()) - point[j]) / move[j]);
            }
        }
        return SHARE_OF_ROOM * room;
    }

    /** Returns the move of a probe on the side that has more room. */
    double[] fartherMove(double[] point, int probe) {
        double up = Math.min(1, room(point, steps[probe]));
        double down = Math.min(1, room(point, Matrices.scaled(-1, steps[probe])));
        return Matrices.scaled(up >= down ? up : -down, steps[probe]);
    }

    /** Returns the change in the parameters for some multiples of the steps. */
    double[] move(double[] coordinates) {
        return Matrices.times(new double[][] {coordinates}, steps)[0];
    }

    /** Returns the multiples of the steps that make a change in the parameters. */
    double[] coordinates(double[] move) {
        double[] rest = move.clone();
        double[] coordinates = new double[move.length];
        for (int k = order.length - 1; k >= 0; k--) {
            int j = order[k];
            coordinates[j] = rest[j] / steps[j][j];
            Matrices.addTo(rest, -coordinates[j], steps[j]);
            rest[j] = 0;
        }
        return coordinates;
    }

    /**
     * Returns steps at a point whose effects on the statistics are orthogonal, by Gram and Schmidt. Differences along
     * the axes would lose a contrast between collinear parameters in their noise.
     *
     * @param effects what each of the present steps does, in standard errors: its slope, and then an element for each step
     * @param reaches the length of the effect that is wanted of each new step
     * @param least the length that a step has even if a bound is in its way on one side
     */
    Probes orthogonal(double[] point, double[][] effects, double[] reaches, double least) {
        double[][] axes = Matrices.identity(count());
        double[][] ofAxes =
                Matrices.times(Arrays.stream(axes).map(this::coordinates).toArray(double[][]::new), effects);
        double[] clearances = new double[count()];
        Arrays.setAll(clearances, j -> roomOnBothSides(point, axes[j]) * Matrices.norm(ofAxes[j]));
        int[] next = IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -clearances[j]))
                .mapToInt(j -> j)
                .toArray();

        double[][] planned = new double[count()][];
        double[] limits = new double[count()];
        List<double[][]> basis = new ArrayList<>();
        for (int j : next) {
            double[] slope = Arrays.copyOf(ofAxes[j], ofAxes[j].length - count());
            if (Matrices.norm(slope) * steps[j][j] < INERT * least) {
                // Mixed with others, a parameter that does nothing would seem to do what is left of their effects.
                planned[j] = Matrices.scaled(steps[j][j], axes[j]);
                limits[j] = Double.POSITIVE_INFINITY;
                continue;
            }
            double[] step = axes[j].clone();
            double[] effect = ofAxes[j].clone();
            for (double[][] earlier : basis) {
                double overlap = Matrices.dot(earlier[1], effect);
                Matrices.addTo(step, -overlap, earlier[0]);
                Matrices.addTo(effect, -overlap, earlier[1]);
            }
            double size = Matrices.norm(effect);
            double room = roomOnBothSides(point, step) * size;
            limits[j] = MOST_INFLATION * reaches[j] / Matrices.norm(ofAxes[j]);
            double length = Math.min(reaches[j], Math.max(least, room)) / size;
            planned[j] = Matrices.scaled(Math.min(limits[j], length), step);
            // A parameter that is pressed against a bound would block the steps of all that moved it.
            if (room > least) {
                basis.add(new double[][] {Matrices.scaled(1 / size, step), Matrices.scaled(1 / size, effect)});
            }
        }
        return new Probes(parameters, planned, next, limits);
    }

    double roomOnBothSides(double[] point, double[] move) {
        return Math.min(room(point, move), room(point, Matrices.scaled(-1, move)));
    }
}

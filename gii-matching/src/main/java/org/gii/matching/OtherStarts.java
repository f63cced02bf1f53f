package org.gii.matching;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.gii.api.Bounds;
import org.gii.api.expr.Distribution;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.Starts;
import org.gii.compute.random.Streams;

/**
 * Where to search again. The ways in which a search is known to get stuck come first, and then scattered points.
 *
 * @param end where the first search ended
 * @param origin where it began
 */
record OtherStarts(RoughSearch search, RoughSearch.End end, double[] origin) {
    /** A scattered start lies about this many probes from its centre. */
    private static final double SCATTER = 3;

    /** Its distance from a single bound is multiplied or divided by this. */
    private static final double STRETCH = 3;

    /** The edge of a plateau is looked for over this many halvings of a distance, which span a factor of a million. */
    private static final int HALVINGS = 20;

    /** A parameter is on a plateau if the first halving changes the criterion by less than this. */
    private static final double NO_CHANGE = 0.05;

    /** Returns so many starts. */
    List<double[]> first(int count) {
        if (count == 0) {
            return List.of();
        }
        return Stream.concat(remedies(), IntStream.range(0, count).mapToObj(number -> scattered(number, count)))
                .limit(count)
                .toList();
    }

    /** Returns the starts that get round a fault of the end. */
    Stream<double[]> remedies() {
        return Stream.concat(edges(), end.isRegular() ? Stream.empty() : mirrors());
    }

    /** Returns, for each parameter that has lost its effect, as a threshold does that nobody reaches, where it has one. */
    private Stream<double[]> edges() {
        List<List<double[]>> ladders = IntStream.range(0, origin.length)
                .boxed()
                .flatMap(j -> (bounds(j).isBounded()
                                ? DoubleStream.of(bounds(j).lower(), bounds(j).upper())
                                : DoubleStream.of(0))
                        .filter(Double::isFinite)
                        .mapToObj(target -> ladder(j, target)))
                .filter(ladder -> ladder.size() > 1)
                .toList();
        double[] criteria = search.criteria(
                end,
                end,
                Stream.concat(Stream.of(end.point()), ladders.stream().map(ladder -> ladder.get(1)))
                        .toList());
        return IntStream.range(0, ladders.size())
                .filter(i -> Math.abs(criteria[i + 1] - criteria[0]) < NO_CHANGE)
                .mapToObj(i -> firstChange(ladders.get(i)))
                .flatMap(Optional::stream);
    }

    /** Returns the end, and then points at which a parameter's distance from a target is halved again and again. */
    private List<double[]> ladder(int parameter, double target) {
        return IntStream.rangeClosed(0, HALVINGS)
                .mapToDouble(rung -> target + Math.scalb(end.point()[parameter] - target, -rung))
                .filter(bounds(parameter)::contains)
                .mapToObj(value -> with(parameter, value))
                .toList();
    }

    private Optional<double[]> firstChange(List<double[]> ladder) {
        double[] criteria = search.criteria(end, end, ladder);
        return IntStream.range(1, criteria.length)
                .filter(rung -> RoughSearch.isClearlyAbove(criteria[rung], criteria[0])
                        || RoughSearch.isClearlyAbove(criteria[0], criteria[rung]))
                .mapToObj(ladder::get)
                .findFirst();
    }

    /**
     * Returns the points that differ from the end in the sign of one parameter, and fit as well. A search that took the
     * wrong sign for a loading is stopped by the bound of another, and can go on from the mirror image.
     */
    private Stream<double[]> mirrors() {
        double[] point = end.point();
        List<double[]> points = Stream.concat(
                        Stream.of(point),
                        IntStream.range(0, point.length)
                                .filter(j -> Math.abs(point[j])
                                        > end.local().probes().steps()[j][j] / 2)
                                .filter(j -> bounds(j).contains(-point[j]))
                                .mapToObj(j -> with(j, -point[j])))
                .toList();
        double[] criteria = search.criteria(end, end, points);
        return IntStream.range(1, points.size())
                .filter(i -> !RoughSearch.isClearlyAbove(criteria[i], criteria[0]))
                .mapToObj(points::get);
    }

    /**
     * Returns a scattered start. Those of a pair lie on opposite sides of the end or, if that has a fault which they
     * would inherit, of the origin.
     */
    private double[] scattered(int number, int count) {
        double[] centre = end.isRegular() ? end.point() : origin;
        Probes probes = end.isRegular()
                ? end.local().probes()
                : Probes.along(end.local().probes().parameters(), origin);
        double[] normal = new double[centre.length];
        UniformRandomProvider random = Streams.of(0, Streams.Purpose.STARTS, 1 + number / 2);
        Streams.fill(random, Distribution.NORMAL, normal, normal.length);
        double[] coordinates = Matrices.scaled((number % 2 == 0 ? SCATTER : -SCATTER) / Matrices.norm(normal), normal);
        double[] start = Matrices.plus(centre, 1, probes.move(coordinates));
        for (int j = 0; j < start.length; j++) {
            Bounds bounds = bounds(j);
            if (Double.isFinite(bounds.upper() - bounds.lower())) {
                start[j] = Starts.spread(bounds, number + 1 + j, count, random);
            } else if (bounds.isBounded()) {
                start[j] = Starts.stretched(bounds, centre[j], StrictMath.pow(STRETCH, Math.signum(coordinates[j])));
            }
        }
        return start;
    }

    private double[] with(int parameter, double value) {
        double[] point = end.point().clone();
        point[parameter] = value;
        return point;
    }

    private Bounds bounds(int parameter) {
        return end.local().probes().parameters().get(parameter).bounds();
    }
}

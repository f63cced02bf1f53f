package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.numeric.Matrices;

/**
 * Central differences of the unsmoothed statistics on common draws. Unlike the derivatives of smoothed choices, they
 * are right for states that absorb or carry a value forward, for any function of the outcomes, and for a black box.
 *
 * @param gap the simulated less the observed statistics at the point
 */
record Differences(double[] point, Probes probes, Draws draws, double[] gap, List<ProbeResponse> responses) {
    /**
     * Measures the responses, and again with another length for each probe that is far from its reach.
     *
     * @param draws an even number of simulations
     */
    static Differences measure(
            Comparison comparison, double[] point, Probes planned, Weights weights, Reach reach, Draws draws) {
        List<Draws> halves = draws.split(draws.count() / 2);
        double[][] centres = new double[2][];
        Probes probes = planned;
        ProbeResponse[] responses = new ProbeResponse[probes.count()];
        double[] disturbances = new double[probes.count()];
        List<Bracket> brackets =
                Stream.generate(Bracket::new).limit(probes.count()).toList();
        int[] open = IntStream.range(0, probes.count()).toArray();
        while (open.length > 0) {
            probes = calmed(comparison, point, probes, open, brackets, disturbances);
            List<ProbeResponse> found = probe(comparison, point, probes, open, halves, centres);
            IntStream.Builder again = IntStream.builder();
            for (int i = 0; i < open.length; i++) {
                int d = open[i];
                ProbeResponse response = found.get(i);
                responses[d] = response;
                double headroom = response.up() < 1 && response.down() < 1
                        ? 1
                        : Math.min(probes.headroom(d), Reach.MOST_DISTURBANCE / disturbances[d]);
                double factor = brackets.get(d).next(reach.correction(response.map(weights::apply), headroom));
                if (factor != 1) {
                    probes = probes.scaled(d, factor);
                    again.add(d);
                }
            }
            open = again.build().toArray();
        }
        for (int d = 0; d < responses.length; d++) {
            // A probe that nothing answers tells no more for being long, and must not grow from round to round.
            ProbeResponse weighted = responses[d].map(weights::apply);
            double size = weighted.distance() + Matrices.norm(weighted.noise());
            if (!(size > 0 && Double.isFinite(size))) {
                double[][] none = new double[2][comparison.size()];
                responses[d] = new ProbeResponse(1, 1, none, none);
                probes = probes.scaled(d, planned.steps()[d][d] / probes.steps()[d][d]);
            }
        }
        double[] gap = Matrices.scaled(0.5, Matrices.plus(centres[0], 1, centres[1]));
        if (!Matrices.isFinite(gap)) {
            throw notANumber(point);
        }
        return new Differences(point, probes, draws, gap, List.of(responses));
    }

    static InputException notANumber(double[] point) {
        return new InputException("the model is not a number near " + Arrays.toString(point)
                + "; keep the parameters in range with bounds under [parameters]");
    }

    /** Returns the change in the statistics, to first order, for a change in the parameters. */
    double[] change(double[] move) {
        double[][] slopes = responses.stream().map(ProbeResponse::slope).toArray(double[][]::new);
        return Matrices.times(new double[][] {probes.coordinates(move)}, slopes)[0];
    }

    Differences restrictedTo(int[] rows) {
        return new Differences(
                point,
                probes,
                draws,
                Matrices.select(gap, rows),
                responses.stream()
                        .map(response -> response.map(change -> Matrices.select(change, rows)))
                        .toList());
    }

    /** Returns these differences without the slopes that are not some multiple of their noise. */
    Differences clearOnly(Weights weights, double multiple) {
        return new Differences(
                point,
                probes,
                draws,
                gap,
                responses.stream()
                        .map(response -> weights.distance(response.slope())
                                        >= multiple * multiple * weights.distance(response.noise())
                                ? response
                                : response.map(change -> new double[change.length]))
                        .toList());
    }

    /** Returns the probed point within a box that fits best, or the centre if none fits better. */
    double[] bestProbed(Weights weights, List<Bounds> box) {
        double[] best = point;
        double least = weights.distance(gap);
        for (int d = 0; d < responses.size(); d++) {
            ProbeResponse response = responses.get(d);
            for (int side = -1; side <= 1; side += 2) {
                double[][] change = side > 0 ? response.above() : response.below();
                double distance = weights.distance(Matrices.plus(Matrices.plus(gap, 0.5, change[0]), 0.5, change[1]));
                double[] end = Matrices.plus(point, side > 0 ? response.up() : -response.down(), probes.steps()[d]);
                if (distance < least
                        && IntStream.range(0, end.length)
                                .allMatch(j -> box.get(j).contains(end[j]))) {
                    least = distance;
                    best = end;
                }
            }
        }
        return best;
    }

    /** Shortens those of some probes that disturb the outcomes too much, and notes the disturbance of each. */
    private static Probes calmed(
            Comparison comparison,
            double[] point,
            Probes planned,
            int[] some,
            List<Bracket> brackets,
            double[] disturbances) {
        Probes probes = planned;
        for (int[] open = some; open.length > 0; ) {
            Probes tried = probes;
            double[] found = comparison.disturbances(
                    point,
                    Arrays.stream(open)
                            .mapToObj(d -> tried.fartherMove(point, d))
                            .flatMap(move ->
                                    Stream.of(Matrices.plus(point, 1, move), Matrices.plus(point, Reach.PART, move)))
                            .toList());
            IntStream.Builder again = IntStream.builder();
            for (int i = 0; i < open.length; i++) {
                disturbances[open[i]] = found[2 * i];
                double factor = brackets.get(open[i]).next(Reach.calming(found[2 * i], found[2 * i + 1]));
                if (factor != 1) {
                    probes = probes.scaled(open[i], factor);
                    again.add(open[i]);
                }
            }
            open = again.build().toArray();
        }
        return probes;
    }

    /** Measures some probes, and fills in the centre of each half if that is not known yet. */
    private static List<ProbeResponse> probe(
            Comparison comparison, double[] point, Probes probes, int[] open, List<Draws> halves, double[][] centres) {
        List<double[]> points = new ArrayList<>();
        double[] multiples = new double[2 * open.length];
        for (int i = 0; i < multiples.length; i++) {
            double[] step = Matrices.scaled(i % 2 == 0 ? 1 : -1, probes.steps()[open[i / 2]]);
            multiples[i] = Math.min(1, probes.room(point, step));
            points.add(Matrices.plus(point, multiples[i], step));
        }
        if (centres[0] == null) {
            points.add(point);
        }
        double[][][] changes = new double[multiples.length][2][];
        for (int half = 0; half < 2; half++) {
            double[][] gaps = comparison.gaps(points, halves.get(half));
            centres[half] = centres[half] == null ? gaps[multiples.length] : centres[half];
            for (int i = 0; i < multiples.length; i++) {
                changes[i][half] = Matrices.minus(gaps[i], centres[half]);
            }
        }
        return IntStream.range(0, open.length)
                .mapToObj(i ->
                        new ProbeResponse(multiples[2 * i], multiples[2 * i + 1], changes[2 * i], changes[2 * i + 1]))
                .toList();
    }
}

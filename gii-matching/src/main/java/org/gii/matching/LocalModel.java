package org.gii.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.SingularValues;

/**
 * The weighted statistics near a point, as a linear function of the parameters, taken apart into independent directions.
 *
 * @param weighted the response to each probe, in standard errors
 * @param seen the directions along which the statistics move by more than noise
 * @param unseen the others, in the coordinates of the probes
 */
record LocalModel(
        Differences differences,
        Weights weights,
        List<ProbeResponse> weighted,
        List<Direction> seen,
        List<double[]> unseen) {
    /** Each probe aims for a standard error or more, so a combination that gets less than this has no effect. */
    private static final double NO_EFFECT = 0.1;

    /** Where probes cancel but for this share, what is left may be no more than their different curvatures. */
    private static final double CANCELLED = 0.05;

    /** A step along a direction with more noise than this would be a guess. */
    private static final double MOSTLY_NOISE = 0.6;

    /** A probe counts as reaching this share of its bend, or of the least reach, whatever its slope, which limits its growth. */
    private static final double LEAST_EFFECT = 0.3;

    /**
     * A direction along which the statistics move by one standard error.
     *
     * @param coordinates the multiples of the probes
     * @param image the change in the weighted statistics, of length 1
     * @param noiseShare the share of the image's squared length that is simulation noise
     */
    record Direction(double[] coordinates, double[] image, double noiseShare) {}

    static LocalModel of(Differences differences, Weights weights) {
        List<ProbeResponse> weighted = differences.responses().stream()
                .map(response -> response.map(weights::apply))
                .toList();
        double[][] columns = weighted.stream().map(ProbeResponse::slope).toArray(double[][]::new);
        double[][] noise = weighted.stream().map(ProbeResponse::noise).toArray(double[][]::new);
        SingularValues effects = SingularValues.of(columns);
        List<double[]> basis = new ArrayList<>();
        List<double[]> unseen = new ArrayList<>();

        for (int i = 0; i < columns.length; i++) {
            double[] parts = effects.vectors()[i].clone();
            Arrays.setAll(parts, d -> parts[d] * Matrices.norm(columns[d]));
            boolean cancels = effects.values()[i] < CANCELLED * Matrices.norm(parts);

            if (effects.values()[i] > NO_EFFECT && !cancels) {
                basis.add(Matrices.scaled(1 / effects.values()[i], effects.vectors()[i]));
            } else {
                unseen.add(effects.vectors()[i]);
            }
        }
        double[][] unit = basis.toArray(double[][]::new);
        SingularValues shares = SingularValues.of(Matrices.times(unit, noise));
        double[][] rotated = Matrices.times(shares.vectors(), unit);
        double[][] images = Matrices.times(rotated, columns);
        List<Direction> seen = new ArrayList<>();
        for (int i = 0; i < rotated.length; i++) {
            double share = shares.values()[i] * shares.values()[i];
            if (share < MOSTLY_NOISE) {
                seen.add(new Direction(rotated[i], images[i], share));
            } else {
                unseen.add(rotated[i]);
            }
        }
        return new LocalModel(differences, weights, weighted, seen, unseen);
    }

    double[] point() {
        return differences.point();
    }

    Probes probes() {
        return differences.probes();
    }

    /** Returns the weighted Jacobian, by probe. */
    double[][] columns() {
        return weighted.stream().map(ProbeResponse::slope).toArray(double[][]::new);
    }

    /** Returns the part of a weighted gap that the parameters can match, along each seen direction. */
    double[] matched(double[] residual) {
        return seen.stream()
                .mapToDouble(direction -> Matrices.dot(direction.image(), residual))
                .toArray();
    }

    /** Returns the squared length of the rest of a gap. */
    double unmatched(double[] gap) {
        double[] residual = weights.apply(gap);
        double[] matched = matched(residual);
        return Math.max(0, Matrices.dot(residual, residual) - Matrices.dot(matched, matched));
    }

    /** Returns the number of statistics that the parameters leave over. */
    int freedom() {
        return weights.rank() - seen.size();
    }

    /** Returns, for each seen direction, the change in the parameters that moves the statistics by 1 along its image. */
    double[][] moves() {
        return seen.stream()
                .map(direction ->
                        Matrices.scaled(1 / (1 - direction.noiseShare()), probes().move(direction.coordinates())))
                .toArray(double[][]::new);
    }

    /** Returns the change in the parameters that would close the matched part of a gap, were there no bounds. */
    double[] step(double[] gap) {
        return seen.isEmpty()
                ? new double[point().length]
                : Matrices.times(new double[][] {Matrices.scaled(-1, matched(weights.apply(gap)))}, moves())[0];
    }

    /** Returns the standard errors that a right model would have. */
    double[] standardErrors() {
        return seen.isEmpty()
                ? new double[point().length]
                : Arrays.stream(Matrices.transpose(moves()))
                        .mapToDouble(Matrices::norm)
                        .toArray();
    }

    /** Returns the change in the weighted statistics for a change in the parameters. */
    double[] effect(double[] move) {
        return weights.apply(differences.change(move));
    }

    /** Returns the share by which the slopes change over a move, going by the bend along each probe. */
    double drift(double[] move) {
        double[] shares = probes().coordinates(move);
        for (int d = 0; d < shares.length; d++) {
            ProbeResponse response = weighted.get(d);
            shares[d] *= response.distance() > 0 ? 2 * response.bend() / response.distance() : 0;
        }
        return Matrices.norm(shares);
    }

    /** Tells whether some unseen direction is a contrast of parameters that cancel, which longer probes may resolve. */
    boolean isTangled() {
        double[] lengths = axisLengths();
        return unseen.stream()
                .map(probes()::move)
                .anyMatch(move -> IntStream.range(0, move.length)
                        .anyMatch(j -> CANCELLED * Math.abs(move[j]) * lengths[j]
                                > Math.max(NO_EFFECT, Matrices.norm(effect(move)))));
    }

    /** Returns the effect of a change of 1 in each parameter alone. One that has none counts by its probe's length. */
    double[] axisLengths() {
        double[][] axes = Matrices.identity(probes().count());
        double[] lengths = new double[axes.length];
        Arrays.setAll(lengths, j -> Math.max(Matrices.norm(effect(axes[j])), NO_EFFECT / probes().steps()[j][j]));
        return lengths;
    }

    /** Returns the largest share of noise in a seen direction. */
    double noiseShare() {
        return seen.stream().mapToDouble(Direction::noiseShare).max().orElse(0);
    }

    /** Returns what each probe does: its slope, and an element of its own for what a slope does not show. */
    private double[][] effects(Reach reach) {
        double[][] effects = new double[weighted.size()][];
        for (int d = 0; d < effects.length; d++) {
            double[] slope = weighted.get(d).slope();
            effects[d] = Arrays.copyOf(slope, slope.length + effects.length);
            effects[d][slope.length + d] = weighted.get(d).distance() == 0
                    ? reach.least()
                    : LEAST_EFFECT * Math.max(reach.least(), weighted.get(d).bend());
        }
        return effects;
    }

    /** Returns the probes for a point nearby. */
    Probes probesAt(double[] next, Reach reach) {
        return probes().orthogonal(
                        next,
                        effects(reach),
                        weighted.stream().mapToDouble(reach::wanted).toArray(),
                        reach.least());
    }
}

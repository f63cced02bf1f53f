package org.gii.core.features;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Diagnostics.Feature;

/**
 * Turns one tally's sums into observed and simulated values, with the standard error of each gap. A batch's part in the
 * error is how far the value moves when that batch alone is exchanged, which needs no derivatives.
 */
final class Gaps {
    /** A value that rests on fewer cases, in the data or in the model, is an anecdote. */
    private static final double FEWEST_CASES = 10;

    /** With fewer batches, their scatter in the data says too little. */
    private static final int FEWEST_BATCHES = 10;

    private final double[][] observed;
    private final List<double[][]> simulated;
    private final double[][] expected;

    /** Takes the sums of the data and of at least two simulations, each indexed by batch and sum. */
    Gaps(double[][] observed, List<double[][]> simulated) {
        this.observed = observed;
        this.simulated = simulated;
        this.expected = IntStream.range(0, observed.length)
                .mapToObj(batch -> sum(
                        1.0 / simulated.size(),
                        simulated.stream().map(one -> one[batch]).toList()))
                .toArray(double[][]::new);
    }

    /** Returns a feature with those of its points that say something. */
    Feature of(Tally.Curve curve) {
        double[] inData = sum(1, List.of(observed));
        double[] inModel = sum(1, List.of(expected));
        return new Feature(
                curve.name(),
                curve.axis(),
                curve.persistence(),
                curve.measures().stream()
                        .flatMap(measure -> point(measure, inData, inModel).stream())
                        .toList());
    }

    private Optional<Feature.Point> point(Tally.Measure measure, double[] inData, double[] inModel) {
        double cases = inData[measure.cases()];
        if (Math.min(cases, inModel[measure.cases()]) < FEWEST_CASES) {
            return Optional.empty();
        }
        double seen = measure.value().applyAsDouble(inData);
        double implied = measure.value().applyAsDouble(inModel);
        // The model's variance serves for a single series. The data's allows for clusters and for heavy tails.
        double error = Math.sqrt(Math.max(modelVariance(measure, inModel), dataVariance(measure, inData)));
        boolean certain = measure.isShare() ? seen == implied && (seen == 0 || seen == 1) : error == 0;
        if (certain || !Double.isFinite(seen + implied + error)) {
            return Optional.empty();
        }
        // A share moves in steps of one case, however seldom the simulations show that case.
        return Optional.of(new Feature.Point(
                measure.label(), seen, implied, measure.isShare() ? Math.max(error, 1 / cases) : error));
    }

    /** Returns the variance that the model implies for the gap, given the covariates. */
    private double modelVariance(Tally.Measure measure, double[] total) {
        double squares = 0;
        for (double[][] one : simulated) {
            squares += Arrays.stream(moves(measure, total, expected, one))
                    .map(move -> move * move)
                    .sum();
        }
        return squares / (simulated.size() - 1) * (1 + 1.0 / simulated.size());
    }

    /** Returns the variance from the scatter of the batches' own gaps about their mean. */
    private double dataVariance(Tally.Measure measure, double[] total) {
        double[] moves = moves(measure, total, observed, expected);
        if (moves.length < FEWEST_BATCHES) {
            return 0;
        }
        double mean = Arrays.stream(moves).average().orElseThrow();
        return Arrays.stream(moves).map(move -> StrictMath.pow(move - mean, 2)).sum()
                * moves.length
                / (moves.length - 1);
    }

    /** Returns the change in a value as each batch in turn is exchanged, but for any that leaves it undefined. */
    private static double[] moves(Tally.Measure measure, double[] total, double[][] out, double[][] in) {
        double value = measure.value().applyAsDouble(total);
        double[] exchanged = new double[total.length];
        double[] moves = new double[out.length];
        for (int batch = 0; batch < moves.length; batch++) {
            for (int s = 0; s < total.length; s++) {
                exchanged[s] = total[s] + (in[batch][s] - out[batch][s]);
            }
            moves[batch] = measure.value().applyAsDouble(exchanged) - value;
        }
        return Arrays.stream(moves).filter(Double::isFinite).toArray();
    }

    private static double[] sum(double factor, List<double[]> rows) {
        double[] total = new double[rows.get(0).length];
        rows.forEach(row -> Matrices.addTo(total, 1, row));
        return Arrays.stream(total).map(each -> factor * each).toArray();
    }
}

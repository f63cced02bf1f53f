package org.gii.matching;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.numeric.Matrices;
import org.gii.compute.numeric.LeastSquares;

/**
 * The sandwich B⁻¹ G′W Ω WG B⁻¹′ of an estimate, in the directions that the statistics see. B is G′WG less the part of
 * it that is noise, plus what a wrong model adds. The noise of the weights and of the Jacobian is counted too.
 *
 * @param moves for each direction, the change in the estimate when the matched gap along it falls by 1
 * @param simulationShares for each parameter, the share of its variance that more simulations would remove
 */
record Variance(double[][] covariance, double[][] moves, List<Double> simulationShares) {
    /** The data's own covariance counts for nothing up to this many units, and alone from so many on. */
    private static final double FEW_UNITS = 10;

    private static final double MANY_UNITS = 70;

    /**
     * Returns the weight of the data's covariance in Ω, beside the model's. The data's holds for a wrong model too, but
     * is noisy for a few units, and 0 for one.
     */
    static double trustInData(double units) {
        return Math.max(0, Math.min(1, (units - FEW_UNITS) / (MANY_UNITS - FEW_UNITS)));
    }

    /** Returns the same for some data. The model's covariance knows nothing of clusters, and of weights only their spread. */
    static double trustInData(Panel panel) {
        return panel.clusters() > 0
                ? 1
                : trustInData(SampleShape.of(panel, Integer.MAX_VALUE).effectiveUnits());
    }

    /**
     * Computes the variance for a model that fits.
     *
     * @param spread Ω: the covariance of the observed statistics
     * @param dataSets M
     */
    static Variance of(Round round, double[][] spread, double dataSets) {
        int directions = round.local().seen().size();
        return of(round, spread, new double[directions][directions], 0, dataSets);
    }

    /** Computes it for one that does not, given what {@link MisfitCurvature} adds to B. */
    static Variance ofWrongModel(Round round, double[][] spread, double[][] curvature, double dataSets) {
        return of(
                round,
                spread,
                curvature,
                Math.max(0, round.misfit() - round.local().freedom()),
                dataSets);
    }

    private static Variance of(Round round, double[][] spread, double[][] curvature, double excess, double dataSets) {
        LocalModel local = round.local();
        List<LocalModel.Direction> seen = local.seen();
        int parameters = local.point().length;
        if (seen.isEmpty()) {
            return new Variance(new double[parameters][parameters], new double[0][], List.of());
        }
        double[][] bread = Matrices.plusDiagonal(curvature, i -> 1 - seen.get(i).noiseShare());
        double[][] inverse = new LeastSquares(Matrices.transpose(bread), new BitSet()).pseudoInverse(bread.length);
        double[][] moves = Matrices.times(
                Matrices.transpose(inverse),
                seen.stream()
                        .map(direction -> local.probes().move(direction.coordinates()))
                        .toArray(double[][]::new));
        double[][] sampling = matched(local, Matrices.transpose(matched(local, spread)));
        double[][] total = Matrices.plusDiagonal(
                Matrices.scaled(1 + 1 / dataSets, sampling), i -> round.noiseVariance(seen.get(i), excess));
        double[][] covariance = Matrices.sandwich(Matrices.transpose(moves), total);
        double[][] fromData = Matrices.sandwich(Matrices.transpose(moves), sampling);
        Double[] shares = new Double[parameters];
        Arrays.setAll(shares, j -> covariance[j][j] > 0 ? 1 - fromData[j][j] / covariance[j][j] : 0);
        return new Variance(covariance, moves, List.of(shares));
    }

    double standardError(int parameter) {
        return Math.sqrt(covariance[parameter][parameter]);
    }

    /** Returns the change in the estimate when the observed statistics rise by some amounts. */
    double[] response(LocalModel local, double[] rise) {
        return moves.length == 0
                ? new double[covariance.length]
                : Matrices.times(new double[][] {local.matched(local.weights().apply(rise))}, moves)[0];
    }

    private static double[][] matched(LocalModel local, double[][] rows) {
        return Arrays.stream(local.weights().apply(rows)).map(local::matched).toArray(double[][]::new);
    }
}

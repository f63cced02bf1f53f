package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.sample.Sample;

/**
 * Finds the ways in which units differ for good. A hidden trait makes some combination of a unit's scores lean the same
 * way in all its periods, as a taste for one attribute does across the equations of all alternatives. The combinations
 * are the leading eigenvectors of the scores' covariance between periods, relative to that within one.
 */
final class HiddenTraits {
    private static final ColumnMath MATH = ColumnMath.fastest();

    /** Their products in pairs become candidates, so there are few. */
    private static final int MOST_TRAITS = 8;

    private static final int MOST_ROWS = 40_000;

    /** A score is passed over if the others explain all but this share of it. */
    private static final double REDUNDANT = 1e-3;

    private HiddenTraits() {}

    /** Returns the score of each trait that stands out from chance, as a sum of residuals times slopes. */
    static List<Series> of(Sample sample, List<Series> residuals, List<Series> slopes) {
        int periods = sample.panel().periods();
        List<Expr> wanted = new ArrayList<>();
        residuals.forEach(residual -> wanted.addAll(residual.values()));
        slopes.forEach(slope -> wanted.addAll(slope.values()));
        double[][] values = sample.values(wanted, Math.max(1, MOST_ROWS / periods));
        int units = values[0].length;
        int size = residuals.size() * slopes.size();
        if (units < 2 * size) {
            return List.of();
        }

        double[][] within = new double[size][size];
        double[][] totals = new double[size][units];
        double[][] scores = new double[size][units];
        for (int t = 0; t < periods; t++) {
            for (int a = 0; a < size; a++) {
                double[] slope = values[(residuals.size() + a % slopes.size()) * periods + t];
                MATH.multiply(values[a / slopes.size() * periods + t], slope, scores[a], units);
            }
            Matrices.addTo(totals, 1, scores);
            Matrices.addTo(within, 1, products(scores));
        }
        // The largest eigenvalue of a covariance that is the identity but for chance (Marchenko and Pastur, 1967).
        double chance = StrictMath.pow(1 + Math.sqrt((double) size / units), 2);
        List<double[]> loadings = leading(products(totals), within, chance);
        return IntStream.range(0, loadings.size())
                .mapToObj(f -> score("(trait " + (f + 1) + ")", loadings.get(f), residuals, slopes))
                .toList();
    }

    private static List<double[]> leading(double[][] ofTotals, double[][] within, double least) {
        double[][] root = Matrices.of(OrderedCholesky.of(within, REDUNDANT)::whiten, within.length);
        double[][] relative = Matrices.sandwich(root, ofTotals);
        var eigen = DecompositionFactory_DDRM.eig(root.length, true, true);
        if (root.length == 0 || !Matrices.isFinite(relative) || !eigen.decompose(new DMatrixRMaj(relative))) {
            return List.of();
        }
        return IntStream.range(0, root.length)
                .boxed()
                .filter(i -> eigen.getEigenvalue(i).real > least)
                .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
                .limit(MOST_TRAITS)
                .map(i -> Matrices.times(Matrices.transpose(root), eigen.getEigenVector(i).data))
                .toList();
    }

    private static Series score(String name, double[] loadings, List<Series> residuals, List<Series> slopes) {
        double length = Matrices.norm(loadings);
        return Series.of(
                name,
                slopes.get(0).periods(),
                t -> Expr.sum(IntStream.range(0, residuals.size())
                        .mapToObj(e -> residuals
                                .get(e)
                                .at(t)
                                .times(Expr.sum(IntStream.range(0, slopes.size())
                                        .mapToObj(k ->
                                                slopes.get(k).at(t).times(loadings[e * slopes.size() + k] / length))
                                        .toList())))
                        .toList()));
    }

    private static double[][] products(double[][] columns) {
        double[][] products = new double[columns.length][columns.length];
        for (int a = 0; a < columns.length; a++) {
            MATH.dots(columns[a], columns, columns.length, products[a], columns[a].length);
        }
        return products;
    }
}

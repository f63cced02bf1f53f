package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.CrossProducts;
import org.gii.api.sample.Sample;

/**
 * A model's covariates centred and scaled, so that their units do not matter. One that earlier ones nearly determine, as
 * a year does its square, is replaced by what they leave of it.
 */
final class StandardCovariates {
    private static final double NEARLY_COLLINEAR = 1e-2;

    private StandardCovariates() {}

    /** Returns the covariates that are not redundant. They are known everywhere, with the mean for a missing value. */
    static List<Covariate> of(Sample sample) {
        List<Covariate> raw = sample.covariates();
        if (raw.isEmpty()) {
            return raw;
        }
        List<Expr> totals = new ArrayList<>();
        for (Covariate covariate : raw) {
            totals.add(Expr.sum(covariate.values().stream().map(Expr::orZero).toList()));
            totals.add(Expr.sum(covariate.values().stream().map(Expr::isKnown).toList()));
        }
        double[] sums = sample.sum(totals);
        List<CrossProducts.Row> rows = IntStream.range(0, sample.panel().periods())
                .mapToObj(t -> new CrossProducts.Row(
                        Choice.ALWAYS,
                        IntStream.range(0, raw.size())
                                .mapToObj(k -> raw.get(k).at(t).minus(sums[2 * k] / sums[2 * k + 1]))
                                .toList()))
                .toList();
        double[][] products = new CrossProducts(rows).matrix(sample);

        List<Covariate> standard = new ArrayList<>();
        for (int k = 0; k < raw.size(); k++) {
            double[] slopes = OrderedCholesky.of(Arrays.copyOf(products, k)).solve(products[k]);
            double rest = products[k][k];
            for (int j = 0; j < k; j++) {
                rest -= slopes[j] * products[k][j];
            }
            double mean = sums[2 * k] / sums[2 * k + 1];
            // The second test finds a constant, of which centring leaves only rounding error.
            if (rest > OrderedCholesky.ROUNDING * products[k][k]
                    && products[k][k] > 1e-24 * mean * mean * sums[2 * k + 1]) {
                boolean replaced = rest < NEARLY_COLLINEAR * products[k][k];
                double scale = Math.sqrt(sums[2 * k + 1] / (replaced ? rest : products[k][k]));
                int column = k;
                standard.add(new Covariate(
                        raw.get(k).label(),
                        rows.stream()
                                .map(row -> residual(row.columns(), column, replaced ? slopes : new double[0])
                                        .times(scale))
                                .map(StandardCovariates::whole)
                                .toList(),
                        raw.get(k).changes()));
            }
        }
        return standard;
    }

    private static Expr residual(List<Expr> columns, int column, double[] slopes) {
        Expr residual = columns.get(column);
        for (int j = 0; j < slopes.length; j++) {
            residual = residual.minus(columns.get(j).times(slopes[j]));
        }
        return residual;
    }

    /** Keeps the engine from taking the scale for a factor of its own in every product. */
    private static Expr whole(Expr value) {
        return Expr.of(Operator.HOLD, value);
    }
}

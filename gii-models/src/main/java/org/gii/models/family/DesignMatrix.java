package org.gii.models.family;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.InputException;
import org.gii.api.formula.Regressor;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.sample.CrossProducts;
import org.gii.api.sample.Sample;

/** The sums of products of a formula's columns in a sample, centred if there is an intercept. */
final class DesignMatrix {
    private final List<String> labels;
    private final double[] centres;
    private final double[][] products;
    private final double count;

    /** Sums some rows, which hold a column for each label and may end with a response. */
    DesignMatrix(Sample sample, List<String> labels, List<CrossProducts.Row> rows) {
        CrossProducts raw = new CrossProducts(rows);
        this.labels = labels;
        this.centres = new double[raw.width()];
        if (labels.indexOf(Regressor.INTERCEPT) == 0) {
            System.arraycopy(raw.means(sample), 1, centres, 1, centres.length - 1);
        }
        CrossProducts centred = raw.minus(centres);
        double[] sums = sample.sum(centred.statistics());
        this.products = centred.matrix(sums, 0);
        this.count = centred.count(sums, 0);
    }

    /** Returns what was taken from a column. */
    double centre(int column) {
        return centres[column];
    }

    /**
     * Checks that no term is a combination of others.
     *
     * @param ifZero ends the complaint about a term that is always 0
     * @throws InputException naming the terms
     */
    void requireDistinct(String key, String ifZero) {
        OrderedCholesky factor = regressors();
        for (int j = 0; j < labels.size(); j++) {
            if (!factor.keeps(j)) {
                List<String> others =
                        factor.dependencies(j).stream().map(labels::get).toList();
                String fault = others.isEmpty() || others.equals(List.of(Regressor.INTERCEPT))
                        ? " " + ifZero
                        : " is collinear with " + String.join(", ", others);
                throw InputException.at(
                        key,
                        labels.get(j) + fault
                                + " in the observations that are explained, so its coefficient cannot be estimated; leave it out");
            }
        }
    }

    /** Returns the least-squares coefficients of the response by prefixed label, and its residual's size as sigma. */
    Map<String, Double> leastSquares(String prefix) {
        int size = labels.size();
        double[] slopes = regressors().solve(products[size]);
        double squares = products[size][size];
        double intercept = centres[size];
        Map<String, Double> starts = new HashMap<>();
        for (int j = 0; j < size; j++) {
            starts.put(prefix + labels.get(j), slopes[j]);
            squares -= slopes[j] * products[size][j];
            intercept -= slopes[j] * centres[j];
        }
        double shift = intercept;
        starts.computeIfPresent(prefix + Regressor.INTERCEPT, (name, slope) -> slope + shift);
        starts.put("sigma", Math.sqrt(squares / count));
        return starts;
    }

    /** Returns, by prefixed label, the coefficient with which each term alone would give an index some typical size. */
    Map<String, Double> coefficientsFor(double size, String prefix) {
        Map<String, Double> steps = new HashMap<>();
        for (int j = 0; j < labels.size(); j++) {
            steps.put(prefix + labels.get(j), size / Math.sqrt(products[j][j] / count + centres[j] * centres[j]));
        }
        return steps;
    }

    private OrderedCholesky regressors() {
        return OrderedCholesky.of(Arrays.copyOf(products, labels.size()));
    }
}

package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.core.Fixtures.GII;
import static org.gii.core.Fixtures.NORMAL;
import static org.gii.core.Fixtures.estimates;
import static org.gii.core.Fixtures.standardErrors;

import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.gii.api.data.Table;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;

/** Likelihoods written out without the engine, and the check that a fit has maximized one. */
final class ByHand {
    private ByHand() {}

    /** The likelihood of one unit's rows at some parameters. */
    @FunctionalInterface
    interface Unit {
        double likelihood(double[] p, List<double[]> rows);
    }

    static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    static double logisticDraw(Random random) {
        return -Math.log(1 / random.nextDouble() - 1);
    }

    static double gumbelDraw(Random random) {
        return -Math.log(-Math.log(random.nextDouble()));
    }

    /** Returns the probability of a 0 or a 1, or 1 if it is missing. */
    static double bernoulli(double y, double probability) {
        return Double.isNaN(y) ? 1 : y == 1 ? probability : 1 - probability;
    }

    /** Integrates over a standard normal by the trapezoid rule, whose error falls exponentially with its step. */
    static double overNormal(double step, DoubleUnaryOperator function) {
        double sum = 0;
        for (double z = -6; z <= 6; z += step) {
            sum += step * NORMAL.density(z) * function.applyAsDouble(z);
        }
        return sum;
    }

    /** Returns a table's rows by the unit in its first column. */
    static Collection<List<double[]>> units(Table table) {
        return Fixtures.rows(table).stream()
                .collect(Collectors.groupingBy(row -> row[0], TreeMap::new, Collectors.toList()))
                .values();
    }

    static Spec panel(Spec spec) {
        return spec.with("data.id", "id").with("data.time", "t");
    }

    /** Fits by the default, and asserts that it has found the height and the place of this likelihood's maximum. */
    static Result assertMaximizes(Table table, Spec spec, Unit unit) {
        return assertMaximizes(table, spec, 0.1, unit);
    }

    /** Does the same with a tolerance for the height, which random nodes leave less certain than the place. */
    static Result assertMaximizes(Table table, Spec spec, double tolerance, Unit unit) {
        Result result = GII.estimate(table, spec);
        assertThat(result.trusted()).as("%s", result.warnings()).isTrue();
        assertThat(result.provenance().spec().table("auxiliary").asMap())
                .as("%s", result.notes())
                .containsEntry("type", "likelihood");
        Collection<List<double[]>> units = units(table);
        ToDoubleFunction<double[]> total = p -> units.stream()
                .mapToDouble(rows -> Math.log(unit.likelihood(p, rows)))
                .sum();
        double[] point = estimates(result);
        assertThat(result.logLikelihood().orElseThrow()).isCloseTo(total.applyAsDouble(point), within(tolerance));
        for (int j = 0; j < point.length; j++) {
            // Along a column of the covariance, the slope is the distance from the maximum in standard errors.
            double[] above = point.clone();
            double[] below = point.clone();
            for (int k = 0; k < point.length; k++) {
                double move = 0.01 * result.covariance()[j][k] / standardErrors(result)[j];
                above[k] += move;
                below[k] -= move;
            }
            assertThat((total.applyAsDouble(above) - total.applyAsDouble(below)) / 0.02)
                    .as(result.parameters().get(j).name())
                    .isCloseTo(0, within(0.1));
        }
        return result;
    }
}

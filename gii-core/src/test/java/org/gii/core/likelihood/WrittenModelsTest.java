package org.gii.core.likelihood;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood;
import org.gii.api.numeric.Matrices;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.gii.likelihood.Likelihood;
import org.gii.likelihood.LogLikelihood;
import org.gii.sml.likelihood.Likelihoods;
import org.junit.jupiter.api.Test;

/**
 * Holds the likelihoods of random models to their simulator. {@code -Dmodels=3000} tries that many, and {@code
 * -Dfirst=500} starts at that number.
 */
class WrittenModelsTest {
    /** The units of each of two kinds, which differ in their covariates and in the cells that they lack. */
    private static final int UNITS = 2000;

    private static final double[][] X = {{0.7, -0.4, 1.1}, {-0.9, 0.5, 0.3}};
    private static final double[][] D = {{1, 0, 1}, {0, 1, 1}};
    private static final double STEP = 1e-6;

    private enum Ending {
        /** The model is no valid one, as when an outcome never varies. */
        INVALID,
        /** The derivation leaves it to the scores. */
        NO_LIKELIHOOD,
        HOLDS,
        FAILS
    }

    @Test
    void everyDerivedLikelihoodIsThatOfTheSimulator() {
        int first = Integer.getInteger("first", 0);
        int count = Integer.getInteger("models", 40);
        Map<Ending, Integer> endings = new EnumMap<>(Ending.class);
        List<String> faults = new ArrayList<>();
        for (int number = first; number < first + count; number++) {
            ModelWriter.Written model = ModelWriter.write(number);
            Ending ending = Ending.FAILS;
            try {
                ending = check(model, number);
            } catch (AssertionError | RuntimeException e) {
                faults.add("model " + number + ", " + model.periods() + " periods, " + model.outcomes() + ":\n"
                        + model.text() + "\n" + e);
            }
            endings.merge(ending, 1, Integer::sum);
        }
        assertThat(faults).as("%s", endings).isEmpty();
        assertThat(endings.get(Ending.HOLDS)).as("%s", endings).isGreaterThanOrEqualTo(count / 3);
    }

    private static Ending check(ModelWriter.Written model, int seed) {
        Spec spec = Fixtures.equations(model.text()).with("estimator.seed", seed);
        spec = model.periods() > 1 ? ByHand.panel(spec) : spec;
        Ending[] ending = {Ending.INVALID};
        try {
            Table data =
                    withLosses(Fixtures.GII.simulate(covariates(model), spec).table(), model);
            Fixtures.inspect(data, spec, estimation -> ending[0] = check(model, estimation));
        } catch (InputException e) {
            return Ending.INVALID;
        }
        return ending[0];
    }

    private static Ending check(ModelWriter.Written model, Estimation estimation) {
        Likelihood likelihood;
        try {
            likelihood = Likelihoods.of(estimation);
        } catch (OwnLikelihood.Unavailable e) {
            return Ending.NO_LIKELIHOOD;
        } catch (InputException e) {
            throw new AssertionError("simulated data are refused", e);
        }
        if (likelihood.isSmoothed()) {
            return Ending.NO_LIKELIHOOD;
        }
        double[] truth = estimation.start();
        double[] direction = new Random(1).doubles(truth.length, -1, 1).toArray();
        LogLikelihood function = likelihood.at(likelihood.draws(2) < 300 ? 2 : 1, truth, new double[0][]);
        double[][] rows = function.byUnit(truth, new double[][] {direction});
        assertThat(Matrices.isFinite(rows)).as("all units have a probability").isTrue();

        Panel panel = estimation.sample().panel();
        for (int kind = 0; kind < X.length; kind++) {
            Patterns patterns = new Patterns();
            for (int unit = kind * UNITS; unit < (kind + 1) * UNITS; unit++) {
                patterns.add(model.outcomes(), cells(model, estimation, unit), Math.exp(rows[0][unit]));
            }
            patterns.assertFrequencies();
            patterns.assertTotal();
        }

        double[] above = function.byUnit(Matrices.plus(truth, STEP, direction), new double[0][])[0];
        double[] below = function.byUnit(Matrices.plus(truth, -STEP, direction), new double[0][])[0];
        long off = IntStream.range(0, panel.units())
                .filter(i -> !(Math.abs((above[i] - below[i]) / (2 * STEP) - rows[1][i])
                        < 1e-4 * (1 + Math.abs(rows[1][i]))))
                .count();
        // A node of some unit may lie within the step of a kink.
        assertThat(off).as("the units whose score is not their slope").isLessThan(panel.units() / 100);
        return Ending.HOLDS;
    }

    /** Returns a unit's outcomes, without the rows that only continue it past a stop. */
    private static double[][] cells(ModelWriter.Written model, Estimation estimation, int unit) {
        Panel panel = estimation.sample().panel();
        return model.outcomes().stream()
                .map(outcome -> IntStream.range(0, panel.periods())
                        .mapToDouble(t -> lacksItsCondition(model, outcome, panel, unit, t)
                                ? Double.NaN
                                : panel.variable(outcome.name()).value(unit, t))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The engine leaves an outcome out where the other one that selects it is missing. */
    private static boolean lacksItsCondition(
            ModelWriter.Written model, ModelWriter.Observed outcome, Panel panel, int unit, int period) {
        int when = outcome.condition().contains("lag(") ? period - 1 : period;
        return when >= 0
                && model.outcomes().stream()
                        .filter(other ->
                                !other.equals(outcome) && outcome.condition().contains(other.name()))
                        .anyMatch(other ->
                                Double.isNaN(panel.variable(other.name()).value(unit, when)));
    }

    private static Table covariates(ModelWriter.Written model) {
        Table table = Fixtures.table(
                "id t x d",
                X.length * UNITS,
                0,
                (unit, random) -> IntStream.range(0, model.periods())
                        .mapToObj(t -> {
                            // Covariates that change could not be carried on past a stop.
                            int when = model.text().contains("stop when") ? 0 : t;
                            return new double[] {unit, t, X[unit / UNITS][when], D[unit / UNITS][when]};
                        })
                        .toList());
        for (ModelWriter.Observed outcome : model.outcomes()) {
            table = outcome.givenFirst() ? Fixtures.with(table, outcome.name(), row -> 1) : table;
        }
        return table;
    }

    /** Takes some outcomes of the last period but one from the second kind of unit. */
    private static Table withLosses(Table simulated, ModelWriter.Written model) {
        Table table = simulated;
        for (ModelWriter.Observed outcome : model.outcomes()) {
            Column column = simulated.column(outcome.name());
            IntPredicate lost = row -> simulated.column("id").value(row) >= UNITS
                    && simulated.column("t").value(row) == model.periods() - 2;
            if (outcome.mayBeLost() && !outcome.givenFirst()) {
                table = table.with(
                        column.withValues(table.rows(), row -> lost.test(row) ? Double.NaN : column.value(row)));
            }
        }
        return table;
    }
}

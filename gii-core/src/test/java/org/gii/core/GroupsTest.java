package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gii.core.Fixtures.GII;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.result.Diagnostics.Feature;
import org.gii.api.result.Provenance;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.execution.Threads;
import org.gii.core.fit.Fitter;
import org.junit.jupiter.api.Test;

/** Rows that share an id and have no time. */
class GroupsTest {
    private static final Spec SPEC =
            Fixtures.probit("y ~ x").with("data.id", "id").with("model.errors", List.of("random-effect"));

    /** The outcome comes first, each group is sorted by it, and the covariate is a dummy, so many rows tie. */
    private static Table sortedByOutcome(int groups) {
        return Fixtures.table("y noise x id", groups, 1, (id, random) -> {
            double effect = 0.8 * random.nextGaussian();
            return IntStream.range(0, 3 + id % 3)
                    .map(row -> random.nextInt(2))
                    .mapToObj(x -> new double[] {
                        x - 0.5 + effect + random.nextGaussian() > 0 ? 1 : 0, random.nextDouble(), x, id
                    })
                    .sorted(Comparator.comparingDouble(row -> row[0]))
                    .toList();
        });
    }

    private static Panel arranged(Table table, Spec spec) {
        return new Fitter(Fixtures.plugins(), Threads.CALLER, ColumnMath.plain())
                .job(table, spec, Progress.NONE)
                .data();
    }

    private static double[] inOrder(Panel panel, String column) {
        return IntStream.range(0, panel.units())
                .boxed()
                .flatMapToDouble(unit -> IntStream.range(0, panel.periods(unit))
                        .mapToDouble(t -> panel.variable(column).value(unit, t)))
                .toArray();
    }

    @Test
    void aTrueModelFitsAndNoOrderOfTheFileChangesTheResult() {
        Table data = sortedByOutcome(200);
        List<double[]> rows = Fixtures.rows(Table.of(data.column("id"), data.column("x"), data.column("y")));
        Collections.shuffle(rows, new Random(1));
        Result result = GII.estimate(data, SPEC);
        Result other = GII.estimate(Fixtures.table("id x y", rows), SPEC);
        Fixtures.assertRecovers(result, -0.5, 1, 0.8);
        assertThat(result.diagnostics().overidentification().orElseThrow().pValue())
                .isGreaterThan(0.001);
        assertThat(other.parameters()).isEqualTo(result.parameters());
        assertThat(other.diagnostics().overidentification())
                .isEqualTo(result.diagnostics().overidentification());
        assertThat(other.diagnostics().features())
                .isEqualTo(result.diagnostics().features());
        assertThat(other.provenance().dataHash()).isEqualTo(result.provenance().dataHash());
        assertThat(result.diagnostics().features())
                .extracting(Feature::axis)
                .containsExactly("x", "y of another in the group");
    }

    @Test
    void theFeaturesOfAGroupTakeAllPairs() {
        Table data = Fixtures.table(
                "id y",
                60,
                1,
                (id, random) -> List.of(new double[] {id, id % 2}, new double[] {id, id % 2}, new double[] {id, 1}));
        // Half of the groups are 1, 1, 1 and half 0, 0, 1, so a 0 has a 1 beside it in 1 of 2 pairs, and a 1 in 3 of 4.
        assertThat(lastFeature(data, SPEC.with("model.formula", "y ~ 1"))).containsExactly(0.5, 0.75);
        Spec linear = Fixtures.equations("""
                        parameter a, k = 0.3, s = 0.4
                        shock u ~ normal per individual
                        shock e ~ normal
                        y = a + k * u + s * e
                        observe y""").with("data.id", "id");
        assertThat(lastFeature(data, linear)).containsExactly(new double[] {0.75 - 0.5}, within(1e-12));
    }

    private static double[] lastFeature(Table data, Spec spec) {
        List<Feature> features = GII.estimate(data, spec).diagnostics().features();
        return features.get(features.size() - 1).points().stream()
                .mapToDouble(Feature.Point::observed)
                .toArray();
    }

    @Test
    void outcomesDoNotMoveRowsWhoseCovariatesDiffer() {
        Table data = sortedByOutcome(50);
        Table flipped = Fixtures.with(data, "y", row -> 1 - data.column("y").value(row));
        Spec spec = SPEC.with("model.formula", "y ~ noise");
        assertThat(inOrder(arranged(flipped, spec), "noise")).isEqualTo(inOrder(arranged(data, spec), "noise"));
    }

    @Test
    void tiedRowsAndCopiesOfAGroupTakeEveryPlaceEquallyOften() {
        Table one = Fixtures.table(
                "id n y", List.of(new double[] {1, 3000, 0}, new double[] {1, 3000, 0}, new double[] {1, 3000, 1}));
        Panel panel = arranged(one, SPEC.with("model.formula", "y ~ 1").with("data.frequency", "n"));
        double[] outcomes = inOrder(panel, "y");
        for (int place = 0; place < 3; place++) {
            assertThat(IntStream.iterate(place, i -> i < outcomes.length, i -> i + 3)
                            .mapToDouble(i -> outcomes[i])
                            .sum())
                    .isCloseTo(1000, within(4 * Math.sqrt(3000 * 2 / 9.0)));
        }
        // The bias correction and the workers rebuild the panel in this way.
        assertThat(inOrder(Panel.of(panel.toTable(), panel.layout()), "y")).isEqualTo(outcomes);
    }

    @Test
    void aResultWithTheHashOfTheSortedRowsStillOpens() {
        Table data = sortedByOutcome(30);
        Provenance stored =
                new Provenance(SPEC, 1, "bac6fc72e7f44112ba42ecd3332f363b34e0477df7d2173a50c9bb76c177f43e", Map.of());
        Result result = Result.builder("gii", stored)
                .parameters(List.of("(Intercept)", "x", "sigma_u"), new double[] {0, 1, 1}, new double[3][3], "none")
                .build();
        assertThat(GII.fitted(data, result).predict().rows()).isEqualTo(data.rows());
    }
}

package org.gii.core.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gii.core.Fixtures.NORMAL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.Progress;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Table;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Diagnostics.Feature;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.Fixtures;
import org.gii.core.Stub;
import org.gii.core.execution.Threads;
import org.gii.core.fit.Fitter;
import org.junit.jupiter.api.Test;

/** Observed values are checked against counts by hand, and simulated ones and errors against formulas. */
class FeaturesTest {
    private static final Spec COIN = Fixtures.panelProbit("y ~ 1");

    private static List<Feature> at(Table data, Spec spec, double... parameters) {
        return new Stub(Diagnostics.NONE, parameters)
                .on(data, spec)
                .diagnostics()
                .features();
    }

    private static List<Feature.Point> points(List<Feature> features, String name, String axis) {
        return features.stream()
                .filter(feature -> feature.name().equals(name) && feature.axis().equals(axis))
                .findFirst()
                .orElseThrow()
                .points();
    }

    private static double[] observed(List<Feature.Point> points) {
        return points.stream().mapToDouble(Feature.Point::observed).toArray();
    }

    private static double meanError(List<Feature.Point> points) {
        return points.stream()
                .mapToDouble(Feature.Point::standardError)
                .average()
                .orElseThrow();
    }

    /** Returns 200 units that take turns at two histories, the second with three times the weight. */
    private static Table twoHistories(double[] first, double[] second) {
        return Fixtures.table(
                "id t w y",
                200,
                1,
                (unit, random) -> IntStream.range(0, first.length)
                        .mapToObj(t -> new double[] {unit, t, 1 + 2 * (unit % 2), (unit % 2 == 0 ? first : second)[t]})
                        .toList());
    }

    @Test
    void countsSharesTransitionsAndSpells() {
        Table data = twoHistories(new double[] {1, 1, 1, 0}, new double[] {0, 1, 0, 0});
        List<Feature> features = at(data, COIN, 0);
        assertThat(observed(points(features, "share of y = 1", "period"))).containsExactly(0.5, 1, 0.5, 0);
        assertThat(observed(points(features, "share of y = 1", "previous y"))).containsExactly(0.5, 0.5);
        assertThat(points(features, "share of y = 1", "previous two of y"))
                .extracting(Feature.Point::label)
                .containsExactly("0 then 1", "1 then 0", "1 then 1");
        assertThat(observed(points(features, "share of spells of y = 1", "length")))
                .containsExactly(0.5, 0, 0.5, 0);
        List<Feature.Point> spells = points(features, "share of spells of y = 0", "length");
        assertThat(observed(spells)).containsExactly(2 / 3.0, 1 / 3.0, 0, 0);
        // The 16 histories of four tosses hold 20 spells of heads: 12, 5, 2 and 1 of each length.
        assertThat(spells.stream().mapToDouble(Feature.Point::simulated).toArray())
                .containsExactly(new double[] {0.6, 0.25, 0.1, 0.05}, within(0.025));
        assertThat(observed(points(at(data, COIN.with("data.weight", "w"), 0), "share of y = 1", "period")))
                .containsExactly(new double[] {0.25, 1, 0.25, 0}, within(1e-12));
    }

    @Test
    void aGapEndsASpellAndBreaksATransition() {
        List<Feature> features =
                at(twoHistories(new double[] {1, 1, Double.NaN, 1}, new double[] {0, 0, Double.NaN, 1}), COIN, 0);
        assertThat(observed(points(features, "share of spells of y = 1", "length")))
                .containsExactly(2 / 3.0, 1 / 3.0);
        assertThat(observed(points(features, "share of y = 1", "previous y"))).containsExactly(0, 1);
    }

    @Test
    void theErrorOfAShareIsBinomialAndGrowsWithClusters() {
        Table copies = Fixtures.table("id t c y", 1000, 1, (cluster, random) -> {
            List<double[]> rows = new ArrayList<>();
            for (int t = 0; t < 12; t++) {
                double y = random.nextInt(2);
                for (int copy = 0; copy < 4; copy++) {
                    rows.add(new double[] {4 * cluster + copy, t, cluster, y});
                }
            }
            return rows;
        });
        // 48,000 cells afford four simulations, whose noise adds a quarter to the variance of independent units.
        double binomial = 0.25 / 4000;
        assertThat(meanError(points(at(copies, COIN.with("data.cluster", "c"), 0), "share of y = 1", "period")))
                .isCloseTo(Math.sqrt(binomial * (4 + 0.25)), withinPercentage(10));
        Table independent = Fixtures.table(
                "id t y",
                4000,
                1,
                (unit, random) -> IntStream.range(0, 12)
                        .mapToObj(t -> new double[] {unit, t, random.nextInt(2)})
                        .toList());
        assertThat(meanError(points(at(independent, COIN, 0), "share of y = 1", "period")))
                .isCloseTo(Math.sqrt(binomial * (1 + 0.25)), withinPercentage(10));
    }

    @Test
    void chanceIsNotMisfitButAnOmittedEffectIs() {
        Table data = Fixtures.panel(2000, 8, 0, 1, 0);
        assertThat(at(data, Fixtures.panelProbit("y ~ x", "random-effect"), -0.2, 1, 1))
                .flatExtracting(Feature::points)
                .hasSizeGreaterThan(25)
                .allMatch(point -> Math.abs(point.z()) < 4);
        List<Feature> pooled = at(data, Fixtures.panelProbit("y ~ x"), -0.2 / Math.sqrt(2), 1 / Math.sqrt(2));
        assertThat(points(pooled, "share of y = 1", "period")).allMatch(point -> Math.abs(point.z()) < 4);
        assertThat(points(pooled, "share of y = 1", "previous y").get(1).z()).isGreaterThan(10);
    }

    @Test
    void oneLongSeriesGroupsItsPeriods() {
        Table data = Fixtures.table("id t y", 1, 1, (unit, random) -> {
            List<double[]> rows = new ArrayList<>();
            double last = 0;
            for (int t = 0; t < 2000; t++) {
                double shock = random.nextGaussian();
                rows.add(new double[] {unit, t, 3 + shock + 0.5 * last});
                last = shock;
            }
            return rows;
        });
        Spec spec = Fixtures.equations("parameter mu, theta\nshock e ~ normal\ny = mu + e + theta * lag(e)\nobserve y")
                .with("data.id", "id")
                .with("data.time", "t");
        List<Feature> features = at(data, spec, 3, 0.5);
        List<Feature.Point> means = points(features, "mean of y", "period");
        assertThat(means).hasSize(20).last().extracting(Feature.Point::label).isEqualTo("1901-2000");
        assertThat(meanError(means)).isCloseTo(1.5 / Math.sqrt(100), withinPercentage(10));
        assertThat(points(features, "standard deviation of y", "period"))
                .allSatisfy(point -> assertThat(point.simulated()).isCloseTo(Math.sqrt(1.25), within(0.06)));
        List<Feature.Point> lags = points(features, "autocorrelation of y", "lag");
        assertThat(lags.get(0).simulated()).isCloseTo(0.5 / 1.25, within(0.01));
        // Bartlett's formula, beyond the first lag.
        assertThat(meanError(lags.subList(1, lags.size())))
                .isCloseTo(Math.sqrt((1 + 2 * 0.16) / 2000), withinPercentage(15));
        assertThat(features).flatExtracting(Feature::points).allMatch(point -> Math.abs(point.z()) < 4);
    }

    @Test
    void aCrossSectionIsGroupedByItsCovariates() {
        Table data = Fixtures.crossSection(5000);
        List<Feature> features = at(data, Fixtures.probit("y ~ x + d"), -0.2, 1, 0.5);
        assertThat(points(features, "share of y = 1", "x")).hasSize(5);
        Feature.Point treated = points(features, "share of y = 1", "d").get(1);
        List<double[]> rows =
                Fixtures.rows(data).stream().filter(row -> row[1] == 1).toList();
        assertThat(treated.label()).isEqualTo("1");
        assertThat(treated.observed())
                .isCloseTo(rows.stream().mapToDouble(row -> row[2]).average().orElseThrow(), within(1e-12));
        assertThat(treated.simulated())
                .isCloseTo(
                        rows.stream()
                                .mapToDouble(row -> NORMAL.cumulativeProbability(0.3 + row[0]))
                                .average()
                                .orElseThrow(),
                        within(0.007));
    }

    @Test
    void groupsAreNamedByTheirValuesAndNotRepeated() {
        Table data =
                Fixtures.table("n y", 1000, 1, (unit, random) -> List.of(new double[] {unit % 10, random.nextInt(2)}));
        List<Feature> features = at(data, Fixtures.probit("y ~ n + I(n^2)"), 0, 0, 0);
        assertThat(features)
                .hasSize(1)
                .flatExtracting(Feature::points)
                .extracting(Feature.Point::label)
                .containsExactly("<= 1", "2 to 3", "4 to 5", "6 to 7", "> 7");
    }

    @Test
    void aLargeSampleIsThinnedEvenly() {
        // Sorted by outcome, so that the first units alone would give a share of 1.
        Table data = Fixtures.table(
                "id t y",
                30_000,
                1,
                (unit, random) -> IntStream.range(0, 20)
                        .mapToObj(t -> new double[] {unit, t, unit < 9000 ? 1 : 0})
                        .toList());
        List<Feature.Point> shares = points(at(data, COIN, 0), "share of y = 1", "period");
        assertThat(shares).allSatisfy(point -> assertThat(point.observed()).isCloseTo(0.3, within(61 / 15_000.0)));
        assertThat(meanError(shares)).isCloseTo(Math.sqrt(0.25 / 15_000 * 1.5), withinPercentage(10));
    }

    @Test
    void aNumberThatIsSeenOnlyAtTimesIsAveragedWhereItIs() {
        Table data = Fixtures.table(
                "y", 4000, 1, (unit, random) -> List.of(new double[] {Math.max(0, random.nextGaussian())}));
        List<Feature> features =
                at(data, Fixtures.probit("y ~ 1").with("model.type", "tobit").with("model.left", 0), 0, 1);
        Feature.Point mean = points(features, "mean of y", "sample").get(0);
        assertThat(mean.simulated()).isCloseTo(Math.sqrt(2 / Math.PI), within(0.012));
        assertThat(mean.standardError()).isCloseTo(Math.sqrt((1 - 2 / Math.PI) / 2000), withinPercentage(20));
    }

    @Test
    void aReplicationHasTheSameNumbersAndNoFeatures() {
        Fitter fitter = new Fitter(Fixtures.plugins(), Threads.CALLER, ColumnMath.plain());
        Fitter.Job job = fitter.job(
                Fixtures.crossSection(300), Fixtures.probit("y ~ x").with("estimator.method", "sml"), Progress.NONE);
        Result replication = fitter.fitAsReplication(job);
        assertThat(replication.diagnostics().features()).isEmpty();
        assertThat(replication.parameters()).isEqualTo(fitter.fit(job).parameters());
    }
}

package org.gii.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.gii.api.Bounds;
import org.gii.api.model.Parameter;
import org.junit.jupiter.api.Test;

class SearchTest {
    /** Hands over a trail whose optimizer knows some parameters. */
    private static void withTrail(List<Parameter> parameters, BiConsumer<Trail, double[]> code) {
        code.accept(
                new Trail(SearchOnly.of(parameters)),
                parameters.stream().mapToDouble(Parameter::start).toArray());
    }

    private static RoughSearch search(Formula formula, List<Parameter> parameters, Trail trail) {
        double[] variances = new double[formula.size()];
        Arrays.fill(variances, 1);
        return new RoughSearch(formula, variances, parameters, trail);
    }

    @Test
    void followsACurvedValleyInAwkwardUnits() {
        Formula valley = Formula.of(2, b -> {
            double x = b[0] / 1e4;
            return new double[] {100 * (b[1] * 1e3 - x * x), 30 * (x - 2)};
        });
        List<Parameter> parameters = Formula.free(0, 0);
        withTrail(parameters, (trail, start) -> {
            RoughSearch.End end = search(valley, parameters, trail).from("search", start);

            assertThat(end.isRegular()).isTrue();
            assertThat(end.point()[0]).isCloseTo(2e4, within(1e3));
            assertThat(end.point()[1]).isCloseTo(4e-3, within(4e-4));
        });
    }

    @Test
    void leavesASaddleAtWhichEverySlopeIsZero() {
        Formula loading = Formula.of(1, b -> new double[] {20 * (b[0] * b[0] - 4)});
        withTrail(
                Formula.free(0),
                (trail, start) -> assertThat(Math.abs(search(loading, Formula.free(0), trail)
                                .from("search", start)
                                .point()[0]))
                        .isCloseTo(2, within(0.05)));
    }

    @Test
    void findsABetterOptimumAndReportsBoth() {
        Formula twoWells = Formula.of(2, b -> new double[] {100 * (b[0] * b[0] - 0.25), 8 * (b[0] + 0.5)});
        List<Parameter> parameters = List.of(new Parameter("r", 0.6, Bounds.between(-1, 1)));
        withTrail(parameters, (trail, start) -> {
            RoughSearch search = search(twoWells, parameters, trail);
            RoughSearch.End first = search.from("search", start);
            OtherOptima others =
                    OtherOptima.around(search, first, new OtherStarts(search, first, start).first(2), true);

            assertThat(first.point()[0]).isPositive();
            assertThat(others.best().point()[0]).isCloseTo(-0.5, within(0.02));
            assertThat(others.optima()).hasSize(2);
        });
    }

    @Test
    void comesBackFromAPlateauToItsEdge() {
        Formula threshold = Formula.of(1, b -> new double[] {50 * (Math.min(b[0], 0.01) - 0.004) / 0.01});
        List<Parameter> parameters = List.of(new Parameter("band", 100, Bounds.POSITIVE));
        withTrail(parameters, (trail, start) -> {
            RoughSearch search = search(threshold, parameters, trail);
            RoughSearch.End first = search.from("search", start);
            OtherOptima others =
                    OtherOptima.around(search, first, new OtherStarts(search, first, start).first(1), true);

            assertThat(others.best().point()[0]).isCloseTo(0.004, within(0.0005));
        });
    }

    @Test
    void roundsSettleWhereUndampedOnesWouldSwingForEver() {
        // The nearest point on a circle of radius 30 to one at 70: each plain step overshoots by more than its length.
        Formula circle = Formula.of(2, b -> new double[] {30 * Math.cos(b[0]) - 70, 30 * Math.sin(b[0])});
        List<Parameter> parameters = Formula.free(0.05);
        withTrail(parameters, (trail, start) -> {
            Rounds rounds = new Rounds(circle, Weighting.ofFirst(2, 2), trail);
            Rounds.Solution solution = rounds.settle(rounds.solve(circle.round(parameters)));

            assertThat(solution.settled()).isTrue();
            assertThat(solution.point()[0]).isCloseTo(0, within(0.01));
        });
    }
}

package org.gii.likelihood.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.likelihood.Columns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlayerTest {
    private static final Expr A = Expr.of(new Node.Parameter(0));
    private static final Expr Z = Expr.of(new Node.Shock(0, Distribution.NORMAL, -1));

    private static Player play(Expr expression, double a, double z) {
        Tape.Compiled compiled = Tape.of(expression);
        Player player = new Player(compiled.tape(), ColumnMath.plain());
        player.load(
                new Columns(compiled.inputs().stream()
                        .map(input ->
                                new double[] {input.node() instanceof Node.Constant constant ? constant.value() : a})
                        .toArray(double[][]::new)),
                0,
                1);
        player.draw(0)[0] = z;
        return player;
    }

    private static double value(Expr expression, double a, double z) {
        return play(expression, a, z).evaluate()[0];
    }

    static Stream<Expr> expressions() {
        Expr x = A.times(Z).plus(0.2);
        return Stream.of(
                A.minus(Z).times(x),
                A.dividedBy(x).plus(x.dividedBy(Z)),
                A.pow(x).plus(x.pow(Z)),
                A.max(Z).plus(Z.max(A).exp()),
                Expr.sum(List.of(x.log(), x.sqrt(), x.sin(), x.logistic(), x.normalCdf(), x.inverseMills())),
                Z.isPositive().select(x, A).times(Z.negate().isPositive().select(Z, x)),
                Special.LOG_NORMAL_CDF.of(x).plus(Special.LOG_NORMAL_CDF.of(x.minus(50))),
                Special.LOG_LOGISTIC.of(x).plus(Special.LOG_LOGISTIC.of(x.minus(50))),
                Special.LOG_OF_POSITIVE.of(x).times(Special.LOG_OF_POSITIVE.of(A)),
                Special.LOG_OF_COMPLEMENT.of(x.negate()).plus(Special.LOG_OF_COMPLEMENT.of(x.times(-1e-9))),
                Special.NORMAL_QUANTILE_OF_LOG.of(x.negate()),
                Special.LOG_RISING.of(Expr.constant(5), x).plus(Special.LOG_RISING.of(Expr.constant(40), x)));
    }

    @ParameterizedTest
    @MethodSource({"expressions", "tangles"})
    void derivativesAgreeWithDifferences(Expr expression) {
        double step = 1e-6;
        Player player = play(expression, 0.7, 1.3);
        player.evaluate();
        double[][] slope = {{0}};
        player.accumulate(new double[] {1}, slope);
        player.finish();
        assertThat(slope[0][0])
                .isCloseTo(
                        (value(expression, 0.7, 1.3 + step) - value(expression, 0.7, 1.3 - step)) / (2 * step),
                        within(1e-6));
        assertThat(player.inputTotal(Tape.of(expression).inputs().indexOf(A))[0])
                .isCloseTo(
                        (value(expression, 0.7 + step, 1.3) - value(expression, 0.7 - step, 1.3)) / (2 * step),
                        within(1e-6));
    }

    /** Parts that are read several times are what fused steps and shared columns could get wrong. */
    static Stream<Expr> tangles() {
        Random random = new Random(1);
        List<Operator> operators =
                List.of(Operator.ADD, Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.MULTIPLY);
        return Stream.generate(() -> {
                    List<Expr> made = new ArrayList<>(List.of(A.plus(Z), Z, A.times(Z)));
                    Supplier<Expr> recent = () -> made.get(made.size() - 1 - random.nextInt(Math.min(5, made.size())));
                    for (int step = 0; step < 12; step++) {
                        Expr next = Expr.of(
                                operators.get(random.nextInt(operators.size())),
                                recent.get(),
                                step % 4 == 0 ? A : recent.get());
                        // Sines keep the values small enough for differences to be accurate.
                        made.add(
                                switch (step % 3 == 2 ? 0 : random.nextInt(5)) {
                                    case 0, 1 -> next.sin();
                                    case 2 -> Z.isPositive().select(next, recent.get());
                                    default -> next;
                                });
                    }
                    return Expr.sum(List.of(made.get(2), recent.get(), recent.get()))
                            .sin();
                })
                .limit(60);
    }

    @ParameterizedTest
    @MethodSource("tangles")
    void valuesAgreeWithAPlainEvaluationAlsoTheSecondTime(Expr expression) {
        Player player = play(expression, 0.7, -0.4);
        player.evaluate();
        player.draw(0)[0] = 1.3;

        assertThat(player.evaluate()[0]).isCloseTo(plainly(expression, 0.7, 1.3), within(1e-12));
    }

    private static double plainly(Expr expression, double a, double z) {
        return new Traversal<Double>(
                        expr -> expr.equals(A) ? (Double) a : expr.equals(Z) ? (Double) z : null,
                        (expr, operands) -> ((Operator) expr.node())
                                .apply(operands.stream().mapToDouble(x -> x).toArray()))
                .valueOf(expression);
    }

    @Test
    void theTailsKeepTheirDigits() {
        Expr x = Z.times(A);
        assertThat(value(Special.LOG_NORMAL_CDF.of(x), 1, -37))
                .isCloseTo(Math.log(NormalDistribution.of(0, 1).cumulativeProbability(-37)), withinPercentage(1e-11));
        assertThat(value(Special.LOG_LOGISTIC.of(x), 1, 30)).isCloseTo(-Math.exp(-30), withinPercentage(1e-9));
        assertThat(value(Special.LOG_OF_COMPLEMENT.of(x), 1, -1e-20))
                .isCloseTo(Math.log(1e-20), withinPercentage(1e-11));
        assertThat(value(Special.LOG_OF_COMPLEMENT.of(x), 1, 0.5)).isEqualTo(Special.IMPOSSIBLE);
        for (double step : new double[] {1e-9, 1e-5, 1}) {
            double sum = IntStream.range(0, 100)
                    .mapToDouble(k -> Math.log1p(k * step))
                    .sum();
            assertThat(value(Special.LOG_RISING.of(Expr.constant(100), x), 1, step))
                    .isCloseTo(sum, withinPercentage(1e-5));
        }
    }
}

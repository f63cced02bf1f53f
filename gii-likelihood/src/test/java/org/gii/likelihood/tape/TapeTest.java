package org.gii.likelihood.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.LogScale;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.likelihood.Columns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TapeTest {
    private static final Expr A = Expr.of(new Node.Parameter(0));
    private static final Expr Z = Expr.of(new Node.Shock(0, Distribution.NORMAL, -1));

    private static TapeRun run(Expr expression, double a, double[][] z, Tape.Derivatives derivatives, boolean masking) {
        Tape.Compiled compiled = Tape.of(expression);
        assertThat(compiled.inputs()).isSubsetOf(A);
        return new TapeRun(
                new TapeRun.Source(compiled.tape(), new Columns(new double[] {a}), 0), 1, z, derivatives, masking);
    }

    private static double value(Expr expression, double a, double z) {
        try (TapeRun run = run(expression, a, new double[][] {{z}}, Tape.Derivatives.NONE, false)) {
            return run.evaluate()[0];
        }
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
                LogScale.LOG_NORMAL_CDF.of(x).plus(LogScale.LOG_NORMAL_CDF.of(x.minus(50))),
                LogScale.LOG_LOGISTIC.of(x).plus(LogScale.LOG_LOGISTIC.of(x.minus(50))),
                LogScale.LOG_OF_POSITIVE.of(x).times(LogScale.LOG_OF_POSITIVE.of(A)),
                LogScale.LOG_OF_COMPLEMENT.of(x.negate()).plus(LogScale.LOG_OF_COMPLEMENT.of(x.times(-1e-9))),
                LogScale.NORMAL_QUANTILE_OF_LOG.of(x.negate()));
    }

    @ParameterizedTest
    @MethodSource({"expressions", "tangles"})
    void derivativesAgreeWithDifferences(Expr expression) {
        double step = 1e-6;
        try (TapeRun run = run(expression, 0.7, new double[][] {{1.3}}, Tape.Derivatives.OF_BOTH, false)) {
            run.accumulate((value, weights) -> weights[0] = 1);
            assertThat(run.slope(0)[0])
                    .isCloseTo(
                            (value(expression, 0.7, 1.3 + step) - value(expression, 0.7, 1.3 - step)) / (2 * step),
                            within(1e-6));
            run.finish();
            assertThat(run.inputMean(0)[0])
                    .isCloseTo(
                            (value(expression, 0.7 + step, 1.3) - value(expression, 0.7 - step, 1.3)) / (2 * step),
                            within(1e-6));
        }
    }

    @Test
    void aBranchThatIsNotTakenIsMaskedOnRequest() {
        Expr expression = Z.isPositive().select(A.times(Z).sqrt().log(), A.times(Z));
        for (boolean masking : new boolean[] {false, true}) {
            try (TapeRun run = run(expression, 0.7, new double[][] {{-1}}, Tape.Derivatives.OF_DRAWS, masking)) {
                assertThat(run.evaluate()[0]).isEqualTo(-0.7);
                assertThat(Double.valueOf(run.slope(0)[0])).isEqualTo(Double.valueOf(masking ? 0.7 : Double.NaN));
            }
        }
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
        double[][] z = {{-0.4}};
        try (TapeRun run = run(expression, 0.7, z, Tape.Derivatives.NONE, false)) {
            run.evaluate();
            z[0][0] = 1.3;
            assertThat(run.evaluate()[0]).isCloseTo(plainly(expression, 0.7, 1.3), within(1e-12));
        }
    }

    private static double plainly(Expr expression, double a, double z) {
        return new Traversal<Double>(
                        expr -> expr.equals(A) ? (Double) a : expr.equals(Z) ? (Double) z : null,
                        (expr, operands) -> ((Operator) expr.node())
                                .apply(operands.stream().mapToDouble(x -> x).toArray()))
                .valueOf(expression);
    }
}

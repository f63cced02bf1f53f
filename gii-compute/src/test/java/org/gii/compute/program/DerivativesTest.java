package org.gii.compute.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.LogScale;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Primitive;
import org.gii.api.numeric.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both modes of differentiation against differences, for every function that is defined. */
class DerivativesTest {
    private static final double STEP = 1e-6;

    static Stream<Primitive> functions() {
        return Stream.<Primitive>concat(Arrays.stream(Operator.values()), Arrays.stream(LogScale.values()))
                .filter(function -> function.arity() < 3 && function != Operator.HOLD);
    }

    private static double value(Primitive function, double a, double b) {
        double[] out = new double[1];
        function.evaluate(ColumnMath.plain(), new double[] {a}, new double[] {b}, new double[1], out, 1);
        return out[0];
    }

    @ParameterizedTest
    @MethodSource("functions")
    void bothModesAgreeWithDifferences(Primitive function) {
        int tried = 0;
        for (double a : new double[] {-0.6, 0.3, 2.5}) {
            double b = 1.7;
            if (!Double.isFinite(value(function, a, b)) || (function == Operator.POWER && a < 0)) {
                continue;
            }
            tried++;
            double[] differences = {
                (value(function, a + STEP, b) - value(function, a - STEP, b)) / (2 * STEP),
                (value(function, a, b + STEP) - value(function, a, b - STEP)) / (2 * STEP)
            };
            assertThat(forward(function, a, b)).containsExactly(differences, within(1e-7));
            assertThat(reverse(function, a, b)).containsExactly(differences, within(1e-7));
        }
        assertThat(tried).isPositive();
    }

    private static Expr call(Primitive function, IntFunction<Expr> operand) {
        return function.of(
                IntStream.range(0, function.arity()).mapToObj(operand).toArray(Expr[]::new));
    }

    private static double[] forward(Primitive function, double a, double b) {
        Code code = new Code();
        Dual dual = new Lowering(code, 2, false, Lowering.Extension.NONE)
                .of(call(function, j -> Expr.of(new Node.Parameter(j))));
        return Matrices.transpose(new GivenColumns(new double[] {a, b})
                .run(code, List.of(dual.derivative(code, 0), dual.derivative(code, 1)), 0))[0];
    }

    private static double[] reverse(Primitive function, double a, double b) {
        return Matrices.transpose(reverse(call(function, GivenColumns::cell), 0, new double[] {a}, new double[] {b}))[
                0];
    }

    /** Returns the derivatives of an expression's mean with respect to two columns. */
    private static double[][] reverse(Expr expression, int simulations, double[]... columns) {
        Code code = Code.reversible();
        Lowering lowering = Lowering.withLeaves(code, expr -> null);
        int result = lowering.of(expression).value();
        Guards.apply(code, result);
        List<Integer> leaves = List.of(
                lowering.of(GivenColumns.cell(0)).value(),
                lowering.of(GivenColumns.cell(1)).value());
        List<Integer> results = new ArrayList<>(
                Reverse.derivatives(code, result, simulations == 0 ? Code.ONE : code.seed(result), leaves, false));
        return new GivenColumns(new double[0], columns).run(code, results, simulations);
    }

    @Test
    void noDerivativePassesAValueThatIsHeld() {
        Expr x = GivenColumns.cell(0);

        assertThat(reverse(x.times(Operator.HOLD.of(x)), 0, new double[] {3}, new double[] {0})[0])
                .containsExactly(3);
    }

    @Test
    void whatSimulationsShareIsSweptOnceAndLanesThatDoNotCountArePassedOver() {
        Expr draw = Expr.of(new Node.Shock(0, Distribution.NORMAL, 0));
        Expr scale = GivenColumns.cell(0).exp();
        Choice counts = GivenColumns.cell(1).isPositive();
        double[] x = {0.1, 0.2, 0.3, 0.4, 0.5};
        double[] flags = {0, 1, 0, 0, 1};

        double[] found = reverse(counts.select(scale.times(draw).sin(), scale), 3, x, flags)[0];

        for (int i = 0; i < x.length; i++) {
            double s = Math.exp(x[i]);
            double mean = IntStream.range(0, 3)
                            .mapToDouble(m -> s * m * Math.cos(s * m))
                            .sum()
                    / 3;
            assertThat(found[i]).isCloseTo(flags[i] > 0 ? mean : s, within(1e-14));
        }
    }
}

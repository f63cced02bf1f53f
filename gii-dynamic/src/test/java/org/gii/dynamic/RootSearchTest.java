package org.gii.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.gii.api.column.ColumnMath;
import org.gii.api.dynamic.FixedPoint;
import org.gii.api.expr.Expr;
import org.gii.compute.program.Code;
import org.gii.compute.program.Lowering;
import org.gii.compute.program.Machine;
import org.gii.compute.program.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootSearchTest {
    private static double root(UnaryOperator<Expr> function, double start) {
        Code code = new Code();
        int root = new Lowering(code, 0, false, new SolvedSteps())
                .of(FixedPoint.of(function, Expr.constant(start)))
                .value();
        LaneInputs oneLane = new LaneInputs(0, new double[0], new double[0][]);
        oneLane.size = 1;
        try (Machine machine = new Machine(new Program(code, List.of(root), true), ColumnMath.plain())) {
            machine.load(oneLane);
            return machine.result(0)[0];
        }
    }

    /** Each function is a difference of terms near 1, in some unit, so its rounding is far larger than the root's. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void findsARootAtOrNearZeroInAnyUnit(double unit) {
        for (double root : new double[] {0, 3e-17, -1e-14, 1e-12, -7e-10, 1e-8, 0.3}) {
            for (double start : new double[] {0, -0.9}) {
                double rest = root - 0.3 * Math.exp(root);
                assertThat(root(
                                        r -> r.times(1 / unit)
                                                .exp()
                                                .times(0.3)
                                                .plus(rest)
                                                .times(unit),
                                        start * unit)
                                / unit)
                        .isCloseTo(root, within(1e-15));
                double other = root + 5 * Math.log1p(root);
                assertThat(root(
                                        r -> r.times(1 / unit)
                                                .plus(1)
                                                .log()
                                                .times(-5)
                                                .plus(other)
                                                .times(unit),
                                        start * unit)
                                / unit)
                        .isCloseTo(root, within(1e-15));
            }
        }
    }

    @Test
    void takesNeitherAJumpNorANearMissForARoot() {
        assertThatThrownBy(() -> root(
                        r -> r.times(0.5).plus(1).minus(r.minus(1).isPositive().times(2)), 0))
                .hasMessageContaining("does not converge");
        assertThatThrownBy(() -> root(r -> r.exp().minus(1 - 1e-10), -1)).hasMessageContaining("does not converge");
    }
}

package org.gii.api.expr.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.formula.DataValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SolverTest {
    private static final Expr U = Expr.of(new Node.Parameter(0));
    private static final Expr A = Expr.of(new Node.Parameter(1));
    private static final Panel DATA = Panel.of(Table.of(Column.of("d", 0, 1)));
    private static final Expr D = Expr.data(DATA.variable("d"), 0);

    private static Optional<Solver.Root> solve(Expr expr, double value) {
        return Solver.of(new Numbering(), U).solve(expr, Expr.constant(value));
    }

    private static double at(Expr expr, double unknown) {
        Expr folded = Traversal.replacing(
                        part -> part.equals(U) ? Expr.constant(unknown) : part.equals(A) ? Expr.constant(0.7) : null)
                .valueOf(expr);
        return ((Node.Constant) folded.node()).value();
    }

    static Stream<Expr> monotone() {
        return Stream.of(
                U.times(A).plus(U).minus(3),
                A.minus(U.times(2).exp()),
                U.dividedBy(A).logistic().times(-4),
                U.exp().plus(A).log());
    }

    @ParameterizedTest
    @MethodSource("monotone")
    void aRootUndoesItsExpression(Expr expr) {
        Solver.Root root = solve(expr, at(expr, 0.3)).orElseThrow();

        assertThat(at(root.unknown(), 0)).isCloseTo(0.3, within(1e-12));
        assertThat(at(root.slope(), 0)).isCloseTo(2e-6 / (at(expr, 0.3 + 1e-6) - at(expr, 0.3 - 1e-6)), within(1e-7));
        assertThat(at(root.outOfRange(), 0)).isZero();
    }

    @Test
    void aValueOutOfRangeIsSaidToBeTooLowOrTooHigh() {
        Solver.Root low = solve(U.exp(), 0).orElseThrow();
        Solver.Root high = solve(A.minus(U.exp()), 1).orElseThrow();

        assertThat(List.of(at(low.tooLow(), 0), at(low.tooHigh(), 0), at(high.tooLow(), 0), at(high.tooHigh(), 0)))
                .containsExactly(1.0, 0.0, 0.0, 1.0);
    }

    @Test
    void theDataMayTakeTheUnknownAway() {
        assertThat(new DataValues(DATA)
                        .of(solve(A.times(U).exp().times(D), 1).orElseThrow().flat()))
                .containsExactly(1, 0);
        assertThat(solve(A.plus(D).times(U), 1).orElseThrow().flat().isConstant(0))
                .isTrue();
    }

    @Test
    void whatIsNotMonotoneHasNoRoot() {
        assertThat(solve(U.times(U), 1)).isEmpty();
        assertThat(solve(U.abs(), 1)).isEmpty();
    }
}

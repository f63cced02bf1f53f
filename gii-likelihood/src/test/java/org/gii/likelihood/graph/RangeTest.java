package org.gii.likelihood.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.model.Parameter;
import org.junit.jupiter.api.Test;

class RangeTest {
    private static final Expr E = Expr.of(new Node.Shock(0, Distribution.NORMAL, 0));
    private static final Expr SCALE = Expr.of(new Node.Parameter(0));
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Range of(Expr expr) {
        return Range.within(List.of(new Parameter("s", 1, Bounds.POSITIVE))).valueOf(expr);
    }

    @Test
    void theEndsFollowFromThoseOfTheParts() {
        assertThat(of(E.max(Expr.constant(1)).min(Expr.constant(3)).times(2))).isEqualTo(new Range(2, 6));
        assertThat(of(E.isPositive().select(Expr.constant(-1), E.logistic()))).isEqualTo(new Range(-1, 1));
        assertThat(of(E.abs().plus(E.times(E)).sqrt())).isEqualTo(new Range(0, INFINITY));
    }

    @Test
    void aPositiveProductNeverReachesZeroAndItsLogarithmIsFree() {
        Expr positive = SCALE.times(E.exp());

        assertThat(of(positive).lower()).isPositive();
        assertThat(of(positive.log())).isEqualTo(new Range(-INFINITY, INFINITY));
        assertThat(of(positive.times(E.isPositive())).lower()).isZero();
    }
}

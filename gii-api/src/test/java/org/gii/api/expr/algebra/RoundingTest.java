package org.gii.api.expr.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataValues;
import org.junit.jupiter.api.Test;

class RoundingTest {
    /** Returns which cells of a column match a function of it and of the cell before. */
    private static double[] matching(UnaryOperator<Expr> ofLast, double... cells) {
        double[] last = IntStream.range(0, cells.length)
                .mapToDouble(i -> cells[Math.max(0, i - 1)])
                .toArray();
        Panel panel = Panel.of(Table.of(Column.of("y", cells), Column.of("last", last)));
        return new DataValues(panel)
                .of(new Rounding(panel)
                        .matches(
                                Expr.data(panel.variable("y"), 0), ofLast.apply(Expr.data(panel.variable("last"), 0))));
    }

    @Test
    void aLimitMatchesOnlyTheValueToWhichItRounds() {
        UnaryOperator<Expr> limit = last -> Expr.constant(Math.log(25));

        assertThat(matching(limit, 3.21, 3.22, 3.23, 9.87)).containsExactly(0, 1, 0, 0);
        assertThat(matching(limit, 0.0012345, 3.2188, 3.2189, 3.22)).containsExactly(0, 0, 1, 0);
        assertThat(matching(limit, 3.21887582486820, 3.218876, 3.21887, (float) Math.log(25)))
                .containsExactly(1, 1, 0, 1);
    }

    @Test
    void aChangeOfOneInTheLastDigitIsAChange() {
        assertThat(matching(last -> last, 1.19, 1.19, 1.2, 1.21, 1.21)).containsExactly(1, 1, 0, 0, 1);
        assertThat(matching(last -> last, 7, 8, 8)).containsExactly(1, 0, 1);
    }

    @Test
    void theErrorOfAnEarlierCellIsCarriedThroughTheFunction() {
        // 1.004 and its triple are written as 1.00 and 3.01. No number that rounds to 3.01 has a triple of 9.06.
        assertThat(matching(last -> last.times(3), 1.00, 3.01, 9.06)).containsExactly(0, 1, 0);
    }

    @Test
    void singlePrecisionIsRecognizedWithAllItsSpuriousDigits() {
        assertThat(matching(last -> last.times(2).plus(1), (float) 100.3, (float) 201.6, (float) 404.21))
                .containsExactly(0, 1, 0);
    }
}

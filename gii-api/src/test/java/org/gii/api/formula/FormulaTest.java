package org.gii.api.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    private static final Panel DATA = Panel.of(
            Table.of(
                    Column.of("id", 1, 1, 1),
                    Column.of("t", 1, 2, 3),
                    Column.of("x", 2, 3, 7),
                    Column.of("z", 1, 0, 5),
                    Column.ofText("g", List.of("b", "a", "c"))),
            "id",
            "t");

    private static List<Regressor> regressors(String formula, int period) {
        return new Design(new DataScope(DATA), List.of(Choice.NEVER, Choice.ALWAYS, Choice.ALWAYS))
                .regressors(Formula.parse(formula).terms(), period);
    }

    private static double value(Expr expr) {
        return new Traversal<Double>(
                        leaf -> leaf.node() instanceof Node.Data cell
                                ? (Double) DATA.variable(cell.variable()).value(0, cell.period())
                                : leaf.node() instanceof Node.Constant constant ? (Double) constant.value() : null,
                        (step, operands) -> ((Operator) step.node())
                                .apply(operands.stream().mapToDouble(x -> x).toArray()))
                .valueOf(expr);
    }

    /** The expected labels are those of R's model.matrix, but for x^2, which is a power here. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            y ~ x * z; (Intercept) x z x:z
            y ~ x + z + x:z - 1 - z; x x:z
            y ~ 0 + g + x; ga gb gc x
            y ~ (x + z):g + x; (Intercept) x:gb x:gc z:ga z:gb z:gc x
            y ~ factor(t) + x^2 + I(x/2); (Intercept) factor(t)2 factor(t)3 x^2 I(x/2)
            y ~ x + x + z:x + x:z; (Intercept) x z:x
            """)
    void expandsTerms(String formula, String labels) {
        assertThat(regressors(formula, 0).stream().map(Regressor::label)).containsExactly(labels.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lag(x); 3
            lag(x, 2); 2
            first(x); 2
            mean(x); 5
            x^2:z; 245
            I(-x^2 + 2^-1); -48.5
            log(lag(x) * exp(1) / 3); 1
            I(g == "c" and x >= 7); 1
            I(ifelse(z > 9, 1, max(x, z, 8))); 8
            """)
    void evaluatesTermsInTheLastPeriod(String term, double expected) {
        assertThat(value(regressors("y ~ 0 + " + term, 2).get(0).value())).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aLagBeforeTheFirstPeriodIsUnknown() {
        assertThat(regressors("y ~ 0 + lag(x)", 0).get(0).value().isKnown().isConstant(0))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            y ~ x + (z; never closed (column 9
            y ~ x z; expected an operator
            x + z; outcome ~ terms
            y ~ lgo(x); did you mean 'log'
            y ~ x / 2; inside I()
            y ~ (x + z)^2; power of a sum
            y ~ lag(x, 0); whole number from 1
            y ~ log(g); where a number is needed
            y ~ xx; unknown column 'xx'
            """)
    void explainsMistakes(String formula, String message) {
        assertThatThrownBy(() -> regressors(formula, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesHugeTextQuickly() {
        for (String terms : List.of(
                "(".repeat(5000) + "x",
                "x+".repeat(5000) + "x",
                "-".repeat(5000) + "x",
                "x".repeat(30_000),
                "a*b*c*d*e*f*g*h*i*j*k*l*m*n*o*p*q*r*s*t")) {
            assertThatThrownBy(() -> Formula.parse("y ~ " + terms))
                    .isInstanceOf(InputException.class)
                    .hasMessageMatching("(?s).*(limit|more than).*");
        }
    }

    @Test
    void randomTextGivesADesignOrAnInputError() {
        String[] words =
                "x z g t 1 0 2 1e9 + + - * : ^ / ( ( ) ) , ~ | lag( log( factor( first( mean( I( == > \"a\" ` ! é"
                        .split(" ", -1);
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 40_000; trial++) {
            String text = random.ints(1 + random.nextInt(7), 0, words.length)
                    .mapToObj(i -> words[i])
                    .collect(Collectors.joining(" ", "y ~ ", ""));
            try {
                regressors(text, 2)
                        .forEach(regressor -> assertThat(regressor.label()).isNotEmpty());
                accepted++;
            } catch (InputException e) {
                assertThat(e.getMessage()).isNotBlank();
            }
        }
        assertThat(accepted).isBetween(500, 20_000);
    }
}

package org.gii.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gii.api.estimator.Sums;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.junit.jupiter.api.Test;

/** Random expression graphs, compiled and scheduled, against a plain interpreter and its finite differences. */
class CompilerTest {
    private static final double[] POINT = {0.3, -0.7, 1.1};

    private static List<Expr> graph(Random random) {
        List<Expr> nodes = new ArrayList<>(List.of(Expr.constant(0.5)));
        IntStream.range(0, POINT.length).forEach(j -> nodes.add(Expr.of(new Node.Parameter(j))));
        for (int step = 0; step < 25; step++) {
            Expr a = nodes.get(random.nextInt(nodes.size()));
            Expr b = nodes.get(random.nextInt(nodes.size()));
            Expr positive = b.times(b).plus(1);
            List<Expr> candidates = List.of(
                    a.plus(b),
                    a.minus(b),
                    a.times(b),
                    a.times(b).plus(a),
                    a.dividedBy(positive),
                    positive.log(),
                    positive.sqrt(),
                    positive.pow(a.sin()),
                    a.logistic().exp(),
                    a.normalCdf(),
                    a.sin().inverseMills(),
                    a.max(b.plus(0.123)),
                    a.minus(0.05).isPositive().select(b, positive),
                    Expr.sum(List.of(a, b, a)));
            nodes.add(candidates.get(random.nextInt(candidates.size())));
        }
        return nodes.subList(nodes.size() - 6, nodes.size());
    }

    private static double interpret(Expr expr, int moved, double step) {
        return new Traversal<Double>(
                        leaf -> leaf.node() instanceof Node.Parameter p
                                ? (Double) (POINT[p.index()] + (p.index() == moved ? step : 0))
                                : leaf.node() instanceof Node.Constant constant ? (Double) constant.value() : null,
                        (node, operands) -> ((Operator) node.node())
                                .apply(operands.stream().mapToDouble(x -> x).toArray()))
                .valueOf(expr);
    }

    @Test
    void valuesAndDerivativesAgreeWithAnInterpreter() {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            List<Expr> functions = graph(random);
            Sums compiled = Simulator.evaluate(functions, POINT);
            for (int f = 0; f < functions.size(); f++) {
                double value = interpret(functions.get(f), 0, 0);
                assertThat(compiled.values()[f]).isCloseTo(value, within(1e-10 * (1 + Math.abs(value))));
                for (int j = 0; j < POINT.length; j++) {
                    double slope =
                            (interpret(functions.get(f), j, 1e-6) - interpret(functions.get(f), j, -1e-6)) / 2e-6;
                    assertThat(compiled.derivatives()[j][f])
                            .isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope) + Math.abs(value))));
                }
            }
        }
    }
}

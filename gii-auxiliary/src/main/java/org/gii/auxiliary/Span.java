package org.gii.auxiliary;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Outcome;
import org.gii.auxiliary.sur.SystemSpec;

/**
 * Periods in which an outcome's auxiliary equation has the same coefficients.
 *
 * @param name says which they are; empty if they are all
 */
record Span(String name, List<Integer> periods) {
    /** Gives each of an outcome's explained periods a span of its own up to the qth, which all later ones share. */
    static List<Span> of(Outcome outcome, int q) {
        List<Integer> periods = outcome.explainedPeriods();
        int count = Math.min(q, periods.size());
        return IntStream.range(0, count)
                .mapToObj(s -> {
                    List<Integer> own = periods.subList(s, s == count - 1 ? periods.size() : s + 1);
                    return new Span(count == 1 ? "" : "period " + (own.get(0) + 1) + (own.size() > 1 ? "+" : ""), own);
                })
                .toList();
    }

    /** Returns the system that regresses each part of an outcome, but for a base level, on the same regressors. */
    SystemSpec regression(Outcome outcome, IntFunction<Map<String, Expr>> regressors) {
        return new SystemSpec(
                name,
                periods.stream()
                        .map(t -> {
                            Map<String, Expr> shared = regressors.apply(t);
                            Outcome.Cell cell = outcome.cells().get(t);
                            return new SystemSpec.Rows(
                                    weight(cell),
                                    parts(outcome)
                                            .mapToObj(part -> new SystemSpec.Regression(
                                                    outcome.label(part),
                                                    cell.parts().get(part),
                                                    shared))
                                            .toList());
                        })
                        .toList());
    }

    /** Returns where an equation for an outcome counts: where it is explained and, under selection, seen. */
    static Choice weight(Outcome.Cell cell) {
        return cell.seen().isRandom() ? cell.explained().and(cell.seen()) : cell.explained();
    }

    /** Returns the parts of an outcome that say all there is to say, which leaves out a base level. */
    static IntStream parts(Outcome outcome) {
        return outcome.isDiscrete() ? IntStream.range(1, outcome.levels().size()) : IntStream.of(0);
    }
}

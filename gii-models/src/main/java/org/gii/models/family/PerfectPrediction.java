package org.gii.models.family;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Remarks;
import org.gii.api.data.Table;
import org.gii.api.data.Variable;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.DataValues;
import org.gii.api.formula.Formula;
import org.gii.api.formula.Syntax;
import org.gii.api.spec.Options;

/**
 * Sets aside the levels of a factor in which the outcome is always at one end of its range. Such a level's coefficient is
 * infinite, and in that limit its rows say nothing about the others (Albert and Anderson, 1984).
 */
final class PerfectPrediction {
    private static final int MOST_NAMED = 20;

    private final Panel data;
    private final Dynamics dynamics;
    private final Formula formula;
    private final double[] ends;

    private PerfectPrediction(Panel data, Dynamics dynamics, Formula formula, double[] ends) {
        this.data = data;
        this.dynamics = dynamics;
        this.formula = formula;
        this.ends = ends;
    }

    /**
     * Returns the rows without those of the first factor that has such levels.
     *
     * @param ends the values of the outcome that an infinite index gives
     */
    static Table setAside(Options options, Panel data, double... ends) {
        Formula formula = options.get(SingleIndexModel.FORMULA);
        PerfectPrediction search =
                new PerfectPrediction(data, Dynamics.of(options, SingleIndexModel.FORMULA, data), formula, ends);
        // A row that is taken out of a history breaks it, so there only whole units can go.
        boolean wholeUnits = search.dynamics.isDynamic() || options.has(StopLevels.OPTION);
        return formula.terms().products().stream()
                .filter(product -> product.size() == 1)
                .flatMap(product -> search.factor(product.get(0)).stream())
                .filter(factor -> !wholeUnits || search.isFixed(factor))
                .flatMap(factor -> search.without(factor).stream())
                .findFirst()
                .orElse(data.table());
    }

    private Optional<Variable> factor(Syntax term) {
        boolean stated = term.isCall("factor") && term.arguments().size() == 1;
        Syntax name = stated ? term.argument(0) : term;
        if (name.kind() != Syntax.Kind.NAME
                || !data.has(name.symbol())
                || !(stated || new DataScope(data).isCategorical(name.symbol()))) {
            return Optional.empty();
        }
        Variable variable = data.variable(name.symbol());
        return Optional.of(variable.column().isCoded() ? data.variable("factor(" + name.symbol() + ")") : variable);
    }

    private boolean isFixed(Variable factor) {
        return IntStream.range(0, data.units())
                .allMatch(unit -> IntStream.range(0, data.periods())
                        .allMatch(t -> factor.row(unit, t) < 0
                                || Double.compare(factor.value(unit, t), factor.value(unit, 0)) == 0));
    }

    private Optional<Table> without(Variable factor) {
        Map<Double, DoubleSummaryStatistics> byLevel = outcomes(factor);
        List<Double> separated = byLevel.entrySet().stream()
                .filter(level -> Arrays.stream(ends)
                        .anyMatch(end -> level.getValue().getMin() == end
                                && level.getValue().getMax() == end))
                .map(Map.Entry::getKey)
                .toList();
        if (separated.isEmpty() || byLevel.size() - separated.size() < 2) {
            return Optional.empty();
        }
        Column column = factor.column();
        Set<Double> gone = Set.copyOf(separated);
        long rows = IntStream.range(0, data.periods())
                .mapToLong(t -> IntStream.range(0, data.units())
                        .filter(unit -> gone.contains(factor.value(unit, t) + 0.0))
                        .count())
                .sum();
        String named = separated.stream().limit(MOST_NAMED).map(column::label).collect(Collectors.joining(", "))
                + (separated.size() > MOST_NAMED ? " and " + (separated.size() - MOST_NAMED) + " more" : "");
        return Optional.of(
                data.table()
                        .where(row -> !gone.contains(column.value(row) + 0.0))
                        .remark(
                                Remarks.NONE
                                        .omitting(rows, "predicted perfectly")
                                        .warn(
                                                column.name() + " = " + named + " predicts " + dynamics.outcome()
                                                        + " perfectly, so no finite coefficient fits there. Those "
                                                        + rows
                                                        + " rows are set aside; they say nothing about the other coefficients, and effects average over the rest.")));
    }

    /** Sums up the outcome for each level, over the rows that the model could explain. */
    private Map<Double, DoubleSummaryStatistics> outcomes(Variable factor) {
        List<Variable> covariates = formula.terms().factors().stream()
                .flatMap(term -> Dynamics.columnsIn(term).stream())
                .distinct()
                .filter(data::has)
                .map(data::variable)
                .toList();
        boolean plain = formula.response().kind() == Syntax.Kind.NAME;
        Map<Double, DoubleSummaryStatistics> byLevel = new TreeMap<>();
        for (int period = dynamics.conditioned(); period < data.periods(); period++) {
            int t = period;
            double[] outcome = new DataValues(data)
                    .of(
                            plain
                                    ? Expr.data(data.variable(dynamics.outcome()), t)
                                    : Responses.value(formula.response(), data, new DataScope(data), t));
            IntStream.range(0, data.units())
                    .filter(unit -> !Double.isNaN(outcome[unit] + factor.value(unit, t)))
                    .filter(unit -> covariates.stream().noneMatch(covariate -> Double.isNaN(covariate.value(unit, t))))
                    .forEach(unit -> byLevel.computeIfAbsent(
                                    factor.value(unit, t) + 0.0, unseen -> new DoubleSummaryStatistics())
                            .accept(outcome[unit]));
        }
        return byLevel;
    }
}

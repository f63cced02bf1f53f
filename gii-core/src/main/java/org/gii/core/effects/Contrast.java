package org.gii.core.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.formula.DataValues;
import org.gii.api.model.Response;
import org.gii.core.expectation.Averaging;
import org.gii.core.model.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Two versions of a model whose outcomes are compared.
 *
 * @param variable what changes
 * @param change how it changes, in words
 * @param to the model after the change in those periods that pass a test
 * @param from the model before it
 * @param size what the difference in a period is divided by: the step of a derivative, or 1
 * @param lasting whether the change can be made in all periods, which one of a lagged outcome cannot
 * @param nudge if present, the effect is no difference, but the derivative of the first version in {@link Averaging#shift}
 */
record Contrast(
        String variable,
        String change,
        Function<IntPredicate, UnaryOperator<Expr>> to,
        Function<IntPredicate, UnaryOperator<Expr>> from,
        IntFunction<Expr> size,
        boolean lasting,
        @Nullable Nudge nudge) {
    /** The size of a change that is not a derivative. */
    static final IntFunction<Expr> WHOLE = period -> Choice.ALWAYS;

    /** Makes a contrast of a whole change. */
    Contrast(
            String variable,
            String change,
            Function<IntPredicate, UnaryOperator<Expr>> to,
            Function<IntPredicate, UnaryOperator<Expr>> from,
            boolean lasting) {
        this(variable, change, to, from, WHOLE, lasting, null);
    }

    /** Returns a contrast for each covariate, or each level of one, and for each lagged discrete outcome. */
    static List<Contrast> all(Recording recording, List<Quantity> quantities) {
        List<Contrast> contrasts = new ArrayList<>();
        outcomes(recording).forEach((name, entries) -> contrasts.addAll(ofLag(name, entries)));
        covariates(recording, quantities)
                .forEach((name, tested) ->
                        contrasts.addAll(of(recording.data().variable(name), tested, recording, quantities)));
        return contrasts;
    }

    /** Returns a contrast for a proportional change in each covariate that is a number. */
    static List<Contrast> proportional(Recording recording, List<Quantity> quantities) {
        List<Contrast> contrasts = new ArrayList<>();
        covariates(recording, quantities).forEach((name, tested) -> {
            Variable variable = recording.data().variable(name);
            if (!tested && variable.column().isNumeric() && !isDummy(variable.column())) {
                contrasts.add(new Nudge(variable, true)
                        .by(Averaging.shift(recording.parameters().size())));
            }
        });
        return contrasts;
    }

    private static Map<String, List<Recording.Entry>> outcomes(Recording recording) {
        return recording.entries().stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.observation().name(), LinkedHashMap::new, Collectors.toList()));
    }

    /** Returns the variables other than outcomes, and for each whether it is only ever tested for a level. */
    private static Map<String, Boolean> covariates(Recording recording, List<Quantity> quantities) {
        Map<String, Boolean> variables = Scenario.variables(quantities);
        outcomes(recording)
                .keySet()
                .forEach(outcome -> variables
                        .keySet()
                        .removeIf(name -> name.equalsIgnoreCase(outcome) || name.startsWith(outcome + ".")));
        return variables;
    }

    private static UnaryOperator<Expr> edit(Variable variable, UnaryOperator<Expr> change, IntPredicate periods) {
        return Scenario.of((cell, old) ->
                cell.variable().equals(variable.name()) && periods.test(cell.period()) ? change.apply(old) : null);
    }

    private static boolean isDummy(Column column) {
        return Arrays.stream(column.distinct()).allMatch(value -> value == 0 || value == 1);
    }

    /** Returns the levels that the model tests for, and those in the rows that it explains, of which one is the base. */
    private static double[] levels(Variable variable, Panel panel, List<Quantity> quantities) {
        Set<Double> levels = new HashSet<>();
        Traversal<Boolean> tests = new Traversal<>(
                expr -> null,
                (expr, unused) -> expr.node() == Operator.EQUAL
                        && expr.operands().get(0).node() instanceof Node.Data cell
                        && cell.variable().equals(variable.name())
                        && expr.operands().get(1).node() instanceof Node.Constant level
                        && levels.add(level.value() + 0.0));
        for (Quantity quantity : quantities) {
            tests.valueOf(quantity.value());
            double[] counts = new DataValues(panel).of(quantity.counts());
            IntStream.range(0, counts.length)
                    .filter(unit -> counts[unit] > 0)
                    .forEach(unit -> levels.add(variable.value(unit, quantity.period()) + 0.0));
        }
        return Arrays.stream(variable.column().distinct())
                .filter(levels::contains)
                .toArray();
    }

    private static List<Contrast> of(
            Variable variable, boolean tested, Recording recording, List<Quantity> quantities) {
        Column column = variable.column();
        boolean dummy = isDummy(column);
        if (dummy || tested || !column.isNumeric()) {
            double[] levels =
                    dummy && column.isNumeric() ? new double[] {0, 1} : levels(variable, recording.data(), quantities);
            DoubleFunction<Function<IntPredicate, UnaryOperator<Expr>>> set =
                    code -> periods -> edit(variable, old -> old.times(0).plus(code), periods);
            return Arrays.stream(levels)
                    .skip(1)
                    .mapToObj(code -> new Contrast(
                            variable.name(),
                            column.label(code) + " vs " + column.label(levels[0]),
                            set.apply(code),
                            set.apply(levels[0]),
                            true))
                    .toList();
        }
        return List.of(new Nudge(variable, false)
                .by(Averaging.shift(recording.parameters().size())));
    }

    /** State dependence: the outcome of the period before is set to each level in turn. */
    private static List<Contrast> ofLag(String name, List<Recording.Entry> entries) {
        Response response = entries.get(0).observation().response();
        List<String> levels = response instanceof Response.Discrete discrete
                ? discrete.levels()
                : response instanceof Response.Binary ? List.of("0", "1") : List.of();
        IntFunction<Function<IntPredicate, UnaryOperator<Expr>>> set = level -> periods -> {
            Map<Expr, Expr> values = new HashMap<>();
            entries.stream().filter(entry -> periods.test(entry.period() + 1)).forEach(entry -> {
                for (int part = 0; part < entry.carried().size(); part++) {
                    Choice value = level == (entry.carried().size() == 1 ? 1 : part) ? Choice.ALWAYS : Choice.NEVER;
                    values.put(entry.carried().get(part), value);
                    values.put(entry.observation().simulated().get(part), value);
                }
            });
            return Traversal.replacing(expr -> expr.node() instanceof Node.Constant ? expr : values.get(expr))::valueOf;
        };
        return IntStream.range(1, levels.size())
                .mapToObj(j -> new Contrast(
                        "lag(" + name + ")", levels.get(j) + " vs " + levels.get(0), set.apply(j), set.apply(0), false))
                .toList();
    }
}

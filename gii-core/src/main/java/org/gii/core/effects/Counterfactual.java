package org.gii.core.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Arithmetic;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;
import org.gii.core.model.Recording;

/**
 * A model after some assignments. A name is a covariate's if the model has one, and otherwise a parameter's, which
 * {@code parameters.NAME} always is.
 *
 * @param recording the model with its parameters changed, on the same draws, so that any problem in it is solved again
 * @param covariates the rewriting of its expressions that changes the data
 */
public record Counterfactual(Recording recording, UnaryOperator<Expr> covariates, boolean changesParameters) {
    private static final String PREFIX = "parameters.";

    /** Reads assignments such as {@code price = 1.1 * price} and {@code subsidy = 500}, all made at once. */
    public static Counterfactual of(List<String> assignments, Recording recording) {
        Set<String> covariates = Scenario.variables(Quantity.of(recording)).keySet();
        Map<String, Expr> parameters = recording.declared();
        Map<String, Expr> changed = new HashMap<>();
        List<String> others = new ArrayList<>();
        for (String text : assignments) {
            Matcher parts = Scenario.parse(text);
            String name = parts.group(1).replace("`", "");
            if (name.startsWith(PREFIX)
                    || (parameters.containsKey(name) && covariates.stream().noneMatch(name::equalsIgnoreCase))) {
                try {
                    Expr unused = parameter(parameters, name);
                    changed.put(
                            bare(name),
                            new Arithmetic(
                                            piece -> piece.kind() == Syntax.Kind.NAME
                                                    ? parameter(parameters, piece.symbol())
                                                    : null,
                                            List.of())
                                    .evaluate(Syntax.parse(text, parts.start(2), text.length())));
                } catch (SyntaxException e) {
                    throw e.in(text);
                }
            } else {
                others.add(text);
            }
        }
        return new Counterfactual(
                changed.isEmpty() ? recording : recording.withParameters(changed),
                Scenario.of(others, recording),
                !changed.isEmpty());
    }

    /** Returns what gives each of the original model's quantities its value here. */
    UnaryOperator<Expr> of(List<Quantity> quantities) {
        Map<List<Object>, Expr> own = Quantity.of(recording).stream()
                .collect(Collectors.toMap(quantity -> List.of(quantity.label(), quantity.period()), Quantity::value));
        Map<Expr, Expr> values = new HashMap<>();
        quantities.forEach(quantity -> values.put(
                quantity.value(), own.getOrDefault(List.of(quantity.label(), quantity.period()), quantity.value())));
        return changesParameters ? value -> covariates.apply(values.getOrDefault(value, value)) : covariates;
    }

    private static Expr parameter(Map<String, Expr> parameters, String name) {
        Expr value = parameters.get(bare(name));
        if (value == null) {
            throw new InputException(Names.unknown("parameter", bare(name), parameters.keySet()));
        }
        return value;
    }

    private static String bare(String name) {
        return name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name;
    }
}

package org.gii.models.equations;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gii.api.dynamic.State;
import org.gii.api.expr.Distribution;
import org.gii.api.formula.Syntax;
import org.gii.api.model.Parameter;

/**
 * A parsed model. The maps keep the order of the text.
 *
 * @param equations each variable's right-hand side
 * @param initials the values before the first period that are not 0
 * @param stops the conditions under which a history ends
 * @param outlook what a choice that looks ahead needs
 */
record Script(
        Map<String, Parameter> parameters,
        Map<String, Shock> shocks,
        Map<String, Syntax> equations,
        Map<String, Syntax> initials,
        Map<String, Observed> observed,
        List<Syntax> stops,
        Outlook outlook) {
    /**
     * A shock.
     *
     * @param individual whether it is drawn once for all periods
     */
    record Shock(Distribution distribution, boolean individual) {}

    /**
     * What the data record of a variable.
     *
     * @param name the variable, as written
     * @param recorded the column, or function of columns, that holds it
     * @param when the condition under which it is seen
     * @param levels the labels of a category's levels; none means 1, 2 and so on
     * @param givenFirst whether its first period is taken from the data
     */
    record Observed(Syntax name, Syntax recorded, Optional<Syntax> when, List<String> levels, boolean givenFirst) {}

    /**
     * The statements of a dynamic program.
     *
     * @param next the transitions; a state without one stays as it is
     * @param settings the horizon, the discount and the draws, by their words
     */
    record Outlook(Map<String, State> states, Map<String, Syntax> next, Map<String, Syntax> settings) {}

    /** Returns the equation that looks ahead, by its name. */
    Optional<Map.Entry<String, Syntax>> lookingAhead() {
        return equations.entrySet().stream()
                .filter(equation -> equation.getValue().isCall("best"))
                .findFirst();
    }

    /** Returns every name that the text defines. */
    List<String> names() {
        return Stream.of(parameters, shocks, equations, outlook.states())
                .flatMap(defined -> defined.keySet().stream())
                .toList();
    }
}

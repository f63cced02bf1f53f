package org.gii.models.family;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.Design;
import org.gii.api.formula.Formula;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;
import org.gii.api.model.ModelBuilder;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * The panel options that the families share, and what a formula says about the outcome's own past.
 *
 * @param outcome the name of the outcome's column, or of the function of columns that it is
 * @param lags the longest lag of the outcome in the formula
 * @param usesFirst whether the formula has the outcome's first value
 */
record Dynamics(String outcome, int lags, boolean usesFirst, Set<Errors> errors, Ar1Start ar1Start, Initial initial) {
    enum Errors {
        RANDOM_EFFECT,
        AR1
    }

    enum Ar1Start {
        STATIONARY,
        ZERO
    }

    enum Initial {
        CONDITION,
        ZERO,
        SIMULATE,
        HECKMAN
    }

    static final String NEEDS_PANEL = "this needs a panel, but each unit has one period; set data.id and data.time";

    static final Option<List<Errors>> ERRORS = Option.choice(
                    "errors",
                    Errors.class,
                    "a random effect (sigma_u), AR(1) errors (rho), or both; they need a panel, except for the effect of a count")
            .list()
            .orElse(List.of());
    static final Option<Ar1Start> AR1_START = Option.choice(
                    "ar1-start",
                    Ar1Start.class,
                    "the AR(1) error before the first period: drawn from its stationary distribution, or 0")
            .orElse(Ar1Start.STATIONARY);
    static final Option<Initial> INITIAL = Option.choice(
                    "initial",
                    Initial.class,
                    "with a lagged outcome: condition on the first period, start from 0, simulate the early periods whose outcome is missing, or give the first period an equation of its own")
            .orElse(Initial.CONDITION);

    /** Returns a family's own options, followed by these and by those of {@link Heterogeneity}. */
    static List<Option<?>> options(List<Option<?>> shared, Option<?>... own) {
        return Stream.of(shared, List.of(own), List.<Option<?>>of(ERRORS, AR1_START, INITIAL), Heterogeneity.OPTIONS)
                .flatMap(List::stream)
                .toList();
    }

    static Dynamics of(Options options, Option<Formula> key, Panel data) {
        Formula formula = options.get(key);
        Set<String> responses = columnsIn(formula.response());
        boolean plain = formula.response().kind() == Syntax.Kind.NAME;
        Initial initial = options.get(INITIAL);
        int lags = 0;
        boolean first = false;
        for (Syntax factor : formula.parts().stream()
                .flatMap(part -> part.factors().stream())
                .toList()) {
            try {
                if (!plain && !Collections.disjoint(responses, columnsIn(factor))) {
                    throw factor.error("the outcome's past can be a term only if the outcome is a plain column");
                }
                lags = Math.max(lags, longestLag(factor, responses, 0));
                first |= factor.pieces().stream()
                        .anyMatch(piece -> piece.isCall("first") && !Collections.disjoint(responses, columnsIn(piece)));
            } catch (SyntaxException e) {
                throw options.error(key, String.valueOf(e.in(factor.source()).getMessage()));
            }
        }
        Set<Errors> errors = Set.copyOf(options.get(ERRORS));
        if (data.periods() == 1 && (lags > 0 || first || errors.contains(Errors.AR1))) {
            throw options.error(errors.contains(Errors.AR1) ? ERRORS : key, NEEDS_PANEL);
        } else if (initial != Initial.CONDITION && lags == 0) {
            throw options.error(INITIAL, "this applies only to a formula with a lag of the outcome");
        } else if (initial != Initial.CONDITION && first) {
            throw options.error(INITIAL, "the first outcome can be a term only if the model conditions on it");
        }
        return new Dynamics(formula.response().text(), lags, first, errors, options.get(AR1_START), initial);
    }

    /** Returns the names in a piece of a formula, in lower case since columns are found whatever their case. */
    static Set<String> columnsIn(Syntax syntax) {
        return syntax.pieces().stream()
                .filter(piece -> piece.kind() == Syntax.Kind.NAME)
                .map(piece -> piece.symbol().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    /** Refuses a random effect in a cross-section, for a model in which it would only add to each row's own error. */
    void requireEffectApart(Options options, Panel data) {
        if (data.periods() == 1 && errors.contains(Errors.RANDOM_EFFECT)) {
            throw options.error(
                    ERRORS, "a random effect cannot be told from a single row's own error, so " + NEEDS_PANEL);
        }
    }

    boolean isDynamic() {
        return lags > 0 || usesFirst;
    }

    /** Returns the number of periods at a unit's start that are only conditioned on. */
    int conditioned() {
        return isDynamic() && initial == Initial.CONDITION ? Math.max(1, lags) : 0;
    }

    /** Tells whether a name in a formula is the outcome. */
    boolean isOutcome(String name) {
        return name.equalsIgnoreCase(outcome);
    }

    /** Returns the scope of the data, in which a factor has the levels that occur where the outcome is explained. */
    DataScope scope(Panel data, Panel fitted) {

        Variable values = fitted.has(outcome) && fitted.alternatives().isEmpty() ? fitted.variable(outcome) : null;
        // Data from which the outcome is yet to be simulated have it in the first periods at most.
        boolean complete = values != null && !values.isAbsent(fitted.periods() - 1);
        return new DataScope(
                data,
                fitted,
                (unit, period) -> period >= conditioned()
                        && !(values != null && complete && Double.isNaN(values.value(unit, period))));
    }

    /** Warns of initial conditions that the errors make endogenous. */
    void warn(ModelBuilder model) {
        boolean ignored = errors.contains(Errors.AR1) || (errors.contains(Errors.RANDOM_EFFECT) && !usesFirst);
        if (lags > 0 && initial == Initial.CONDITION && ignored) {
            model.warn("The first " + outcome
                    + " is taken as unrelated to the errors, although they persist, which overstates the effect of its lag"
                    + " unless the process starts there. Consider initial = \"heckman\""
                    + (errors.contains(Errors.AR1) ? "." : ", or first(" + outcome + ") as a term."));
        }
    }

    private static int longestLag(Syntax piece, Set<String> responses, int lag) {
        if (Collections.disjoint(responses, columnsIn(piece)) || piece.isCall("first")) {
            return 0;
        } else if (piece.isCall("mean") || (piece.kind() == Syntax.Kind.NAME && lag == 0)) {
            throw piece.error("the outcome can be a term only through lag() or first()");
        } else if (piece.isCall("lag")) {
            return longestLag(piece.argument(0), responses, lag + Design.lagOf(piece));
        }
        return piece.arguments().stream()
                .mapToInt(argument -> longestLag(argument, responses, lag))
                .max()
                .orElse(lag);
    }
}

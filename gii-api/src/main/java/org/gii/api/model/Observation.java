package org.gii.api.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.jspecify.annotations.Nullable;

/** An immutable statement that the data record an outcome of the model in some period. */
public final class Observation {
    private final String name;
    private final Response response;
    private final List<Expr> simulated;
    private final @Nullable Expr recorded;
    private final Choice given;
    private final Choice seen;

    private Observation(
            String name, Response response, List<Expr> simulated, @Nullable Expr recorded, Choice given, Choice seen) {
        this.name = name;
        this.response = response;
        this.simulated = simulated;
        this.recorded = recorded;
        this.given = given;
        this.seen = seen;
    }

    private static Observation of(String column, Response response, List<? extends Expr> simulated) {
        return new Observation(column, response, List.copyOf(simulated), null, Choice.NEVER, Choice.ALWAYS);
    }

    /** Returns the observation of a choice in a column of 0 and 1, or of yes and no. */
    public static Observation binary(String column, Choice choice) {
        return of(column, new Response.Binary(choice), List.of(choice));
    }

    /** Returns the observation of a category in a column that holds one label, or number, for each level. */
    public static Observation discrete(String column, Category category, List<String> levels) {
        if (levels.size() != category.indicators().size() || Set.copyOf(levels).size() != levels.size()) {
            throw new InputException(column + " has " + category.indicators().size()
                    + " levels, which need a label each, not " + levels);
        }
        return of(column, new Response.Discrete(category, List.copyOf(levels)), category.indicators());
    }

    /** Returns the observation of a number. */
    public static Observation continuous(String column, Expr value) {
        return continuous(column, value, Choice.ALWAYS);
    }

    /** Returns the observation of a number that is recorded only where a choice is made. */
    public static Observation continuous(String column, Expr value, Choice seen) {
        return new Observation(column, new Response.Continuous(value, seen), List.of(value), null, Choice.NEVER, seen);
    }

    /** Returns the observation of a number that is censored at two limits, of which one may be infinite. */
    public static Observation censored(String column, Expr latent, double left, double right) {
        if (!new Bounds(left, right).isBounded()) {
            return continuous(column, latent);
        }
        Expr value = Double.isFinite(left) ? latent.max(Expr.constant(left)) : latent;
        value = Double.isFinite(right) ? value.min(Expr.constant(right)) : value;
        return of(column, new Response.Censored(latent, left, right), List.of(value));
    }

    /**
     * Returns this observation read from a function of the data, such as the logarithm of a column, instead of from the
     * column of its name. For a discrete outcome the function gives the level, counted from 0.
     */
    public Observation recordedAs(Expr data) {
        return new Observation(name, response, simulated, exogenous(data), given, seen);
    }

    /** Returns this observation taken as given, and so not explained, where a condition on the data holds. */
    public Observation givenWhere(Choice condition) {
        return new Observation(name, response, simulated, recorded, exogenous(condition), seen);
    }

    /** Returns this observation recorded only where a choice is made, and missing in the data elsewhere. */
    public Observation seenWhere(Choice condition) {
        Choice both = seen.and(condition);
        Response selected = response instanceof Response.Continuous number
                ? new Response.Continuous(number.value(), both)
                : response;
        return new Observation(name, selected, simulated, recorded, given, both);
    }

    /** Returns the outcome's name, which is that of its column unless it is {@link #recordedAs} something else. */
    public String name() {
        return name;
    }

    /** Returns the kind of outcome and its equations. */
    public Response response() {
        return response;
    }

    /** Returns the outcome in the model: an indicator for each level if it is discrete, and otherwise one value. */
    public List<Expr> simulated() {
        return simulated;
    }

    /** Returns the function of the data that was set with {@link #recordedAs}, if any. */
    public Optional<Expr> recorded() {
        return Optional.ofNullable(recorded);
    }

    /** Returns where the outcome is taken as given. */
    public Choice given() {
        return given;
    }

    /** Returns where the data record the outcome: always, unless a choice selects it. */
    public Choice seen() {
        return seen;
    }

    private <E extends Expr> E exogenous(E expr) {
        if (!expr.isExogenous()) {
            throw new IllegalArgumentException("how " + name + " is recorded or given must depend on data alone");
        }
        return expr;
    }
}

package org.gii.api.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.Names;
import org.gii.api.data.Column;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.jspecify.annotations.Nullable;

/** Evaluates the terms of formulas, period by period, with R's coding of categorical variables. */
public final class Design {
    private static final List<String> FUNCTIONS = List.of("factor", "lag", "first", "mean", "poly", "offset");
    private static final int MOST_LAG = 100;
    private static final int MOST_REGRESSORS = 1000;

    private final Scope scope;
    private final List<Choice> explained;
    private final Map<String, List<Regressor>> summaries = new HashMap<>();
    private final Map<String, Polynomial> polynomials = new HashMap<>();

    /**
     * Sets up the evaluation.
     *
     * @param explained for each period, where it counts towards {@code mean()}
     */
    public Design(Scope scope, List<Choice> explained) {
        this.scope = scope;
        this.explained = List.copyOf(explained);
    }

    /** Returns the number of periods by which a call of {@code lag} looks back. */
    public static int lagOf(Syntax call) {
        call.requireArguments(1, 2);
        if (call.arguments().size() == 1) {
            return 1;
        }
        Syntax count = call.argument(1);
        double lag = count.kind() == Syntax.Kind.NUMBER ? Double.parseDouble(count.symbol()) : 0;
        if (lag < 1 || lag > MOST_LAG || lag != Math.rint(lag)) {
            throw count.error("a lag is a whole number from 1 to " + MOST_LAG);
        }
        return (int) lag;
    }

    /** Returns the columns of the design matrix in a period, with the intercept first if there is one. */
    public List<Regressor> regressors(Terms terms, int period) {
        List<Regressor> regressors = new ArrayList<>();
        Set<Set<String>> spanned =
                terms.products().stream().map(Terms::key).collect(Collectors.toCollection(HashSet::new));
        if (terms.intercept()) {
            regressors.add(new Regressor(Regressor.INTERCEPT, Expr.constant(1)));
            spanned.add(Set.of());
        }
        for (List<Syntax> product : terms.products()) {
            List<Regressor> columns = List.of(new Regressor("", Expr.constant(1)));
            for (Syntax factor : product) {
                if (factor.isCall("offset") && product.size() > 1) {
                    throw factor.error("an offset cannot be part of an interaction")
                            .in(factor.source());
                }
                List<Regressor> levels = located(factor, () -> term(factor, period));
                // The base level is left out where the term without this factor is in the model already.
                Set<String> margin = new HashSet<>(Terms.key(product));
                margin.remove(factor.key());
                if (!factor.isCall("poly")
                        && isCategorical(levels)
                        && (margin.isEmpty() ? !spanned.add(margin) : spanned.contains(margin))) {
                    if (levels.size() < 2) {
                        throw factor.error("'" + factor.text()
                                        + (levels.isEmpty()
                                                ? "' has no values in the rows that are used"
                                                : "' has one level only; leave it out"))
                                .in(factor.source());
                    }
                    levels = levels.subList(1, levels.size());
                }
                if (regressors.size() + (long) columns.size() * levels.size() > MOST_REGRESSORS) {
                    throw factor.error("the formula has more than " + MOST_REGRESSORS + " columns")
                            .in(factor.source());
                }
                columns = interact(columns, factor.text(), levels);
            }
            regressors.addAll(columns);
        }
        return regressors;
    }

    /** Returns the value of one numeric piece of a formula, such as its response, in a period. */
    public Expr value(Syntax syntax, int period) {
        return located(syntax, () -> number(syntax, period));
    }

    private List<Regressor> term(Syntax factor, int period) {
        if (factor.isCall("poly")) {
            return polynomials
                    .computeIfAbsent(
                            factor.key(), unseen -> Polynomial.of(factor, () -> scope.sample(factor.argument(0))))
                    .at(number(factor.argument(0), period));
        } else if (factor.isCall("offset")) {
            factor.requireArguments(1, 1);
            return List.of(new Regressor("", number(factor.argument(0), period)));
        }
        return columns(factor, period, false);
    }

    private Expr number(Syntax syntax, int period) {
        return new Arithmetic(piece -> meaning(piece, period), FUNCTIONS).evaluate(syntax);
    }

    private @Nullable Expr meaning(Syntax piece, int period) {
        if (piece.kind() == Syntax.Kind.NAME) {
            return scope.number(piece.symbol(), period);
        } else if ((piece.isBinary("==") || piece.isBinary("!="))
                && piece.argument(1).kind() == Syntax.Kind.TEXT) {
            Choice match = level(columns(piece.argument(0), period, true), piece.argument(1));
            return piece.isBinary("==") ? match : match.not();
        } else if (piece.kind() != Syntax.Kind.CALL || !FUNCTIONS.contains(piece.symbol())) {
            return null;
        }
        List<Regressor> columns = columns(piece, period, false);
        if (isCategorical(columns)) {
            throw piece.error("'" + piece.text() + "' is categorical, so it cannot be used in arithmetic");
        }
        return columns.get(0).value();
    }

    private static Choice level(List<Regressor> levels, Syntax text) {
        List<String> labels = levels.stream().map(Regressor::label).toList();
        // Yes and no have become 1 and 0 by the time that the data are read.
        String wanted = labels.equals(List.of("0", "1"))
                ? Column.ofText("", List.of(text.symbol())).text(0)
                : text.symbol();
        return levels.stream()
                .filter(level -> level.label().equalsIgnoreCase(wanted))
                .map(level -> level.value().asChoice())
                .findFirst()
                .orElseThrow(() -> text.error(Names.unknown("level", text.symbol(), labels)));
    }

    /** Returns one column with an empty label if the piece is a number, and otherwise one for each level. */
    private List<Regressor> columns(Syntax piece, int period, boolean asFactor) {
        if (piece.kind() == Syntax.Kind.NAME && (asFactor || scope.isCategorical(piece.symbol()))) {
            return scope.levels(piece.symbol(), period);
        } else if (piece.isCall("poly") || piece.isCall("offset")) {
            throw piece.error(piece.symbol() + "() must be a term of the formula, and not part of another function");
        } else if (piece.isCall("lag")) {
            int lag = lagOf(piece);
            return columns(piece.argument(0), period - lag, asFactor);
        } else if (piece.isCall("factor")) {
            piece.requireArguments(1, 1);
            return columns(piece.argument(0), period, true);
        } else if (piece.isCall("first") || (piece.isCall("mean") && !asFactor)) {
            piece.requireArguments(1, 1);
            String key = asFactor + piece.key();
            if (!summaries.containsKey(key)) {
                summaries.put(key, summary(piece, asFactor));
            }
            return Objects.requireNonNull(summaries.get(key));
        } else if (asFactor) {
            throw piece.error("only a column, or its lag or first value, can be treated as categorical");
        }
        return List.of(new Regressor("", number(piece, period)));
    }

    private List<Regressor> summary(Syntax call, boolean asFactor) {
        Scope wide = scope.overAllPeriods();
        Design inner = wide.equals(scope) ? this : new Design(wide, explained);
        List<List<Regressor>> byPeriod = IntStream.range(0, explained.size())
                .mapToObj(period -> inner.columns(call.argument(0), period, asFactor))
                .toList();
        List<Regressor> summary = new ArrayList<>();
        for (int level = 0; level < byPeriod.get(0).size(); level++) {
            int at = level;
            List<Expr> values =
                    byPeriod.stream().map(columns -> columns.get(at).value()).toList();
            summary.add(new Regressor(
                    byPeriod.get(0).get(at).label(),
                    Expr.of(Operator.HOLD, call.isCall("first") ? first(values) : mean(values))));
        }
        return summary;
    }

    private static Expr first(List<Expr> values) {
        Expr first = Expr.constant(Double.NaN);
        for (int period = values.size() - 1; period >= 0; period--) {
            first = values.get(period).isKnown().select(values.get(period), first);
        }
        return first;
    }

    private Expr mean(List<Expr> values) {
        List<Expr> counted = new ArrayList<>();
        List<Expr> added = new ArrayList<>();
        for (int period = 0; period < values.size(); period++) {
            Choice counts = explained.get(period).and(values.get(period).isKnown());
            counted.add(counts);
            added.add(counts.select(values.get(period), Choice.NEVER));
        }
        Expr count = Expr.sum(counted);
        return count.isPositive().select(Expr.sum(added).dividedBy(count), Expr.constant(Double.NaN));
    }

    private static boolean isCategorical(List<Regressor> columns) {
        return columns.size() != 1 || !columns.get(0).label().isEmpty();
    }

    private static List<Regressor> interact(List<Regressor> columns, String name, List<Regressor> levels) {
        List<Regressor> products = new ArrayList<>();
        for (Regressor level : levels) {
            for (Regressor column : columns) {
                String prefix = column.label().isEmpty() ? "" : column.label() + ":";
                products.add(new Regressor(
                        prefix + name + level.label(), column.value().times(level.value())));
            }
        }
        return products;
    }

    private static <T> T located(Syntax syntax, Supplier<T> evaluation) {
        try {
            return evaluation.get();
        } catch (SyntaxException e) {
            throw e.in(syntax.source());
        }
    }
}

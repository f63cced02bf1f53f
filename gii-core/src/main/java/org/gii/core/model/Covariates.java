package org.gii.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.sample.Covariate;
import org.jspecify.annotations.Nullable;

/** Finds a model's covariates: those that it names, and otherwise the largest parts of its equations that are data. */
final class Covariates {
    private static final int LONGEST_LABEL = 40;

    private final Map<String, Expr[]> found = new LinkedHashMap<>();
    private final int periods;
    private final Set<Expr> recorded = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Traversal<Source> sources = new Traversal<>(this::namedOrMask, Covariates::merge);

    /**
     * What an exogenous expression is made of.
     *
     * @param period the latest period of the data in it, or -1 for a constant
     * @param plain whether it holds no named covariate, outcome or mask of missing values
     */
    private record Source(int period, boolean plain) {}

    private Covariates(int periods) {
        this.periods = periods;
    }

    static List<Covariate> of(Recording recording, Census census) {
        Covariates search = new Covariates(recording.data().periods());
        recording.entries().forEach(entry -> search.recorded.add(entry.recorded()));
        Traversal<Boolean> equations = new Traversal<>(expr -> expr.isExogenous() ? true : null, (expr, operands) -> {
            int count = expr.operands().size() / (expr.node() instanceof Node.Highest ? 2 : 1);
            expr.operands().subList(0, count).stream().filter(Expr::isExogenous).forEach(search::add);
            return false;
        });
        for (Recording.Entry entry : recording.entries()) {
            entry.observation().simulated().forEach(equations::valueOf);
            equations.valueOf(entry.observation().seen());
        }
        recording.periods().forEach(t -> equations.valueOf(recording.stop(t.index())));

        long[] changes = census.count(
                search.found.values().stream().map(Covariates::changes).toList());
        List<Covariate> covariates = new ArrayList<>();
        search.found.forEach((label, values) ->
                covariates.add(new Covariate(label, List.of(values), changes[covariates.size()] > 0)));
        return covariates;
    }

    private void add(Expr expr) {
        Source source = sources.valueOf(expr);
        if (source.plain() && source.period() >= 0) {
            put(
                    new Traversal<String>(operand -> null, (part, texts) -> text(part, texts, source.period()))
                            .valueOf(expr),
                    source.period(),
                    expr);
        }
    }

    private @Nullable Source namedOrMask(Expr expr) {
        if (expr.node() instanceof Node.Covariate covariate) {
            if (!(expr.operands().get(0).node() instanceof Node.Constant)
                    || expr.isKnown().isConstant(0)) {
                put(covariate.label(), covariate.period(), expr);
            }
            return new Source(covariate.period(), false);
        } else if (recorded.contains(expr) || expr.node() == Operator.PRESENT) {
            return new Source(-1, false);
        }
        return expr.node() instanceof Node.Data cell ? new Source(cell.period(), true) : null;
    }

    private static Source merge(Expr unusedExpr, List<Source> operands) {
        return new Source(
                operands.stream().mapToInt(Source::period).max().orElse(-1),
                operands.stream().allMatch(Source::plain));
    }

    private void put(String label, int period, Expr value) {
        found.computeIfAbsent(
                        label,
                        unseen -> Collections.nCopies(periods, Expr.constant(Double.NaN))
                                .toArray(Expr[]::new))[period] = value;
    }

    private static Expr changes(Expr[] values) {
        List<Expr> changes = new ArrayList<>();
        for (int t = 1; t < values.length; t++) {
            changes.add(values[t].minus(values[t - 1]).is(0).not().orZero());
        }
        return Expr.sum(changes);
    }

    /** Writes an expression with its lags counted from a period, so that it reads the same in every period. */
    private static String text(Expr expr, List<String> operands, int period) {
        Node node = expr.node();
        String text;
        if (node instanceof Node.Data cell) {
            return cell.period() == period
                    ? cell.variable()
                    : "lag(" + cell.variable() + ", " + (period - cell.period()) + ")";
        } else if (node instanceof Node.Constant constant) {
            return Double.toString(constant.value()).replaceFirst("\\.0$", "");
        } else if (node instanceof Operator operator && operands.size() == 2 && sign(operator) != null) {
            text = "(" + operands.get(0) + sign(operator) + operands.get(1) + ")";
        } else {
            text = node.toString().toLowerCase(Locale.ROOT) + "(" + String.join(", ", operands) + ")";
        }
        return text.length() <= LONGEST_LABEL
                ? text
                : text.substring(0, LONGEST_LABEL - 12) + "..." + Integer.toHexString(text.hashCode());
    }

    private static @Nullable String sign(Operator operator) {
        return switch (operator) {
            case ADD -> " + ";
            case SUBTRACT -> " - ";
            case MULTIPLY -> " * ";
            case DIVIDE -> " / ";
            case POWER -> "^";
            case EQUAL -> " == ";
            default -> null;
        };
    }
}

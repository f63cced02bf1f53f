package org.gii.core.effects;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.Design;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;
import org.gii.core.model.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a model's equations with other values for some data. What {@code first()} and {@code mean()} give stays as it
 * is, since those terms stand for a unit's unobserved traits.
 */
final class Scenario {
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*(`[^`]+`|[^=`\\s]+)\\s*=(?!=)(.*)", Pattern.DOTALL);

    private Scenario() {}

    /** Returns the rewriting that replaces each cell of the data for which a function is not null. */
    static UnaryOperator<Expr> of(BiFunction<Node.Data, Expr, @Nullable Expr> change) {
        return of(expr -> false, change);
    }

    /** Returns the same rewriting, but for some parts that it leaves as they are. */
    static UnaryOperator<Expr> of(Predicate<Expr> kept, BiFunction<Node.Data, Expr, @Nullable Expr> change) {
        return Traversal.replacing(expr -> (isHeld(expr) || kept.test(expr))
                ? expr
                : expr.node() instanceof Node.Data cell ? change.apply(cell, expr) : null)::valueOf;
    }

    /** Returns the rewriting for assignments such as {@code price = 1.1 * price}, all made at once in all periods. */
    static UnaryOperator<Expr> of(List<String> assignments, Recording recording) {
        Panel panel = recording.data();
        Set<String> used = variables(Quantity.of(recording)).keySet();
        Design design = new Design(new DataScope(panel), Collections.nCopies(panel.periods(), Choice.ALWAYS));
        Map<String, IntFunction<Expr>> values = new HashMap<>();
        for (String text : assignments) {
            Matcher parts = parse(text);
            String name = parts.group(1).replace("`", "");
            String variable = used.stream()
                    .filter(known -> known.equalsIgnoreCase(name) || known.equalsIgnoreCase("factor(" + name + ")"))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            Names.unknown("covariate", name, used) + ". The parameters can be changed too: "
                                    + String.join(", ", recording.declared().keySet())));
            try {
                Syntax value = Syntax.parse(text, parts.start(2), text.length());
                values.put(
                        variable,
                        value.kind() == Syntax.Kind.TEXT
                                ? level(panel.variable(variable), value)
                                : number(panel.variable(variable), design, value));
            } catch (SyntaxException e) {
                throw e.in(text);
            }
        }
        return of((cell, old) -> values.containsKey(cell.variable())
                ? values.get(cell.variable()).apply(cell.period())
                : null);
    }

    /** Returns an assignment's name and value as groups 1 and 2. */
    static Matcher parse(String text) {
        Matcher parts = ASSIGNMENT.matcher(text);
        if (!parts.matches()) {
            throw new InputException(
                    "'" + text + "' is not a change of the form variable = value, as in \"price = 1.1 * price\"");
        }
        return parts;
    }

    /** Returns the variables on which some quantities depend, and for each whether it is only ever tested for a level. */
    static Map<String, Boolean> variables(List<Quantity> quantities) {
        Map<String, Boolean> categorical = new LinkedHashMap<>();
        Traversal<Boolean> search = new Traversal<>(expr -> isHeld(expr) ? false : null, (expr, unused) -> {
            for (Expr operand : expr.operands()) {
                if (operand.node() instanceof Node.Data cell) {
                    categorical.merge(cell.variable(), expr.node() == Operator.EQUAL, Boolean::logicalAnd);
                }
            }
            return true;
        });
        quantities.forEach(quantity -> search.valueOf(quantity.value()));
        return categorical;
    }

    private static IntFunction<Expr> number(Variable variable, Design design, Syntax value) {
        if (!variable.column().isNumeric()) {
            throw value.error(variable.name() + " is categorical; give one of its levels in quotes");
        }
        return period -> design.value(value, period);
    }

    private static IntFunction<Expr> level(Variable variable, Syntax label) {
        Column column = variable.column();
        double code = column.code(label.symbol());
        if (Double.isNaN(code)) {
            throw label.error(Names.unknown(
                    "level",
                    label.symbol(),
                    Arrays.stream(column.distinct()).mapToObj(column::label).toList()));
        }
        return period -> Expr.constant(code);
    }

    private static boolean isHeld(Expr expr) {
        return expr.isExogenous() && (expr.node() == Operator.HOLD || expr.node() == Operator.PRESENT);
    }
}

package org.gii.api.formula;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.gii.api.Names;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.jspecify.annotations.Nullable;

/** Turns the syntax of arithmetic, comparisons, logic and the usual functions into an expression. */
public final class Arithmetic {
    /** The functions of one argument: those that are made of others, and each {@link Operator} that has a name. */
    private static final Map<String, UnaryOperator<Expr>> FUNCTIONS = new TreeMap<>(Map.of(
            "I", x -> x,
            "abs", Expr::abs,
            "cos", x -> x.plus(Math.PI / 2).sin(),
            "tanh", x -> x.times(2).logistic().times(2).minus(1),
            "dnorm", Expr::normalDensity));

    static {
        for (Operator operator : Operator.values()) {
            operator.functionName().ifPresent(name -> FUNCTIONS.put(name, operator::of));
        }
    }

    private final Function<Syntax, @Nullable Expr> vocabulary;
    private final List<String> ownFunctions;

    /**
     * Sets up the evaluation.
     *
     * @param vocabulary is asked about every piece first, and returns its meaning or null; it must know every name
     * @param ownFunctions the functions that the vocabulary adds, for suggestions
     */
    public Arithmetic(Function<Syntax, @Nullable Expr> vocabulary, List<String> ownFunctions) {
        this.vocabulary = vocabulary;
        this.ownFunctions = List.copyOf(ownFunctions);
    }

    /**
     * Returns what a piece of text means. Comparisons and logic give a {@link Choice}.
     *
     * @throws SyntaxException at a piece that has no meaning
     */
    public Expr evaluate(Syntax syntax) {
        Expr own = vocabulary.apply(syntax);
        if (own != null) {
            return own;
        }
        return switch (syntax.kind()) {
            case NUMBER -> number(syntax);
            case GROUP -> evaluate(syntax.argument(0));
            case CALL -> call(syntax);
            case OPERATOR -> syntax.arguments().size() == 1 ? unary(syntax) : binary(syntax);
            case NAME -> throw syntax.error("unknown name '" + syntax.symbol() + "'");
            case TEXT -> throw syntax.error("text in quotes can only be compared with a categorical variable");
        };
    }

    /** Returns the meaning of a piece that must be true or false. Data count as true where they are not 0. */
    public Choice condition(Syntax syntax) {
        Expr value = evaluate(syntax);
        if (value instanceof Choice choice) {
            return choice;
        } else if (!value.isExogenous()) {
            throw syntax.error("'" + syntax.text() + "' is a number, not a condition; compare it, as in "
                    + syntax.text() + " > 0");
        }
        return value.is(0).not();
    }

    private static Expr number(Syntax syntax) {
        double value = Double.parseDouble(syntax.symbol());
        if (Double.isInfinite(value)) {
            throw syntax.error("this number is too large");
        }
        return Expr.constant(value);
    }

    private Expr call(Syntax call) {
        UnaryOperator<Expr> function = FUNCTIONS.get(call.symbol());
        if (function != null) {
            call.requireArguments(1, 1);
            return function.apply(evaluate(call.argument(0)));
        } else if (call.isCall("max") || call.isCall("min")) {
            call.requireArguments(2, Integer.MAX_VALUE);
            BinaryOperator<Expr> pick = call.isCall("max") ? Expr::max : Expr::min;
            return call.arguments().stream().map(this::evaluate).reduce(pick).orElseThrow();
        } else if (call.isCall("ifelse")) {
            call.requireArguments(3, 3);
            Choice condition = condition(call.argument(0));
            Expr ifTrue = evaluate(call.argument(1));
            Expr ifFalse = evaluate(call.argument(2));
            return ifTrue instanceof Choice a && ifFalse instanceof Choice b
                    ? condition.branch(a, b)
                    : condition.select(ifTrue, ifFalse);
        }
        Set<String> known = new TreeSet<>(FUNCTIONS.keySet());
        known.addAll(List.of("max", "min", "ifelse"));
        known.addAll(ownFunctions);
        throw call.error(Names.unknown("function", call.symbol(), known));
    }

    private Expr unary(Syntax syntax) {
        return switch (syntax.symbol()) {
            case "!" -> condition(syntax.argument(0)).not();
            case "-" -> evaluate(syntax.argument(0)).negate();
            default -> evaluate(syntax.argument(0));
        };
    }

    private Expr binary(Syntax syntax) {
        if (syntax.isBinary("&") || syntax.isBinary("|")) {
            Choice a = condition(syntax.argument(0));
            Choice b = condition(syntax.argument(1));
            return syntax.isBinary("&") ? a.and(b) : a.or(b);
        }
        if (syntax.isBinary("=")) {
            throw new SyntaxException(
                    syntax.source().indexOf('=', syntax.argument(0).end()), Parser.EQUALS);
        }
        Expr a = evaluate(syntax.argument(0));
        Expr b = evaluate(syntax.argument(1));
        return switch (syntax.symbol()) {
            case "+" -> a.plus(b);
            case "-" -> a.minus(b);
            case "*" -> product(a, b);
            case "/" -> a.dividedBy(b);
            case "^" -> a.pow(b);
            case ">" -> a.minus(b).isPositive();
            case "<" -> b.minus(a).isPositive();
            case ">=" -> b.minus(a).isPositive().not();
            case "<=" -> a.minus(b).isPositive().not();
            case "==" -> equal(syntax, a, b);
            case "!=" -> equal(syntax, a, b).not();
            default -> throw syntax.error("'" + syntax.symbol() + "' has no meaning in arithmetic");
        };
    }

    /** A lag before the first period is a 0 that serves as a choice too. Times a number, it is a number. */
    private static Expr product(Expr a, Expr b) {
        Expr product = a.times(b);
        return product.isConstant(0) && !(a instanceof Choice && b instanceof Choice) ? Expr.constant(0) : product;
    }

    private static Choice equal(Syntax syntax, Expr a, Expr b) {
        if (a instanceof Choice choice && (b.isConstant(0) || b.isConstant(1))) {
            return b.isConstant(1) ? choice : choice.not();
        } else if (!a.isExogenous() || !b.isExogenous()) {
            throw syntax.error("a test of equality cannot be smoothed, so it may compare only data; use < or >");
        }
        return a.minus(b).is(0);
    }
}

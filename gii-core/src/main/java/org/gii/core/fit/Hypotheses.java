package org.gii.core.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.gii.api.Names;
import org.gii.api.estimator.Sums;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.formula.Arithmetic;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.result.ChiSquaredTest;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Estimate;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.compute.numeric.ChiSquared;
import org.gii.core.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** The spec's {@code [inference]} table: functions of parameters by the delta method, and Wald tests. */
final class Hypotheses {
    static final Option<List<String>> FUNCTIONS = Option.text(
                    "functions", "functions of parameters to estimate, such as \"b1 / (1 - b2)\"")
            .list();
    static final Option<List<String>> TESTS = Option.text(
                    "tests",
                    "Wald tests, each of one or more restrictions joined by 'and', such as \"b1 = 1 and b2 = 0\"")
            .list();
    static final Option<Integer> BOOTSTRAP = Option.integer(
            "bootstrap", 2, 1_000_000, "take the standard errors from this many fits to resampled units, or clusters");

    static final Option<Options> WILLINGNESS_TO_PAY = Option.table(
            "willingness-to-pay",
            "minus each coefficient over that of the price, with Fieller's interval, as in { for = [\"time\"], price = \"cost\" }");
    static final List<Option<?>> OPTIONS = List.of(FUNCTIONS, TESTS, BOOTSTRAP, WILLINGNESS_TO_PAY);

    private static final Option<List<String>> GOODS =
            Option.text("for", "the coefficients of what is valued").list();
    private static final Option<String> PRICE = Option.text("price", "the coefficient of the price");

    /** A lone equals sign outside backticks. */
    private static final Pattern EQUALS = Pattern.compile("(?<![=<>!])=(?!=)(?=[^`]*+(?:`[^`]*+`[^`]*+)*+$)");

    private final Map<String, Expr> names = new LinkedHashMap<>();
    private final Map<String, Expr> functions = new LinkedHashMap<>();
    private final Map<String, List<Expr>> tests = new LinkedHashMap<>();
    private final Map<String, List<Expr>> ratios = new LinkedHashMap<>();

    /** Reads the table. Doing so before the fit reports a mistake at once. */
    Hypotheses(Spec spec, List<Parameter> parameters, Map<String, Double> fixed) {
        for (int j = 0; j < parameters.size(); j++) {
            names.put(parameters.get(j).name(), Expr.of(new Node.Parameter(j)));
        }
        fixed.forEach((name, value) -> names.put(name, Expr.constant(value)));
        Options table = spec.table("inference").complete(OPTIONS);
        Arithmetic arithmetic = new Arithmetic(this::parameter, List.of());
        for (String text : table.find(FUNCTIONS).orElse(List.of())) {
            functions.put(text, read(FUNCTIONS, text, arithmetic::evaluate));
        }
        table.find(WILLINGNESS_TO_PAY).ifPresent(given -> {
            Options keys = Options.of("inference." + WILLINGNESS_TO_PAY.name(), given.asMap())
                    .complete(List.of(GOODS, PRICE));
            Expr price = read(WILLINGNESS_TO_PAY, keys.get(PRICE), arithmetic::evaluate);
            for (String text : keys.get(GOODS)) {
                Expr loss = read(WILLINGNESS_TO_PAY, text, arithmetic::evaluate).negate();
                functions.put("wtp(" + text + ")", loss.dividedBy(price));
                ratios.put("wtp(" + text + ")", List.of(loss, price));
            }
        });
        for (String text : table.find(TESTS).orElse(List.of())) {
            tests.put(
                    text,
                    read(TESTS, EQUALS.matcher(text).replaceAll("=="), syntax -> restrictions(syntax, arithmetic)));
        }
    }

    List<Estimate> functions(double[] estimates, double[][] covariance) {
        return functions.entrySet().stream()
                .map(function -> {
                    Linear linear = Linear.of(List.of(function.getValue()), estimates, covariance);
                    return new Estimate(function.getKey(), linear.values()[0], Math.sqrt(linear.covariance()[0][0]));
                })
                .toList();
    }

    /** Returns the interval of each willingness to pay. */
    List<Diagnostics.Interval> intervals(double[] estimates, double[][] covariance) {
        return ratios.entrySet().stream()
                .map(ratio -> {
                    Linear linear = Linear.of(ratio.getValue(), estimates, covariance);
                    return new Ratio(linear.values(), linear.covariance()).interval(ratio.getKey());
                })
                .toList();
    }

    List<ChiSquaredTest> tests(double[] estimates, double[][] covariance) {
        return tests.entrySet().stream()
                .map(test -> {
                    Linear linear = Linear.of(test.getValue(), estimates, covariance);
                    OrderedCholesky factor = OrderedCholesky.of(linear.covariance());
                    double[] whitened = factor.whiten(linear.values());
                    boolean defined = factor.rank() > 0 && Matrices.isFinite(linear.covariance());
                    return ChiSquared.test(
                            test.getKey(),
                            defined ? Matrices.dot(whitened, whitened) : Double.NaN,
                            defined ? factor.rank() : test.getValue().size());
                })
                .toList();
    }

    private static <T> T read(Option<?> key, String text, Function<Syntax, T> meaning) {
        try {
            return meaning.apply(Syntax.parse(text));
        } catch (SyntaxException e) {
            throw e.in(text).under("inference." + key.name());
        }
    }

    private static List<Expr> restrictions(Syntax syntax, Arithmetic arithmetic) {
        if (syntax.isBinary("&")) {
            return syntax.arguments().stream()
                    .flatMap(part -> restrictions(part, arithmetic).stream())
                    .toList();
        } else if (!syntax.isBinary("==")) {
            throw syntax.error("a restriction has the form left = right");
        }
        Expr gap = arithmetic.evaluate(syntax.argument(0)).minus(arithmetic.evaluate(syntax.argument(1)));
        if (gap.isExogenous()) {
            throw syntax.error("this restriction involves no estimated parameter");
        }
        return List.of(gap);
    }

    /** Any piece that is spelt like a parameter is one, so that lag(y) and train:income need no quotes. */
    private @Nullable Expr parameter(Syntax piece) {
        for (Map.Entry<String, Expr> name : names.entrySet()) {
            if (name.getKey().replaceAll("\\s+", "").equals(piece.key())) {
                return name.getValue();
            }
        }
        if (piece.kind() == Syntax.Kind.NAME || piece.isBinary(":")) {
            throw piece.error(Names.unknown("parameter", piece.text(), names.keySet()));
        }
        return null;
    }

    /** Some functions at the estimate, with their covariance by the delta method. */
    private record Linear(double[] values, double[][] covariance) {
        static Linear of(List<Expr> functions, double[] estimates, double[][] covariance) {
            Sums at = Simulator.evaluate(functions, estimates);
            return new Linear(at.values(), Matrices.sandwich(Matrices.transpose(at.derivatives()), covariance));
        }
    }
}

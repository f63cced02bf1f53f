package org.gii.api.expr;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.gii.api.column.ColumnMath;

/**
 * The plain functions of which models are made. Each is defined here once: its name in equations, if it has one, its
 * arithmetic on columns, and its derivatives. Later releases may add to them.
 */
public enum Operator implements Primitive {
    /** The sum of any number of operands, which the engine takes two at a time. */
    SUM(cheap(2, (math, a, b, c, out, n) -> math.add(a, b, out, n), (k, a, b, value) -> Choice.ALWAYS)),
    /** a + b. */
    ADD(SUM.definition),
    /** a − b. */
    SUBTRACT(cheap(
            2, (math, a, b, c, out, n) -> math.subtract(a, b, out, n), (k, a, b, value) -> Expr.constant(1 - 2 * k))),
    /** a b. */
    MULTIPLY(cheap(2, (math, a, b, c, out, n) -> math.multiply(a, b, out, n), (k, a, b, value) -> k == 0 ? b : a)),
    /** a / b. */
    DIVIDE(costly(
            (math, a, b, c, out, n) -> math.divide(a, b, out, n),
            (k, a, b, value) -> k == 0 ? inverse(b) : value.times(inverse(b).negate()))),
    /** a to the power b. At a base of 0 the slopes count as 0, since an infinite one would only poison the sums. */
    POWER(costly(
            (math, a, b, c, out, n) -> power(a, b, out, n),
            (k, a, b, value) ->
                    k == 0 ? ifPositive(a.times(a), b.times(a.pow(b.minus(1)))) : ifPositive(a, value.times(a.log())))),
    /** The larger of a and b. */
    MAX(cheap(
            2,
            (math, a, b, c, out, n) -> math.max(a, b, out, n),
            (k, a, b, value) ->
                    k == 0 ? a.minus(b).isPositive() : a.minus(b).isPositive().not())),
    /** The exponential function. */
    EXP(function("exp", ColumnMath::exp, (a, value) -> value)),
    /** The natural logarithm. */
    LOG(function("log", ColumnMath::log, (a, value) -> inverse(a))),
    /** The square root, whose slope at 0 counts as 0. */
    SQRT(function(
            "sqrt",
            (math, a, out, n) -> squareRoot(a, out, n),
            (a, value) -> ifPositive(value, Expr.constant(0.5).dividedBy(value)))),
    /** The sine. */
    SIN(function(
            "sin",
            (math, a, out, n) -> sine(a, out, n),
            (a, value) -> a.plus(Math.PI / 2).sin())),
    /** 1 / (1 + exp(−a)). */
    LOGISTIC(function("plogis", ColumnMath::logistic, (a, value) -> value.times(Choice.ALWAYS.minus(value)))),
    /** Φ(a). */
    NORMAL_CDF(function("pnorm", ColumnMath::normalCdf, (a, value) -> a.normalDensity())),
    /** φ(a) / Φ(a). */
    INVERSE_MILLS(function(
            "", ColumnMath::inverseMills, (a, value) -> value.times(a.negate().minus(value)))),
    /** 1 if a is positive, else 0: the step that the engine smooths. */
    POSITIVE(flat(1, (math, a, b, c, out, n) -> math.step(a, out, n))),
    /** 1 if a equals b, else 0. */
    EQUAL(flat(2, (math, a, b, c, out, n) -> equal(a, b, out, n))),
    /** 1 unless a is NaN. */
    PRESENT(flat(1, (math, a, b, c, out, n) -> equal(a, a, out, n))),
    /** b where the choice a is 1, and c where it is 0. The branch that is not taken has no effect, even if it is NaN. */
    SELECT(cheap(
            3, ColumnMath::where, (k, a, b, value) -> k == 0 ? Choice.NEVER : k == 1 ? a : Choice.ALWAYS.minus(a))),
    /** a, held as it is: its derivative is taken as 0, and what-if changes to the data pass it by. */
    HOLD(flat(1, (math, a, b, c, out, n) -> System.arraycopy(a, 0, out, 0, n))),
    /** Φ⁻¹(a). */
    NORMAL_QUANTILE(function("qnorm", ColumnMath::normalQuantile, (a, value) -> inverse(value.normalDensity())));

    private static final long INFINITY_BITS = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    @SuppressWarnings("ImmutableEnumChecker") // Its functions have no state.
    private final Definition definition;

    Operator(Definition definition) {
        this.definition = definition;
    }

    /** Returns the name by which equations and formulas call this function of one operand, if they can. */
    public Optional<String> functionName() {
        return Optional.of(definition.name()).filter(name -> !name.isEmpty());
    }

    /** Returns the function's value at some numbers. */
    public double apply(double... x) {
        if (this == SUM) {
            return Arrays.stream(x).reduce(0, Double::sum);
        }
        double[] out = new double[1];
        int last = x.length - 1;
        evaluate(ColumnMath.plain(), x, new double[] {x[Math.min(1, last)]}, new double[] {x[last]}, out, 1);
        return out[0];
    }

    @Override
    public int arity() {
        return definition.arity();
    }

    @Override
    public void evaluate(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n) {
        definition.columns().compute(math, a, b, c, out, n);
    }

    @Override
    public Expr partial(int operand, Expr a, Expr b, Expr value) {
        return definition.partials().of(operand, a, b, value);
    }

    @Override
    public boolean isCheap() {
        return definition.isCheap();
    }

    private record Definition(String name, int arity, boolean isCheap, OnColumns columns, Partials partials) {}

    private interface OnColumns {
        void compute(ColumnMath math, double[] a, double[] b, double[] c, double[] out, int n);
    }

    private interface OnColumn {
        void compute(ColumnMath math, double[] a, double[] out, int n);
    }

    private interface Partials {
        Expr of(int operand, Expr a, Expr b, Expr value);
    }

    /** Defines a function of one operand, whose derivative is given in terms of that and of its own value. */
    private static Definition function(String name, OnColumn column, BinaryOperator<Expr> derivative) {
        return new Definition(
                name,
                1,
                false,
                (math, a, b, c, out, n) -> column.compute(math, a, out, n),
                (k, a, b, value) -> derivative.apply(a, value));
    }

    private static Definition cheap(int arity, OnColumns columns, Partials partials) {
        return new Definition("", arity, true, columns, partials);
    }

    private static Definition costly(OnColumns columns, Partials partials) {
        return new Definition("", 2, false, columns, partials);
    }

    private static Definition flat(int arity, OnColumns columns) {
        return cheap(arity, columns, (k, a, b, value) -> Choice.NEVER);
    }

    private static Expr inverse(Expr x) {
        return Choice.ALWAYS.dividedBy(x);
    }

    private static Expr ifPositive(Expr condition, Expr value) {
        return condition.isPositive().select(value, Choice.NEVER);
    }

    private static void power(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = StrictMath.pow(a[i], b[i]);
        }
    }

    private static void squareRoot(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void sine(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = StrictMath.sin(a[i]);
        }
    }

    /** Only NaN differs from itself. Missing cells and choices come at random, so this compares bits and does not branch. */
    private static void equal(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(a[i] + 0.0);
            long difference = bits ^ Double.doubleToRawLongBits(b[i] + 0.0);
            long negativeIfUnequal = difference | -difference | (INFINITY_BITS - (bits & Long.MAX_VALUE));
            out[i] = (int) (~negativeIfUnequal >>> 63);
        }
    }
}

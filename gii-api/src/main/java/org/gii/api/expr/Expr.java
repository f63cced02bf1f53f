package org.gii.api.expr;

import java.util.List;
import org.gii.api.data.Variable;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression for one individual, in data, parameters and shocks. Its methods compute nothing: they record
 * a step, and fold what is constant. Expressions are compared by identity, and share their operands.
 *
 * <p>An expression is {@linkplain #isKnown() unknown} for an individual where it needs data that are missing. The
 * engine leaves out the outcomes that are unknown, so a model need not think about missing values.
 */
public sealed class Expr permits Choice {
    static final int DATA = 1;
    static final int PARAMETERS = 2;
    static final int CHANCE = 4;

    /** Only a hash code, so threads may race for it. */
    private static int made;

    private final int serial = made++;
    private final Node node;
    private final List<Expr> operands;
    final int sources;

    /** Where the value is known, or null if it is known everywhere. */
    final @Nullable Choice known;

    Expr(Node node, List<Expr> operands, int sources, @Nullable Choice known) {
        this.node = node;
        this.operands = operands;
        this.sources = sources;
        this.known = known;
    }

    /** Returns a number; NaN gives a value that is missing for everyone. */
    public static Expr constant(double value) {
        return new Expr(new Node.Constant(value), List.of(), 0, Double.isNaN(value) ? Choice.NEVER : null);
    }

    /** Returns a variable's value or code in a period, which is unknown outside the panel's periods. */
    public static Expr data(Variable variable, int period) {
        if (variable.isAbsent(period)) {
            return constant(Double.NaN);
        }
        Node node = new Node.Data(variable.name(), period);
        Expr raw = new Expr(node, List.of(), DATA, null);
        return variable.missing(period) == 0
                ? raw
                : new Expr(node, List.of(), DATA, of(Operator.PRESENT, raw).asChoice());
    }

    /** Returns the sum of any number of terms. */
    public static Expr sum(List<? extends Expr> terms) {
        return Folding.build(Operator.SUM, List.copyOf(terms));
    }

    /**
     * Returns a count with a given mean, and a variance of mean + dispersion mean².
     *
     * @param dispersion 0 for a Poisson count, and positive for a negative binomial one
     * @param uniform a uniform shock that serves nothing else
     */
    public static Expr count(Expr mean, Expr dispersion, Expr uniform) {
        if (!(uniform.node() instanceof Node.Shock shock && shock.distribution() == Distribution.UNIFORM)) {
            throw new IllegalArgumentException("a count is made from a uniform shock");
        }
        return of(new Node.Count(), mean, dispersion, uniform);
    }

    /** Returns the expression for a node and its operands. Models use the other methods, which say the same. */
    public static Expr of(Node node, Expr... operands) {
        return Folding.build(node, List.of(operands));
    }

    /** Returns this + other. */
    public final Expr plus(Expr other) {
        return of(Operator.ADD, this, other);
    }

    /** Returns this + number. */
    public final Expr plus(double number) {
        return plus(constant(number));
    }

    /** Returns this − other. */
    public final Expr minus(Expr other) {
        return of(Operator.SUBTRACT, this, other);
    }

    /** Returns this − number. */
    public final Expr minus(double number) {
        return minus(constant(number));
    }

    /** Returns this × other. */
    public final Expr times(Expr other) {
        return of(Operator.MULTIPLY, this, other);
    }

    /** Returns this × number. */
    public final Expr times(double number) {
        return times(constant(number));
    }

    /** Returns this / other. */
    public final Expr dividedBy(Expr other) {
        return of(Operator.DIVIDE, this, other);
    }

    /** Returns −this. */
    public final Expr negate() {
        return times(-1);
    }

    /** Returns this to a power. */
    public final Expr pow(Expr exponent) {
        return of(Operator.POWER, this, exponent);
    }

    /** Returns this to a fixed power. */
    public final Expr pow(double exponent) {
        return pow(constant(exponent));
    }

    /** Returns the larger of this and another. The kink is not smoothed, since the value is continuous. */
    public final Expr max(Expr other) {
        return of(Operator.MAX, this, other);
    }

    /** Returns the smaller of this and another. */
    public final Expr min(Expr other) {
        return negate().max(other.negate()).negate();
    }

    /** Returns the absolute value. */
    public final Expr abs() {
        return max(negate());
    }

    /** Returns e to the power of this. */
    public final Expr exp() {
        return of(Operator.EXP, this);
    }

    /** Returns the natural logarithm. */
    public final Expr log() {
        return of(Operator.LOG, this);
    }

    /** Returns the square root. */
    public final Expr sqrt() {
        return of(Operator.SQRT, this);
    }

    /** Returns the sine of this angle in radians. */
    public final Expr sin() {
        return of(Operator.SIN, this);
    }

    /** Returns 1 / (1 + exp(−this)). */
    public final Expr logistic() {
        return of(Operator.LOGISTIC, this);
    }

    /** Returns the standard normal distribution function Φ at this. */
    public final Expr normalCdf() {
        return of(Operator.NORMAL_CDF, this);
    }

    /** Returns the standard normal density φ at this. */
    public final Expr normalDensity() {
        return times(this).times(-0.5).exp().times(1 / Math.sqrt(2 * Math.PI));
    }

    /** Returns the inverse Mills ratio φ/Φ at this. */
    public final Expr inverseMills() {
        return of(Operator.INVERSE_MILLS, this);
    }

    /** Returns the choice that is made where this is above 0. If this is random, estimation smooths the step. */
    public final Choice isPositive() {
        return of(Operator.POSITIVE, this).asChoice();
    }

    /** Returns whether this equals a number. The test is never smoothed, so it is meant for data. */
    public final Choice is(double number) {
        return of(Operator.EQUAL, this, constant(number)).asChoice();
    }

    /** Returns where all the data that this needs are present. */
    public final Choice isKnown() {
        return known == null ? Choice.ALWAYS : known;
    }

    /** Returns this where it is known, and 0 elsewhere. */
    public final Expr orZero() {
        return known == null ? this : Folding.orZero(this, known);
    }

    /** Returns this as a choice. The caller vouches that its value is 0 or 1. */
    public final Choice asChoice() {
        if (this instanceof Choice choice) {
            return choice;
        } else if (isConstant(0) || isConstant(1)) {
            return isConstant(0) ? Choice.NEVER : Choice.ALWAYS;
        }
        return new Choice(node, operands, sources, known);
    }

    /** Tells whether this depends on a shock or an outcome, and so differs between simulations. */
    public final boolean isRandom() {
        return (sources & CHANCE) != 0;
    }

    /** Tells whether this depends on nothing but data and constants. */
    public final boolean isExogenous() {
        return (sources & (CHANCE | PARAMETERS)) == 0;
    }

    /** Tells whether this has folded to a given number. */
    public final boolean isConstant(double number) {
        return node instanceof Node.Constant constant && constant.value() == number;
    }

    /** Returns what this does with its operands. */
    public final Node node() {
        return node;
    }

    /** Returns the expressions of which this is made. */
    public final List<Expr> operands() {
        return operands;
    }

    /** Returns the same step applied to other operands; it is a choice if this is one. */
    public final Expr withOperands(List<Expr> others) {
        if (others.equals(operands)) {
            return this;
        }
        Expr rebuilt = Folding.build(node, List.copyOf(others));
        return this instanceof Choice ? rebuilt.asChoice() : rebuilt;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Expressions that were made together are mostly read together, and so get neighbouring places in a table. */
    @Override
    public final int hashCode() {
        return serial;
    }
}

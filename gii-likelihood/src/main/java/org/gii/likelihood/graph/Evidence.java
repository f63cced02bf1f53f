package org.gii.likelihood.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.estimator.Equation;
import org.gii.api.estimator.Estimation;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Numbering;
import org.gii.api.expr.algebra.Rounding;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;

/**
 * What the data say about one outcome in one period.
 *
 * @param parts the outcome in the model: an indicator for each level, or one value
 * @param recorded its number or level, which is known everywhere but means something only where it counts
 * @param counts where it enters the likelihood
 * @param selected whether a choice decides if it is seen
 * @param isHidden whether some unit lacks it although it is simulated, and has a later outcome
 * @param hasGaps whether it does not count, for whatever reason, for some unit that has a later outcome
 */
record Evidence(
        String name,
        int period,
        Response response,
        List<Expr> parts,
        Expr recorded,
        Choice counts,
        Source source,
        boolean selected,
        boolean isHidden,
        boolean hasGaps) {
    private static final int UNTOLD = -1;

    /** How the model declares the outcome. */
    enum Source {
        /** As a state of a dynamic program. */
        STATE,
        /** As a plain number, which the data must show within its range. */
        NUMBER,
        /** As a choice, or as a censored number, of which any value beyond a limit counts as at it. */
        OTHER
    }

    /** Returns the outcomes of some data, in the order of time. */
    static List<Evidence> of(Estimation estimation, Numbering numbering, Rounding rounding) {
        List<Equation> explained = estimation.equations().stream()
                .filter(equation -> !equation.explained().isConstant(0))
                .toList();
        List<Equation> equations = withSelections(explained, numbering);
        Map<Integer, Choice> fromPeriod = new HashMap<>();
        Choice later = Choice.NEVER;
        for (int e = equations.size() - 1; e >= 0; e--) {
            later = later.or(counts(equations.get(e)));
            fromPeriod.put(equations.get(e).period(), later);
        }
        List<Expr> conditions = new ArrayList<>();
        for (Equation equation : equations) {
            Observation observation = equation.observation();
            Choice gap = counts(equation).not().and(Objects.requireNonNull(fromPeriod.get(equation.period())));
            conditions.add(gap.and(observation.simulated().get(0).isKnown())
                    .and(observation.given().orZero().asChoice().not()));
            conditions.add(gap);
        }
        double[] totals = estimation.sample().sum(conditions);
        return ObservedStates.informative(
                IntStream.range(0, equations.size())
                        .mapToObj(e -> of(equations.get(e), totals[2 * e] > 0, totals[2 * e + 1] > 0, rounding))
                        .toList(),
                numbering);
    }

    private static Evidence of(Equation equation, boolean isHidden, boolean hasGaps, Rounding rounding) {
        Observation observation = equation.observation();
        Expr first = observation.simulated().get(0);
        // The likelihood takes an observed state from the data, and what it may explain is the transition.
        boolean isState = first.node() instanceof Node.Revealed;
        Response own =
                isState ? new Response.Continuous(first.operands().get(0), Choice.ALWAYS) : observation.response();
        Response response = asCensored(own);
        Expr recorded = own instanceof Response.Continuous && response instanceof Response.Censored limits
                ? rounding.atLimits(equation.recorded(), limits.left(), limits.right())
                : equation.recorded();
        return new Evidence(
                observation.name(),
                equation.period(),
                response,
                isState ? first.operands().subList(0, 1) : observation.simulated(),
                filled(recorded),
                counts(equation),
                isState ? Source.STATE : own instanceof Response.Continuous ? Source.NUMBER : Source.OTHER,
                observation.seen().isRandom(),
                isHidden,
                hasGaps);
    }

    /** Returns a value without shocks with a harmless number where it is missing, and no outcome that needs it counts. */
    static Expr filled(Expr value) {
        return value instanceof Choice
                ? value.orZero()
                : value.orZero().plus(value.isKnown().not());
    }

    boolean isNumber() {
        return response instanceof Response.Continuous || response instanceof Response.Censored;
    }

    /** Tells whether the engine has made sure that the data hold only counts. */
    boolean isCount() {
        return source == Source.NUMBER && response instanceof Response.Continuous number && number.isCount();
    }

    /** Returns the data's counterpart of a part. */
    Expr recordedPart(int index) {
        return isNumber() ? shown() : recorded.is(parts.size() == 1 ? 1 : index);
    }

    /** Returns the recorded number, or the limit that it lies beyond. */
    Expr shown() {
        return censor(recorded);
    }

    /** Returns a value as the data would show it. */
    Expr censor(Expr value) {
        return response instanceof Response.Censored censored
                ? Observation.censored(name, value, censored.left(), censored.right())
                        .simulated()
                        .get(0)
                : value;
    }

    /** Returns the limit beyond which a number's latent value lies, for the units that count and are censored. */
    Choices.Side censoring() {
        if (!(response instanceof Response.Censored limits)) {
            return new Choices.Side(Choice.NEVER, Choice.NEVER, Choice.NEVER);
        }
        Expr left = Expr.constant(limits.left());
        Expr right = Expr.constant(limits.right());
        Choice atLeft = Double.isFinite(limits.left())
                ? recorded.minus(left).isPositive().not()
                : Choice.NEVER;
        Choice atRight = Double.isFinite(limits.right())
                ? right.minus(recorded).isPositive().not()
                : Choice.NEVER;
        return new Choices.Side(
                Double.isFinite(limits.left()) ? atRight.select(right, left) : right,
                atRight,
                counts.and(atLeft.or(atRight)));
    }

    /** Reads a number that max() and min() hold within constant limits as censored, with a probability at each limit. */
    private static Response asCensored(Response response) {
        if (!(response instanceof Response.Continuous number)) {
            return response;
        }
        Response.Censored limited = limited(number.value(), 2);
        return Double.isInfinite(limited.left()) && Double.isInfinite(limited.right()) ? response : limited;
    }

    private static Response.Censored limited(Expr value, int mostLimits) {
        // A minimum is recorded as the negative of the maximum of the negatives.
        boolean least = isNegation(value);
        Expr top = least ? value.operands().get(0) : value;
        for (int side = 0; mostLimits > 0 && top.node() == Operator.MAX && side < 2; side++) {
            Expr other = top.operands().get(1 - side);
            if (top.operands().get(side).node() instanceof Node.Constant limit && (!least || isNegation(other))) {
                Response.Censored inner = limited(least ? other.operands().get(0) : other, mostLimits - 1);
                return new Response.Censored(
                        inner.latent(),
                        least ? inner.left() : Math.max(inner.left(), limit.value()),
                        least ? Math.min(inner.right(), -limit.value()) : inner.right());
            }
        }
        return new Response.Censored(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    static boolean isNegation(Expr value) {
        return value.node() == Operator.MULTIPLY && value.operands().get(1).isConstant(-1);
    }

    private static Choice counts(Equation equation) {
        return equation.explained().and(equation.recorded().isKnown());
    }

    /** Adds, before each outcome whose selection no column records, that selection as its presence shows it. */
    private static List<Equation> withSelections(List<Equation> equations, Numbering numbering) {
        Set<Integer> recorded = new HashSet<>();
        for (Equation equation : equations) {
            Choice seen = equation.observation().seen();
            // An outcome that the data show only in some periods, as they do a stop, cannot vouch for a selection.
            if (seen.isRandom() || seen.isConstant(1)) {
                equation.observation().simulated().forEach(part -> recorded.add(numbering.of(part)));
            }
        }
        // The recorded outcomes on which an expression rests, and UNTOLD for any shock that it reaches past them.
        Traversal<Set<Integer>> sources = new Traversal<>(
                expr -> !expr.isRandom()
                        ? Set.of()
                        : recorded.contains(numbering.of(expr)) ? Set.of(numbering.of(expr)) : null,
                (expr, operands) -> operands.isEmpty()
                        ? Set.of(UNTOLD)
                        : operands.stream().flatMap(Set::stream).collect(Collectors.toSet()));
        Set<Integer> implied = new HashSet<>();
        List<Equation> all = new ArrayList<>();
        for (Equation equation : equations) {
            Choice seen = equation.observation().seen();
            Set<Integer> read = sources.valueOf(seen);
            boolean untold = read.contains(UNTOLD)
                    || read.contains(
                            numbering.of(equation.observation().simulated().get(0)));
            if (untold && implied.add(numbering.of(seen))) {
                all.add(new Equation(
                        equation.period(),
                        Observation.binary("whether " + equation.observation().name() + " is seen", seen),
                        equation.recorded().isKnown(),
                        equation.explained()));
            }
            all.add(equation);
        }
        return all;
    }
}

package org.gii.dynamic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gii.api.column.ColumnMath;
import org.gii.api.dynamic.Action;
import org.gii.api.dynamic.Bellman;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.compute.program.Code;
import org.gii.compute.program.Lowering;
import org.gii.compute.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * The expected maximum of the actions' rewards plus their continuations. A Gumbel shock of one scale in each reward is
 * integrated in closed form (McFadden, 1978), and any other by quasi-random draws.
 *
 * <p>The first scalars are 0 and are added to the continuations, so their derivatives are the choice probabilities.
 */
final class ExpectedMaximum implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double EULER = 0.5772156649015329;
    static final Expr CLOSED = Expr.constant(-1e300);

    /** Which derivatives are wanted. */
    enum Slopes {
        NONE,
        PROBABILITIES,
        ALL
    }

    private final ColumnFunction values;
    private final ColumnFunction probabilities;
    private final ColumnFunction slopes;
    private final @Nullable HighestLine lines;

    /** What each line's draw is, as a function of the shocks. */
    private final ColumnFunction lineDraws;

    private final double[][] draws;
    private final int actions;
    private final int count;

    /**
     * Compiles it.
     *
     * @param firstPlace the stand-in of the first action's continuation
     */
    ExpectedMaximum(List<Action> actions, int firstPlace, int scalars, int count) {
        List<Choice> open = actions.stream().map(Action::open).toList();
        List<Additive> plain = IntStream.range(0, actions.size())
                .mapToObj(j -> Additive.of(actions.get(j).reward()).plus(Bellman.place(firstPlace + j)))
                .toList();
        Expr nudged = maximum(
                IntStream.range(0, actions.size())
                        .mapToObj(j -> plain.get(j).plus(Expr.of(new Node.Parameter(j))))
                        .toList(),
                open);
        Leaves leaves = Leaves.of(nudged);
        List<Node.Shock> shocks = List.copyOf(leaves.shocks());
        List<Expr> drawn =
                List.of(renumbered(nudged, shocks, index -> Expr.of(new Node.Shock(index, Distribution.NORMAL, 0))));
        List<Expr> parts = new ArrayList<>();
        this.actions = actions.size();
        this.count = count;
        this.draws = EvenDraws.of(leaves.laws(), count);
        this.values = new ColumnFunction(drawn, 0);
        this.probabilities = new ColumnFunction(drawn, actions.size());
        this.slopes = new ColumnFunction(drawn, scalars);
        this.lines = gumbels(plain).isPresent() || shocks.isEmpty()
                ? null
                : HighestLine.of(plain, open, parts).orElse(null);
        this.lineDraws = new ColumnFunction(
                parts.stream()
                        .map(part -> renumbered(part, shocks, Bellman::place))
                        .toList(),
                0);
    }

    /** Tells whether some actions' rewards have shocks that the closed form leaves to the draws. */
    static boolean needsDraws(List<Action> actions) {
        List<Additive> rewards =
                actions.stream().map(action -> Additive.of(action.reward())).toList();
        return maximum(rewards, actions.stream().map(Action::open).toList()).isRandom();
    }

    /** Returns the draws for the lanes at some scalars. */
    double[][] draws(Slopes wanted, double[] scalars, ColumnMath math) {
        if (wanted != Slopes.NONE || lines == null) {
            return draws;
        }
        double[] parts = new double[actions * count];
        LaneInputs lanes = new LaneInputs(draws.length, scalars, new double[0][]);
        for (int from = 0; from < count; from += Program.BLOCK) {
            lanes.size = Math.min(Program.BLOCK, count - from);
            for (int s = 0; s < draws.length; s++) {
                System.arraycopy(draws[s], from, lanes.places[s], 0, lanes.size);
            }
            try (ColumnFunction.Results results = lineDraws.at(lanes, 1, math)) {
                for (int j = 0; j < actions; j++) {
                    for (int i = 0; i < lanes.size; i++) {
                        parts[(from + i) * actions + j] = results.value(j)[i];
                    }
                }
            }
        }
        return new double[][] {parts};
    }

    /** Returns the values alone. */
    double[] values(LaneInputs lanes, ColumnMath math) {
        if (lines != null) {
            return lines.mean(lanes, lanes.draws[0], math);
        }
        try (ColumnFunction.Results results = values.at(lanes, count, math)) {
            return Arrays.copyOf(results.value(0), lanes.size);
        }
    }

    /** Returns them with some derivatives. */
    ColumnFunction.Results at(Slopes wanted, LaneInputs lanes, ColumnMath math) {
        return (wanted == Slopes.ALL ? slopes : probabilities).at(lanes, count, math);
    }

    private static Expr maximum(List<Additive> values, List<Choice> isOpen) {
        Optional<List<Additive.Part>> gumbels = gumbels(values);
        List<Expr> open = IntStream.range(0, values.size())
                .mapToObj(j -> isOpen.get(j)
                        .select(
                                gumbels.map(own -> values.get(j).without(own.get(j)))
                                        .orElse(values.get(j))
                                        .value(),
                                CLOSED))
                .toList();
        Expr highest = open.stream().reduce(Expr::max).orElseThrow();
        if (gumbels.isEmpty()) {
            return highest;
        }
        Expr top = Expr.of(Operator.HOLD, highest);
        Expr given = gumbels.get().get(0).coefficient();
        // The formula fails for a negative scale, which this makes NaN.
        Expr scale = given.node() instanceof Node.Constant ? given : given.log().exp();
        List<Expr> weights = IntStream.range(0, open.size())
                .mapToObj(j -> isOpen.get(j)
                        .select(open.get(j).minus(top).dividedBy(scale).exp(), Choice.NEVER))
                .toList();
        return top.plus(scale.times(Expr.sum(weights).log().plus(EULER)));
    }

    /** Returns a Gumbel part of each value, if all have the same coefficient and a shock that occurs nowhere else. */
    private static Optional<List<Additive.Part>> gumbels(List<Additive> values) {
        List<Additive.Part> all =
                values.stream().flatMap(value -> value.parts().stream()).toList();
        List<Additive.Part> found = values.stream()
                .flatMap(value -> value.parts().stream()
                        .filter(part -> part.random().node() instanceof Node.Shock shock
                                && shock.distribution() == Distribution.GUMBEL
                                && all.stream()
                                                .filter(other -> Leaves.of(other.random())
                                                        .shocks()
                                                        .contains(shock))
                                                .count()
                                        == 1
                                && !part.coefficient().isPositive().isConstant(0))
                        .limit(1))
                .toList();
        Lowering numbers = new Lowering(new Code(), 0, false, Lowering.Extension.NONE);
        long scales = found.stream()
                .map(part -> numbers.of(part.coefficient()).value())
                .distinct()
                .count();
        return found.size() == values.size() && scales == 1 ? Optional.of(found) : Optional.empty();
    }

    private static Expr renumbered(Expr expr, List<Node.Shock> shocks, IntFunction<Expr> standIn) {
        return Traversal.replacing(
                        part -> part.node() instanceof Node.Shock shock ? standIn.apply(shocks.indexOf(shock)) : null)
                .valueOf(expr);
    }
}

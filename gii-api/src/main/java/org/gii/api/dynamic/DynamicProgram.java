package org.gii.api.dynamic;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.api.model.Period;

/**
 * The problem of an individual who maximizes expected discounted rewards. The engine solves Bellman's equation for each
 * parameter value, and the choices stay in the model's graph like any others.
 *
 * <pre>{@code
 * DynamicProgram program = DynamicProgram.of(List.of(State.whole("age", 0, 9)), DynamicProgram.FOREVER, now -> beta, now -> List.of(
 *         Action.paying(now.shock("keep", GUMBEL).minus(cost.times(now.state("age"))))
 *                 .setting("age", now.state("age").plus(1).min(Expr.constant(9))),
 *         Action.paying(now.shock("replace", GUMBEL).minus(price)).setting("age", Choice.NEVER)));
 * List<Expr> states = program.initial();
 * for (Period t : model.periods()) {
 *     DynamicProgram.Step step = program.step(t, states);
 *     t.observe("replace", step.choice(), List.of("0", "1"));
 *     states = step.next();
 * }
 * }</pre>
 */
public final class DynamicProgram {
    /** The horizon that never ends. */
    public static final int FOREVER = Integer.MAX_VALUE;

    /** The number of draws unless another is given. */
    public static final int DRAWS = 256;

    /** The most combinations of the states' values, reachable or not. */
    public static final long MOST_COMBINATIONS = 100_000_000;

    private static final int MOST_DRAWS = 1 << 14;
    private static final int MOST_STATES = 12;
    private static final int MOST_PERIODS = 2000;
    private static final double CLOSED = -1e30;

    private final Bellman bellman;
    private final Function<Situation, Expr> discount;
    private final Function<Situation, List<Action>> stage;
    private final List<Node.Parameter> parameters = new ArrayList<>();

    /**
     * A period's choice.
     *
     * @param next the states of the period after, in their order
     */
    public record Step(Category choice, List<Expr> next) {}

    private DynamicProgram(
            List<State> states,
            int horizon,
            int draws,
            Function<Situation, Expr> discount,
            Function<Situation, List<Action>> stage) {
        this.discount = discount;
        requireSize(states, horizon, draws);
        Foresight foresight = new Foresight(states);
        this.stage = stage;
        this.bellman = new Bellman(
                List.copyOf(states),
                discount.apply(foresight),
                horizon,
                draws,
                List.copyOf(stage.apply(foresight)),
                foresight.chances());
        for (Action action : bellman.actions()) {
            action.next().keySet().forEach(foresight::state);
        }
        Traversal<Boolean> leaves = new Traversal<>(expr -> null, (expr, operands) -> {
            if (expr.node() instanceof Node.Parameter parameter && !parameters.contains(parameter)) {
                parameters.add(parameter);
            }
            foresight.requireOwn(expr);
            return true;
        });
        bellman.expressions().forEach(leaves::valueOf);
    }

    /**
     * States a problem.
     *
     * @param horizon the number of periods from each unit's first, or {@link #FOREVER}
     * @param discount gives the discount factor, which may differ between types
     * @param stage gives the same actions, in the same order, in any situation
     * @throws InputException if the states have too many combinations
     */
    public static DynamicProgram of(
            List<State> states,
            int horizon,
            Function<Situation, Expr> discount,
            Function<Situation, List<Action>> stage) {
        return new DynamicProgram(states, horizon, DRAWS, discount, stage);
    }

    /** Returns this problem with another number of draws for the shocks that have no closed form. */
    public DynamicProgram withDraws(int draws) {
        return new DynamicProgram(bellman.states(), bellman.horizon(), draws, discount, stage);
    }

    /** Returns the states of the first period. */
    public List<Expr> initial() {
        return bellman.states().stream().map(State::initial).toList();
    }

    /** Draws a period's shocks, and returns the best action and where it leads. */
    public Step step(Period t, List<Expr> states) {
        List<Action> actions = stage.apply(new Present(t, states));
        Category choice = choose(
                t,
                states,
                actions.stream().map(Action::reward).toList(),
                actions.stream().map(Action::open).toList());
        List<Expr> next = new ArrayList<>();
        for (State state : bellman.states()) {
            Expr same = states.get(next.size());
            Expr value = actions.get(0).next().getOrDefault(state.name(), same);
            for (int j = 1; j < actions.size(); j++) {
                value = choice.is(j).select(actions.get(j).next().getOrDefault(state.name(), same), value);
            }
            next.add(value);
        }
        return new Step(choice, List.copyOf(next));
    }

    /** Returns the best action, for a model that has worked out the period's rewards itself. */
    public Category choose(Period t, List<Expr> states, List<Expr> rewards, List<Choice> open) {
        if (t.index() >= bellman.horizon()) {
            throw new InputException("the data have more periods than the horizon of " + bellman.horizon());
        }
        Expr[] operands = Stream.concat(parameters.stream().map(parameter -> Expr.of(parameter)), states.stream())
                .toArray(Expr[]::new);
        List<Expr> values = new ArrayList<>();
        for (int j = 0; j < rewards.size(); j++) {
            Expr value = rewards.get(j)
                    .plus(Expr.of(new Bellman.Continuation(bellman, List.copyOf(parameters), t.index(), j), operands));
            // Where earlier choices decide it, a smoothed action stays wholly open for as long as it is half so.
            Expr shut = open.get(j).times(-2).plus(1).max(Choice.NEVER);
            values.add(open.get(j).isExogenous() ? value : value.plus(shut.times(CLOSED)));
        }
        return Category.highest(
                values,
                open.stream()
                        .map(where -> where.isExogenous() ? where : Choice.ALWAYS)
                        .toList());
    }

    /** Returns the level that a uniform shock gives: j with the j-th probability, counted from 1, and 0 otherwise. */
    public static Category chance(Expr uniform, List<Expr> probabilities) {
        return Category.ordered(
                uniform,
                IntStream.range(0, probabilities.size())
                        .mapToObj(j -> Choice.ALWAYS.minus(Expr.sum(probabilities.subList(j, probabilities.size()))))
                        .toList());
    }

    private static void requireSize(List<State> states, int horizon, int draws) {
        double combinations = states.stream().mapToDouble(State::points).reduce(1, (a, b) -> a * b);
        if (combinations > MOST_COMBINATIONS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the states have %,.0f combinations, but the limit is %,d; narrow their ranges, or use coarser grids",
                    combinations,
                    MOST_COMBINATIONS));
        } else if (states.size() > MOST_STATES
                || states.stream().map(State::name).distinct().count() < states.size()) {
            throw new InputException("there may be " + MOST_STATES + " states at most, each with a name of its own");
        } else if (horizon < 1 || (horizon > MOST_PERIODS && horizon != FOREVER) || draws < 2 || draws > MOST_DRAWS) {
            throw new InputException("a horizon has 1 to " + MOST_PERIODS + " periods or no end, and there are 2 to "
                    + MOST_DRAWS + " draws");
        }
    }

    /** The situation of a period that is simulated. */
    private final class Present implements Situation {
        private final Period t;
        private final List<Expr> states;

        Present(Period t, List<Expr> states) {
            this.t = t;
            this.states = states;
        }

        @Override
        public Expr state(String name) {
            return states.get(Foresight.indexOf(bellman.states(), name));
        }

        @Override
        public Expr period() {
            return Expr.constant(t.index() + 1);
        }

        @Override
        public Expr shock(String name, Distribution distribution) {
            return t.shock(name, distribution);
        }

        @Override
        public Expr chance(String name, List<Expr> probabilities) {
            Category level = DynamicProgram.chance(t.shock(name, Distribution.UNIFORM), probabilities);
            return Expr.sum(IntStream.rangeClosed(1, probabilities.size())
                    .mapToObj(j -> level.is(j).times(j))
                    .toList());
        }
    }
}

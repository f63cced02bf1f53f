package org.gii.dynamic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.column.ColumnMath;
import org.gii.api.dynamic.Action;
import org.gii.api.dynamic.Bellman;
import org.gii.api.dynamic.State;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * Where each action leads: a list of branches, each with its discounted probability and its next states. A chance has a
 * branch for each level, and the shocks of gridded states have one for each of some quasi-random draws.
 */
final class Transitions implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int DRAWS_OF_ONE_SHOCK = 32;
    private static final int DRAWS_OF_SEVERAL = 128;
    private static final int MOST_BRANCHES = 4096;

    private final int states;
    private final int[] actionOf;
    private final int actions;
    private final ColumnFunction values;
    private final ColumnFunction withSlopes;

    /** Compiles a program whose parameters are scalars already. */
    Transitions(Bellman program, int scalars) {
        List<Expr> results = new ArrayList<>(List.of(program.discount()));
        program.actions().forEach(action -> results.add(action.open()));
        IntStream.Builder owners = IntStream.builder();
        for (int j = 0; j < program.actions().size(); j++) {
            for (List<Expr> branch : branches(program, program.actions().get(j))) {
                owners.add(j);
                results.addAll(branch);
            }
        }
        this.states = program.states().size();
        this.actions = program.actions().size();
        this.actionOf = owners.build().toArray();
        this.values = new ColumnFunction(results, 0);
        this.withSlopes = new ColumnFunction(results, scalars);
    }

    ColumnFunction.Results at(LaneInputs lanes, boolean slopes, ColumnMath math) {
        return (slopes ? withSlopes : values).at(lanes, 1, math);
    }

    int branches() {
        return actionOf.length;
    }

    int actionOf(int branch) {
        return actionOf[branch];
    }

    /** Returns the number among the results of the discount factor; the methods below do likewise. */
    int discount() {
        return 0;
    }

    int open(int action) {
        return 1 + action;
    }

    int weight(int branch) {
        return 1 + actions + branch * (1 + states);
    }

    int next(int branch, int state) {
        return weight(branch) + 1 + state;
    }

    /** Points some columns at a branch's next states. */
    void nextStates(ColumnFunction.Results results, int branch, double[][] columns) {
        for (int d = 0; d < states; d++) {
            columns[d] = results.value(next(branch, d));
        }
    }

    /** Returns the weight and then the next states of each of an action's branches. */
    private static List<List<Expr>> branches(Bellman program, Action action) {
        List<Expr> whole = new ArrayList<>(List.of(program.discount()));
        for (State state : program.states()) {
            whole.add(action.next().getOrDefault(state.name(), Bellman.place(whole.size() - 1)));
        }
        List<List<Expr>> branches = List.of(whole);
        // A chance's probabilities may depend on earlier ones.
        for (int c = program.chances().size() - 1; c >= 0; c--) {
            int place = program.states().size() + 1 + c;
            List<Expr> probabilities = program.chances().get(c);
            branches = bounded(branches.stream().flatMap(branch -> byChance(branch, place, probabilities)));
        }
        return bounded(branches.stream().flatMap(Transitions::byDraws));
    }

    private static Stream<List<Expr>> byChance(List<Expr> branch, int place, List<Expr> probabilities) {
        if (!Leaves.of(branch).places().get(place)) {
            return Stream.of(branch);
        }
        return IntStream.rangeClosed(0, probabilities.size())
                .mapToObj(level -> settled(
                        branch,
                        level == 0 ? Choice.ALWAYS.minus(Expr.sum(probabilities)) : probabilities.get(level - 1),
                        node -> Bellman.placeOf(node) == place ? Expr.constant(level) : null));
    }

    private static Stream<List<Expr>> byDraws(List<Expr> branch) {
        Leaves leaves = Leaves.of(branch);
        List<Node.Shock> shocks = List.copyOf(leaves.shocks());
        if (shocks.isEmpty()) {
            return Stream.of(branch);
        }
        int count = shocks.size() == 1 ? DRAWS_OF_ONE_SHOCK : DRAWS_OF_SEVERAL;
        double[][] draws = EvenDraws.of(leaves.laws(), count);
        return IntStream.range(0, count)
                .mapToObj(i -> settled(
                        branch,
                        Expr.constant(1.0 / count),
                        node -> node instanceof Node.Shock shock
                                ? Expr.constant(draws[shocks.indexOf(shock)][i])
                                : null));
    }

    private static List<Expr> settled(List<Expr> branch, Expr probability, Function<Node, @Nullable Expr> value) {
        Traversal<Expr> known = Traversal.replacing(expr -> value.apply(expr.node()));
        List<Expr> settled = new ArrayList<>(branch.stream().map(known::valueOf).toList());
        settled.set(0, settled.get(0).times(probability));
        return settled;
    }

    private static List<List<Expr>> bounded(Stream<List<Expr>> branches) {
        List<List<Expr>> some = branches.limit(MOST_BRANCHES + 1).toList();
        if (some.size() > MOST_BRANCHES) {
            throw new InputException("an action has over " + MOST_BRANCHES + " outcomes of chance, which is the limit");
        }
        return some;
    }
}

package org.gii.dynamic;

import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.dynamic.Action;
import org.gii.api.dynamic.Bellman;
import org.gii.api.dynamic.DynamicProgram;
import org.gii.api.dynamic.State;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * A dynamic program in column code, which can be sent to a worker. Its scalars are one for each action and then the
 * parameters. Two that would be solved alike are equal.
 */
final class DecisionProblem implements Serializable {
    private static final long serialVersionUID = 1;

    final List<StateAxis> axes;
    final int horizon;
    final int actions;
    final int parameters;
    final Transitions transitions;
    final ExpectedMaximum maximum;
    private final String fingerprint;

    /**
     * Compiles a program.
     *
     * @throws InputException if its parts depend on what they may not
     */
    DecisionProblem(Bellman given, List<Node.Parameter> own) {
        requireSolvable(given);
        this.horizon = given.horizon();
        this.actions = given.actions().size();
        this.parameters = own.size();
        this.axes = axes(given);
        Bellman program = withScalars(given, own);
        this.transitions = new Transitions(program, actions + parameters);
        this.maximum = new ExpectedMaximum(program.actions(), axes.size() + 1, actions + parameters, program.draws());
        this.fingerprint = fingerprint(List.of(axes, horizon, parameters, transitions, maximum));
    }

    private static String fingerprint(List<Object> parts) {
        Hasher hasher = Hashing.sha256().newHasher();
        try (ObjectOutputStream objects = new ObjectOutputStream(Funnels.asOutputStream(hasher))) {
            objects.writeObject(parts);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return hasher.hash().toString();
    }

    boolean isEndless() {
        return horizon == DynamicProgram.FOREVER;
    }

    /** Returns lanes for the states, the period and the continuations. */
    LaneInputs lanes(double[] scalars, double[][] draws) {
        return new LaneInputs(axes.size() + 1 + actions, scalars, draws);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DecisionProblem that && fingerprint.equals(that.fingerprint);
    }

    @Override
    public int hashCode() {
        return fingerprint.hashCode();
    }

    private static List<StateAxis> axes(Bellman program) {
        List<StateAxis> axes = new ArrayList<>();
        int stride = 1;
        for (State state : program.states()) {
            // Which points a move reaches must not depend on the parameters.
            boolean moved = program.actions().stream()
                    .flatMap(action -> Stream.ofNullable(action.next().get(state.name())))
                    .anyMatch(next -> !next.isExogenous());
            double start = state.initial().node() instanceof Node.Constant first ? first.value() : Double.NaN;
            require(
                    state.gridded() || !moved,
                    "the next " + state.name()
                            + " depends on a parameter or a shock, but is a whole number; use chance(), or put it on a grid");
            require(
                    state.revealed() || Double.isNaN(start) || state.admits(start),
                    "the initial " + state.name() + " is outside its range");
            axes.add(new StateAxis(
                    state.name(),
                    state.lowest(),
                    (state.highest() - state.lowest()) / (state.points() - 1),
                    state.points(),
                    stride,
                    state.gridded(),
                    start,
                    moved || state.revealed()));
            stride *= state.points();
        }
        return List.copyOf(axes);
    }

    private static void requireSolvable(Bellman program) {
        int period = program.states().size();
        List<Expr> conditions =
                program.actions().stream().<Expr>map(Action::open).toList();
        Leaves before = Leaves.of(Stream.concat(program.actions().stream().map(Action::reward), conditions.stream())
                .toList());
        Leaves after = Leaves.of(program.actions().stream()
                .flatMap(action -> action.next().values().stream())
                .toList());
        require(
                conditions.stream().allMatch(Expr::isExogenous),
                "whether a choice is open may depend on the states and the period alone; make an offer a state that chance() sets");
        require(
                before.places().nextSetBit(period + 1) < 0,
                "chance() comes after the choice, so it can move a state but cannot be in a reward");
        require(
                !before.hasRandomStep() && !after.hasRandomStep(),
                "a reward or a transition compares a shock with something; write that as a state that chance() sets");
        require(
                Collections.disjoint(before.shocks(), after.shocks()),
                "a shock is in a reward, before the choice, and in a transition, after it; make it a gridded state that is drawn for the next period");
        require(
                !program.discount().isRandom()
                        && program.chances().stream().flatMap(List::stream).noneMatch(Expr::isRandom),
                "neither the discount nor a probability of chance() may depend on a shock");
        require(
                Leaves.of(program.discount()).places().nextSetBit(period + 1) < 0,
                "the discount may not depend on chance()");
        require(
                program.horizon() != DynamicProgram.FOREVER
                        || !Leaves.of(program.expressions()).places().get(period),
                "a problem without end cannot depend on the period; make age a state");
    }

    private static Bellman withScalars(Bellman program, List<Node.Parameter> own) {
        int first = program.actions().size();
        Traversal<Expr> scalars = Traversal.replacing(expr -> expr.node() instanceof Node.Parameter parameter
                ? Expr.of(new Node.Parameter(first + own.indexOf(parameter)))
                : null);
        List<Action> actions = program.actions().stream()
                .map(action -> new Action(
                        scalars.valueOf(action.reward()),
                        action.open(),
                        action.next().entrySet().stream()
                                .collect(
                                        Collectors.toMap(Map.Entry::getKey, next -> scalars.valueOf(next.getValue())))))
                .toList();
        return new Bellman(
                program.states(),
                scalars.valueOf(program.discount()),
                program.horizon(),
                program.draws(),
                actions,
                program.chances().stream()
                        .map(chance -> chance.stream().map(scalars::valueOf).toList())
                        .toList());
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new InputException(complaint);
        }
    }
}

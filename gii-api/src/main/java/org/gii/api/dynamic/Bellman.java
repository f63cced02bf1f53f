package org.gii.api.dynamic;

import java.util.List;
import java.util.stream.Stream;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;

/**
 * A dynamic program as its solver sees it. In its expressions, {@link #place} stands for the states in their order, then
 * for the period, and then for each chance. Shocks are numbered from 0.
 *
 * @param horizon the number of periods, or {@link DynamicProgram#FOREVER}
 * @param draws the number of quasi-random draws for shocks that have no closed form
 * @param chances the probabilities of 1, 2 and so on, for each chance
 */
public record Bellman(
        List<State> states, Expr discount, int horizon, int draws, List<Action> actions, List<List<Expr>> chances) {
    private static final String PLACE = "(place)";

    /** Returns the stand-in with some number. */
    public static Expr place(int number) {
        return Expr.of(new Node.Data(PLACE, number));
    }

    /** Returns the number of a stand-in, or −1 for any other node. */
    public static int placeOf(Node node) {
        return node instanceof Node.Data cell && cell.variable().equals(PLACE) ? cell.period() : -1;
    }

    /** Returns the expressions in which parameters can occur. */
    public List<Expr> expressions() {
        Stream<Expr> own = actions.stream()
                .flatMap(action -> Stream.concat(
                        Stream.of(action.reward(), action.open()),
                        states.stream()
                                .flatMap(
                                        state -> Stream.ofNullable(action.next().get(state.name())))));
        return Stream.of(Stream.of(discount), own, chances.stream().flatMap(List::stream))
                .flatMap(some -> some)
                .toList();
    }

    /**
     * The discounted value that is expected after an action. The operands are the parameters and then the states.
     *
     * @param parameters the parameters that the program's own expressions hold, in the order of the operands
     * @param period counted from 0
     */
    public record Continuation(Bellman program, List<Node.Parameter> parameters, int period, int action)
            implements Node.Solved {}
}

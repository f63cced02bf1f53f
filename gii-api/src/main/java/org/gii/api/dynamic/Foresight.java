package org.gii.api.dynamic;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;

/** A situation in general, with stand-ins for what it holds. */
final class Foresight implements Situation {
    /** What a foreseen shock has in place of a period, so that none of the model's own can be taken for it. */
    private static final int FORESEEN = Integer.MAX_VALUE;

    private final List<State> states;
    private final Map<List<Object>, Expr> shocks = new HashMap<>();
    private final Map<String, List<Expr>> chances = new LinkedHashMap<>();

    Foresight(List<State> states) {
        this.states = states;
    }

    static int indexOf(List<State> states, String name) {
        List<String> names = states.stream().map(State::name).toList();
        if (!names.contains(name)) {
            throw new InputException(Names.unknown("state", name, names));
        }
        return names.indexOf(name);
    }

    @Override
    public Expr state(String name) {
        return Bellman.place(indexOf(states, name));
    }

    @Override
    public Expr period() {
        return Bellman.place(states.size());
    }

    @Override
    public Expr shock(String name, Distribution distribution) {
        return shocks.computeIfAbsent(
                List.of(name, distribution), unseen -> Expr.of(new Node.Shock(shocks.size(), distribution, FORESEEN)));
    }

    @Override
    public Expr chance(String name, List<Expr> probabilities) {
        chances.putIfAbsent(name, List.copyOf(probabilities));
        return Bellman.place(states.size() + 1 + List.copyOf(chances.keySet()).indexOf(name));
    }

    List<List<Expr>> chances() {
        return List.copyOf(chances.values());
    }

    /** Refuses a step that reaches outside the situation, of whose future the individual could know nothing. */
    void requireOwn(Expr expr) {
        Node node = expr.node();
        boolean own = node instanceof Operator
                || node instanceof Node.Constant
                || node instanceof Node.Parameter
                || Bellman.placeOf(node) >= 0
                || (node instanceof Node.Shock shock && shock.period() == FORESEEN);
        if (!own) {
            throw new InputException(
                    "rewards and transitions may use only the situation and parameters; make a covariate or a type a state");
        }
    }
}

package org.gii.models.equations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.algebra.Numbering;
import org.gii.api.expr.algebra.Solver;
import org.gii.api.formula.Syntax;
import org.gii.api.model.Observation;
import org.gii.api.model.Response;

/**
 * Works out what a number that is given first says about the variables of which it is made. If {@code y = exp(w)}, then the
 * first w is log(y), and later periods must go on from that and not from a w of their own making.
 */
final class FirstOutcomes {
    private final Script script;
    private final Numbering numbering = new Numbering();

    /** The first period's numbers, as their equations give them. */
    private final Map<String, Expr> simulated = new HashMap<>();

    private final Map<String, Expr> implied = new HashMap<>();

    FirstOutcomes(Script script) {
        this.script = script;
    }

    /** Takes note of the next equation of the first period. */
    void add(String name, Observation observation) {
        if (observation.response() instanceof Response.Continuous number) {
            simulated.put(name, number.value());
        }
    }

    /** Gives a number its value, and solves its equation for any variable that this determines. */
    void give(String name, Expr value) {
        List<Syntax> pieces =
                Objects.requireNonNull(script.equations().get(name)).pieces();
        // What came before the first period is not known, so an equation with a lag determines nothing there.
        if (pieces.stream().anyMatch(piece -> piece.isCall("lag"))) {
            return;
        }
        for (Syntax piece : pieces) {
            String part = piece.symbol();
            Expr own = piece.kind() == Syntax.Kind.NAME ? simulated.get(part) : null;
            if (own != null && own.isRandom() && !script.observed().containsKey(part)) {
                Solver.of(numbering, own)
                        .solve(Objects.requireNonNull(simulated.get(name)), value)
                        .filter(root -> !root.unknown().isRandom())
                        .ifPresent(root -> {
                            Choice fails = root.outOfRange().or(root.flat());
                            Expr solved = fails.select(Expr.constant(Double.NaN), root.unknown());
                            implied.put(part, fails.isExogenous() ? solved : root.unknown());
                            give(part, Objects.requireNonNull(implied.get(part)));
                        });
            }
        }
    }

    /** Returns the first value of each variable that the given numbers determine. */
    Map<String, Expr> implied() {
        return Map.copyOf(implied);
    }
}

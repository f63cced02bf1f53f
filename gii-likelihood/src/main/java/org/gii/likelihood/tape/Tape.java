package org.gii.likelihood.tape;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Primitive;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Numbering;
import org.gii.compute.program.Code;
import org.gii.compute.program.Guards;
import org.gii.compute.program.Lowering;
import org.gii.compute.program.Program;
import org.gii.compute.program.Reverse;
import org.jspecify.annotations.Nullable;

/**
 * A log probability as reversible code. Its largest parts that hold neither a draw nor a function of probabilities are its
 * inputs, which the engine computes with their derivatives in forward mode. The tape holds no data, and can be sent to a
 * worker.
 */
public final class Tape implements Serializable {
    private static final long serialVersionUID = 1;

    /** A function that is not cheap takes about as long as this many additions. */
    private static final int FUNCTION = 6;

    /** The stand-in for the data under which a program reads the inputs. The tilts are cells of any other. */
    static final String INPUT = "input";

    private final Code code = Code.reversible();
    private final int result;
    private final List<Integer> draws;

    /** The inputs that depend on a parameter, and the tilts, by their indices. */
    private final SortedMap<Integer, Integer> moving = new TreeMap<>();

    private final SortedMap<Integer, Integer> tilts = new TreeMap<>();
    private final int work;
    private final boolean hasKinks;
    private final Map<Variant, Program> programs = new HashMap<>();

    /** The derivatives that a run gives. */
    public enum Derivatives {
        NONE,
        /** Those of each value with respect to the draws. */
        OF_DRAWS,
        /** The weighted means of those with respect to the inputs and the tilts. */
        OF_INPUTS,
        /** Both kinds, weighted. */
        OF_BOTH
    }

    private record Variant(Derivatives derivatives, boolean masking) implements Serializable {}

    /**
     * A tape with what it needs.
     *
     * @param inputs the expressions that a block must hold, in order
     */
    public record Compiled(Tape tape, List<Expr> inputs) {}

    /** Compiles an expression, and adds its inputs to a list. */
    private Tape(Expr expression, List<Expr> inputs) {
        Numbering numbering = new Numbering();
        SortedSet<Integer> shocks = new TreeSet<>();
        Map<Integer, Integer> costs = new HashMap<>();
        Traversal<Boolean> kinks = new Traversal<>(
                expr -> (!expr.isRandom() || expr.node() == Operator.HOLD || expr instanceof Choice) ? false : null,
                (expr, operands) -> expr.node() == Operator.MAX || operands.contains(true));
        Traversal<Boolean> isOwn = new Traversal<>(
                expr -> (expr.isExogenous() && expr instanceof Choice) ? false : null, (expr, operands) -> {
                    Node node = expr.node();
                    if (node instanceof Node.Shock shock) {
                        shocks.add(shock.index());
                    } else if (expr.isRandom() && node instanceof Primitive function) {
                        costs.put(numbering.of(expr), function.isCheap() ? Math.max(1, operands.size() - 2) : FUNCTION);
                    }
                    return expr.isRandom()
                            || node instanceof Tilt
                            || (node instanceof Primitive && !(node instanceof Operator))
                            || operands.contains(true);
                });
        isOwn.valueOf(expression);
        Map<Integer, Integer> drawOfShock = new HashMap<>();
        shocks.forEach(index -> drawOfShock.put(index, code.shock(drawOfShock.size())));
        Map<Integer, Integer> inputOfNumber = new HashMap<>();
        Function<Expr, @Nullable Integer> leaf = expr -> {
            if (expr.node() instanceof Node.Shock shock) {
                return drawOfShock.get(shock.index());
            } else if (expr.node() instanceof Tilt tilt) {
                return tilts.computeIfAbsent(tilt.index(), index -> code.data(new Node.Data("tilt", index)));
            }
            return expr.node() instanceof Node.Constant || isOwn.valueOf(expr)
                    ? null
                    : inputOfNumber.computeIfAbsent(numbering.of(expr), unseen -> input(expr, inputs));
        };
        this.result = Lowering.withLeaves(code, leaf).of(expression).value();
        this.draws = shocks.stream().map(drawOfShock::get).toList();
        this.work = costs.values().stream().mapToInt(cost -> cost).sum();
        this.hasKinks = kinks.valueOf(expression);
        Guards.apply(code, result);
    }

    private int input(Expr expr, List<Expr> inputs) {
        int number = code.data(new Node.Data(INPUT, inputs.size()));
        if (!expr.isExogenous()) {
            moving.put(inputs.size(), number);
        }
        inputs.add(expr);
        return number;
    }

    /** Compiles an expression whose shocks are all standard normal draws. */
    public static Compiled of(Expr expression) {
        List<Expr> inputs = new ArrayList<>();
        Tape tape = new Tape(expression, inputs);
        return new Compiled(tape, List.copyOf(inputs));
    }

    /** Returns the number of different draws. */
    public int dimension() {
        return draws.size();
    }

    /** Tells whether the slope with respect to a draw can jump, as where one bound takes over from another. */
    public boolean hasKinks() {
        return hasKinks;
    }

    /** Returns the places, among the inputs, of those that depend on a parameter. */
    public int[] movingInputs() {
        return moving.keySet().stream().mapToInt(place -> place).toArray();
    }

    /** Returns the indices of the tilts that the expression has. */
    public int[] tilts() {
        return tilts.keySet().stream().mapToInt(index -> index).toArray();
    }

    /** Returns the work for each value of the draws, counted in additions. */
    public int work() {
        return work;
    }

    /** Returns the program whose results are the value, and then the derivatives for the draws, the inputs and the tilts. */
    synchronized Program program(Derivatives derivatives, boolean masking) {
        return programs.computeIfAbsent(new Variant(derivatives, masking), unseen -> {
            boolean weighted = derivatives == Derivatives.OF_INPUTS || derivatives == Derivatives.OF_BOTH;
            List<Integer> leaves = new ArrayList<>();
            if (derivatives == Derivatives.OF_DRAWS || derivatives == Derivatives.OF_BOTH) {
                leaves.addAll(draws);
            }
            if (weighted) {
                leaves.addAll(moving.values());
                leaves.addAll(tilts.values());
            }
            int weight = weighted ? code.seed(result) : Code.ONE;
            List<Integer> results = new ArrayList<>(List.of(result));
            results.addAll(Reverse.derivatives(code, result, weight, leaves, masking));
            // The weight is wanted too, so that every simulation is weighed even if nothing has a derivative.
            results.add(weight);
            return new Program(code, results, !weighted);
        });
    }
}

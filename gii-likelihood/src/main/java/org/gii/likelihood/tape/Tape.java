package org.gii.likelihood.tape;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.api.expr.Traversal;
import org.gii.api.expr.algebra.Numbering;
import org.jspecify.annotations.Nullable;

/**
 * An expression as numbered steps. Its largest parts that hold neither a draw nor a {@link Special} function are its
 * inputs, which the engine computes with their derivatives. The tape holds no data, and can be sent to a worker.
 */
public final class Tape implements Serializable {
    private static final long serialVersionUID = 1;

    /** Any other function takes about as long as this many of these. */
    private static final Set<Operator> ARITHMETIC =
            Set.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.MAX, Operator.SELECT, Operator.HOLD);

    private static final int FUNCTION = 6;

    /** The steps that no draw changes, which are run once for a block. */
    final Step[] fixed;

    final Step[] varying;

    /** The places of the inputs and the draws among the values. */
    final int[] inputs;

    final int[] draws;

    /** Those of the tilts that the expression has, by their indices. */
    final Map<Integer, Integer> tilts;

    final int result;
    final int size;

    /** The values that have a derivative with respect to a draw. */
    final BitSet byDraws;

    /** Those that have one with respect to a parameter or a tilt. */
    final BitSet byParameters;

    final BitSet byEither = new BitSet();

    /** The condition under which each value is needed, as {@link Guards} finds it. */
    final int[] guards;

    /** For each value, the first that has its column, as {@link SharedColumns} finds it. */
    final int[] owners;

    /** A function of up to three values. The last operand also fills any places after it. */
    record Step(Enum<?> function, int out, int a, int b, int c) implements Serializable {
        int operand(int index) {
            return index == 0 ? a : index == 1 ? b : c;
        }
    }

    /**
     * A tape with what it needs.
     *
     * @param inputs the expressions that a block must hold, in order
     */
    public record Compiled(Tape tape, List<Expr> inputs) {}

    private Tape(Compiler compiler, int result) {
        this.fixed = compiler.fixed.toArray(Step[]::new);
        Step[] plain = compiler.varying.toArray(Step[]::new);
        this.varying = Fused.into(plain, result, compiler.size);
        this.owners = SharedColumns.owners(varying, result, compiler.size);
        this.inputs = compiler.inputPlaces.stream().mapToInt(place -> place).toArray();
        this.draws = compiler.draws.values().stream().mapToInt(place -> place).toArray();
        this.tilts = Map.copyOf(compiler.tilts);
        this.result = result;
        this.size = compiler.size;
        this.byDraws = compiler.byDraws;
        this.byParameters = compiler.byParameters;
        this.guards = Guards.of(plain, result, size, compiler.varies);
        byEither.or(byDraws);
        byEither.or(byParameters);
    }

    /** Compiles an expression whose shocks are all standard normal draws. */
    public static Compiled of(Expr expression) {
        Compiler compiler = new Compiler();
        int result = compiler.places.valueOf(expression);
        return new Compiled(new Tape(compiler, result), List.copyOf(compiler.inputs));
    }

    /** Returns the number of different draws. */
    public int dimension() {
        return draws.length;
    }

    /** Tells whether the slope with respect to a draw can jump, as where one bound takes over from another. */
    public boolean hasKinks() {
        BitSet reached = new BitSet();
        reached.set(result);
        for (int s = varying.length - 1; s >= 0; s--) {
            Step step = varying[s];
            if (reached.get(step.out()) && byDraws.get(step.out())) {
                if (step.function() == Operator.MAX) {
                    return true;
                }
                IntStream.of(step.a(), step.b(), step.c()).forEach(reached::set);
            }
        }
        return false;
    }

    /** Returns the number of inputs. */
    public int inputCount() {
        return inputs.length;
    }

    /** Returns the work for each value of the draws, counted in additions. */
    public int work() {
        return Arrays.stream(varying)
                .mapToInt(step -> step.function() instanceof Fused
                        ? 2
                        : (step.function() instanceof Operator operator && ARITHMETIC.contains(operator))
                                ? 1
                                : FUNCTION)
                .sum();
    }

    private static final class Compiler {
        final List<Step> fixed = new ArrayList<>();
        final List<Step> varying = new ArrayList<>();
        final List<Expr> inputs = new ArrayList<>();
        final List<Integer> inputPlaces = new ArrayList<>();
        final SortedMap<Integer, Integer> draws = new TreeMap<>();
        final SortedMap<Integer, Integer> tilts = new TreeMap<>();
        final BitSet byDraws = new BitSet();
        final BitSet byParameters = new BitSet();
        final Traversal<Integer> places = new Traversal<>(this::leaf, this::step);
        int size;

        final BitSet varies = new BitSet();
        private final Numbering numbering = new Numbering();
        private final Map<Integer, Integer> byNumber = new HashMap<>();
        private final Traversal<Boolean> own = new Traversal<>(
                expr -> (expr.isRandom() || expr.node() instanceof Special || expr.node() instanceof Tilt)
                        ? Boolean.TRUE
                        : null,
                (expr, operands) -> operands.contains(true));

        private @Nullable Integer leaf(Expr expr) {
            if (expr.node() instanceof Node.Shock shock) {
                return draws.computeIfAbsent(shock.index(), unseen -> {
                    varies.set(size);
                    byDraws.set(size);
                    return size++;
                });
            } else if (expr.node() instanceof Tilt tilt) {
                return tilts.computeIfAbsent(tilt.index(), unseen -> {
                    byParameters.set(size);
                    return size++;
                });
            } else if (own.valueOf(expr)) {
                return null;
            }
            return byNumber.computeIfAbsent(numbering.of(expr), unseen -> {
                inputs.add(expr);
                inputPlaces.add(size);
                byParameters.set(size, !expr.isExogenous());
                return size++;
            });
        }

        private int step(Expr expr, List<Integer> operands) {
            return byNumber.computeIfAbsent(numbering.of(expr), unseen -> {
                if (expr.node() instanceof Node.Covariate) {
                    return operands.get(0);
                } else if (expr.node() == Operator.SUM) {
                    return operands.stream()
                            .reduce((a, b) -> add(Operator.ADD, List.of(a, b)))
                            .orElseThrow();
                } else if (expr.node() instanceof Enum<?> function) {
                    return add(function, operands);
                }
                throw new IllegalArgumentException("a tape cannot evaluate " + expr.node());
            });
        }

        private int add(Enum<?> function, List<Integer> operands) {
            int out = size++;
            boolean flat = function == Operator.POSITIVE || function == Operator.EQUAL || function == Operator.HOLD;
            for (int operand : operands) {
                varies.set(out, varies.get(out) || varies.get(operand));
                byDraws.set(out, !flat && (byDraws.get(out) || byDraws.get(operand)));
                byParameters.set(out, !flat && (byParameters.get(out) || byParameters.get(operand)));
            }
            int last = operands.size() - 1;
            (varies.get(out) ? varying : fixed)
                    .add(new Step(function, out, operands.get(0), operands.get(Math.min(1, last)), operands.get(last)));
            return out;
        }
    }
}

package org.gii.core.expectation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Traversal;
import org.gii.core.simulation.Simulator;

/**
 * Takes the means of expressions over the shocks that are left in them: by quadrature if those are few, and else by simulation.
 * The expressions may hold one number besides the parameters, the {@link #shift}.
 */
public final class Averaging {
    private final Simulator simulator;
    private final double[] estimates;
    private final double affordableNodes;
    private final ShockSets shocks = new ShockSets(shock -> true);
    private final Map<List<Node.Shock>, Traversal<Expr>> placings = new HashMap<>();

    /** Compiled expressions, which are run once for each node. */
    @FunctionalInterface
    public interface Pass {
        /**
         * Returns rows of numbers that are linear in the expressions.
         *
         * @param scalars gives the parameters to run with, for a value of the shift
         */
        double[][] run(DoubleFunction<double[]> scalars);
    }

    /**
     * Sets up the averaging at some estimates.
     *
     * @param affordableNodes the number of times that a quadrature may run over the data
     */
    public Averaging(Simulator simulator, double[] estimates, double affordableNodes) {
        this.simulator = simulator.withScalars(1 + Quadrature.MOST_DIMENSIONS);
        this.estimates = estimates;
        this.affordableNodes = affordableNodes;
    }

    /** Returns a number that is 0 unless a pass says otherwise. Its derivative comes after those of some parameters. */
    public static Expr shift(int parameters) {
        return Expr.of(new Node.Parameter(parameters));
    }

    /** Returns the simulator that knows the shift and the nodes. */
    public Simulator simulator() {
        return simulator;
    }

    /** Returns some expressions with nodes in place of their shocks or, if any of them must be simulated, as they are. */
    public List<Expr> atNodes(List<Expr> means) {
        return means.stream().allMatch(this::suitsQuadrature)
                ? means.stream().map(this::atNodes).toList()
                : means;
    }

    /** Returns the mean of a pass over the nodes that some expressions hold. */
    public double[][] mean(List<Expr> compiled, Pass pass) {
        int firstNode = estimates.length + 1;
        Traversal<Integer> axes = new Traversal<>(
                expr -> expr.node() instanceof Node.Parameter scalar
                        ? Integer.valueOf(Math.max(0, scalar.index() + 1 - firstNode))
                        : null,
                (expr, operands) -> operands.stream().reduce(0, Math::max));
        return Quadrature.mean(
                node -> pass.run(shift -> DoubleStream.concat(
                                DoubleStream.concat(Arrays.stream(estimates), DoubleStream.of(shift)),
                                Arrays.stream(node))
                        .toArray()),
                compiled.stream().mapToInt(axes::valueOf).max().orElse(0),
                affordableNodes);
    }

    private boolean suitsQuadrature(Expr mean) {
        BitSet left = shocks.of(mean);
        return left.cardinality() <= Quadrature.MOST_DIMENSIONS
                && (left.isEmpty() || Quadrature.nodes(left.cardinality(), 1) <= affordableNodes)
                && shocks.isContinuous(mean)
                && shocks.latestFirst(left).stream().allMatch(shock -> shock.distribution() == Distribution.NORMAL);
    }

    private Expr atNodes(Expr mean) {
        return placings.computeIfAbsent(
                        shocks.latestFirst(shocks.of(mean)),
                        axes -> Traversal.replacing(expr -> !expr.isRandom()
                                ? expr
                                : expr.node() instanceof Node.Shock shock
                                        ? Expr.of(new Node.Parameter(estimates.length + 1 + axes.indexOf(shock)))
                                        : null))
                .valueOf(mean);
    }
}

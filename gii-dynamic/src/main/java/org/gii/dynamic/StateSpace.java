package org.gii.dynamic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.column.ColumnMath;
import org.gii.api.data.Column;

/** Finds the combinations of states that some choices and some luck can reach, whatever the parameters. */
final class StateSpace {
    /** Over all periods. */
    private static final int MOST_STATES = 20_000_000;

    /** Without an end, they are the unknowns of a linear system. */
    private static final int MOST_ENDLESS = 200_000;

    private final DecisionProblem problem;
    private final List<StateAxis> axes;
    private final LaneInputs lanes;
    private final ColumnMath math;
    private long total;

    private StateSpace(DecisionProblem problem, ColumnMath math) {
        this.problem = problem;
        this.axes = problem.axes;
        this.lanes = problem.lanes(new double[problem.actions + problem.parameters], new double[0][]);
        this.math = math;
    }

    /**
     * Returns a layer for each period, or one for all if there is no end.
     *
     * @throws InputException if there are too many states, one has no open action, or an action leaves a state's range
     */
    static List<Layer> of(DecisionProblem problem, ColumnMath math) {
        StateSpace space = new StateSpace(problem, math);
        return problem.isEndless() ? List.of(space.closure()) : space.byPeriod();
    }

    private List<Layer> byPeriod() {
        List<Layer> layers = new ArrayList<>();
        BitSet reached = initial();
        for (int period = 0; period < problem.horizon; period++) {
            count(reached, MOST_STATES, " by period " + (period + 1));
            layers.add(new Layer(reached));
            reached = after(layers.get(period), period);
        }
        return List.copyOf(layers);
    }

    private Layer closure() {
        BitSet all = new BitSet();
        for (BitSet fresh = initial(); !fresh.isEmpty(); fresh.andNot(all)) {
            count(fresh, MOST_ENDLESS, " without an end");
            all.or(fresh);
            fresh = after(new Layer(fresh), 0);
        }
        return new Layer(all);
    }

    private void count(BitSet more, int limit, String when) {
        total += more.cardinality();
        if (total > limit) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%,d states can be reached%s, but the limit is %,d; narrow their ranges, or use coarser grids",
                    total,
                    when,
                    limit));
        }
    }

    private BitSet initial() {
        BitSet reached = new BitSet();
        mark(reached, axes.stream().map(axis -> new double[] {axis.start()}).toArray(double[][]::new), 0, 0, 0);
        return spread(reached, axis -> axis.anywhere() || Double.isNaN(axis.start()));
    }

    private BitSet after(Layer layer, int period) {
        Transitions transitions = problem.transitions;
        BitSet reached = new BitSet();
        double[][] next = new double[axes.size()][];
        for (int block = 0; block < layer.blocks(); block++) {
            layer.load(axes, period, block, lanes);
            try (ColumnFunction.Results results = transitions.at(lanes, false, math)) {
                requireOpenAction(results);
                for (int branch = 0; branch < transitions.branches() && period + 1 < problem.horizon; branch++) {
                    double[] open = results.value(transitions.open(transitions.actionOf(branch)));
                    transitions.nextStates(results, branch, next);
                    for (int i = 0; i < lanes.size; i++) {
                        if (open[i] > 0) {
                            requireInRange(next, i);
                            mark(reached, next, i, 0, 0);
                        }
                    }
                }
            }
        }
        return spread(reached, StateAxis::anywhere);
    }

    /** Marks the corners around a point. A state that may be anywhere is put at its lowest, to be spread later. */
    private void mark(BitSet reached, double[][] point, int lane, int from, int partialCode) {
        int code = partialCode;
        for (int d = from; d < axes.size(); d++) {
            StateAxis axis = axes.get(d);
            double position =
                    axis.anywhere() ? 0 : Math.max(0, Math.min(axis.points() - 1, axis.position(point[d][lane])));
            int index = (int) (position + StateAxis.ROUNDING);
            code += index * axis.stride();
            if (position - index > StateAxis.ROUNDING) {
                mark(reached, point, lane, d + 1, code + axis.stride());
            }
        }
        reached.set(code);
    }

    private BitSet spread(BitSet reached, Predicate<StateAxis> free) {
        for (StateAxis axis : axes.stream().filter(free).toList()) {
            for (int code : reached.stream().toArray()) {
                for (int index = 1; index < axis.points(); index++) {
                    reached.set(code + index * axis.stride());
                }
            }
        }
        return reached;
    }

    private void requireOpenAction(ColumnFunction.Results results) {
        for (int i = 0; i < lanes.size; i++) {
            int action = 0;
            while (action < problem.actions && !(results.value(problem.transitions.open(action))[i] > 0)) {
                action++;
            }
            if (action == problem.actions) {
                throw new InputException("no choice is open at " + describe(i));
            }
        }
    }

    private void requireInRange(double[][] next, int lane) {
        for (int d = 0; d < next.length; d++) {
            StateAxis axis = axes.get(d);
            double position = axis.position(next[d][lane]);
            if (!axis.gridded() && !(position >= 0 && position < axis.points() && position == Math.rint(position))) {
                throw new InputException(
                        "from " + describe(lane) + " the next " + axis.name() + " can be " + text(next[d][lane])
                                + ", which is not one of its values; widen its range, cap it with min(), or close the choice there");
            }
        }
    }

    private String describe(int lane) {
        return IntStream.range(0, axes.size())
                        .mapToObj(d -> axes.get(d).name() + " = " + text(lanes.places[d][lane]))
                        .collect(Collectors.joining(", "))
                + (problem.isEndless() ? "" : " in period " + text(lanes.places[axes.size()][lane]));
    }

    private static String text(double value) {
        return Column.of("", value).text(0);
    }
}

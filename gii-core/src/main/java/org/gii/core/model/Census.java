package org.gii.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.expr.Operator;
import org.gii.core.simulation.Simulator;

/** Counts and finds units by conditions on the data, without sampling weights. */
record Census(Simulator simulator) {
    private static final Simulation NO_SIMULATION = new Simulation(new double[0], Draws.of(1));

    /** Returns the sum over units of each expression. Constants cost no pass over the data. */
    long[] count(List<? extends Expr> conditions) {
        long[] counts = new long[conditions.size()];
        List<Integer> open = new ArrayList<>();
        for (int c = 0; c < counts.length; c++) {
            if (conditions.get(c).node() instanceof Node.Constant constant) {
                counts[c] = Math.round(constant.value()) * simulator.panel().units();
            } else {
                open.add(c);
            }
        }
        int size = open.size();
        if (size > 0) {
            simulator
                    .compile(open.stream().<Expr>map(conditions::get).toList())
                    .forEachBlock(NO_SIMULATION, block -> totals(block, size), totals -> {
                        for (int c = 0; c < size; c++) {
                            counts[open.get(c)] += totals[c];
                        }
                    });
        }
        return counts;
    }

    /** Returns some counted conditions, with a constant in place of each that holds for all units or for none. */
    List<Choice> fold(List<Choice> conditions, long[] counts) {
        return IntStream.range(0, counts.length)
                .mapToObj(c -> counts[c] == 0
                        ? Choice.NEVER
                        : counts[c] == simulator.panel().units() ? Choice.ALWAYS : conditions.get(c))
                .toList();
    }

    /** Returns the first unit for which a condition holds, which it must for some. */
    int first(Choice condition) {
        double[] values = values(List.of(condition), Integer.MAX_VALUE)[0];
        return IntStream.range(0, values.length)
                .filter(unit -> values[unit] > 0)
                .findFirst()
                .orElseThrow();
    }

    /** Returns the values of expressions for at most about some number of units, by expression and then by unit. */
    double[][] values(List<Expr> expressions, int most) {
        int stride = Math.max(1, simulator.panel().units() / most);
        return simulator.values(simulator.compile(expressions), expressions.size(), NO_SIMULATION, stride);
    }

    /** Returns where a value is known but is NaN or infinite. */
    static Choice isFaulty(Expr value) {
        Expr filled = value.orZero();
        return Expr.of(Operator.PRESENT, filled.minus(filled)).asChoice().not();
    }

    private static long[] totals(Statistics.Block block, int size) {
        long[] totals = new long[size];
        for (int c = 0; c < size; c++) {
            double[] values = block.values(c);
            double total = 0;
            for (int i = 0; i < block.size(); i++) {
                total += values[i];
            }
            totals[c] = Math.round(total);
        }
        return totals;
    }
}

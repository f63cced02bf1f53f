package org.gii.dynamic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gii.api.column.ColumnMath;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/**
 * The mean over draws of the highest of some values level + factor × draw, where the states give the levels and factors.
 * Most rewards have that form, which needs no function of a draw for each state.
 */
final class HighestLine implements Serializable {
    private static final long serialVersionUID = 1;

    private final ColumnFunction lines;
    private final int count;

    private HighestLine(List<Expr> levelsAndFactors) {
        this.lines = new ColumnFunction(levelsAndFactors, 0);
        this.count = levelsAndFactors.size() / 2;
    }

    /** Compiles some values if each has that form, and then adds what each one's draw is to a list. */
    static Optional<HighestLine> of(List<Additive> values, List<Choice> open, List<Expr> draws) {
        List<Additive.Part> parts =
                values.stream().flatMap(value -> value.asOnePart().stream()).toList();
        if (parts.size() < values.size()) {
            return Optional.empty();
        }

        List<Expr> results = new ArrayList<>();
        for (int j = 0; j < values.size(); j++) {
            results.add(open.get(j).select(values.get(j).fixed(), ExpectedMaximum.CLOSED));
            results.add(open.get(j).select(parts.get(j).coefficient(), Choice.NEVER));
            draws.add(parts.get(j).random());
        }
        return Optional.of(new HighestLine(results));
    }

    /** Takes the draws as {@link ColumnMath#sumOfHighest} does. */
    double[] mean(LaneInputs lanes, double[] draws, ColumnMath math) {
        double[] mean = new double[lanes.size];
        try (ColumnFunction.Results results = lines.at(lanes, 1, math)) {
            math.sumOfHighest(
                    draws,
                    IntStream.range(0, 2 * count).mapToObj(results::value).toArray(double[][]::new),
                    count,
                    mean,
                    mean.length);
        }
        math.affine((double) count / draws.length, mean, 0, mean, mean.length);
        return mean;
    }
}

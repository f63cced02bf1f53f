package org.gii.api.sample;

import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;

/**
 * An outcome over all periods. A censored outcome appears as two: whether it is censored, and its value where it is
 * not.
 *
 * @param name its name
 * @param levels the labels of a discrete outcome, which for a binary one are 0 and 1; none if it is continuous
 * @param ordered whether the levels come from cutting one latent value
 * @param cells its parts in each period
 */
public record Outcome(String name, List<String> levels, boolean ordered, List<Cell> cells) {
    /**
     * An outcome in one period. No part is ever unknown: it is 0 where the data have no usable value.
     *
     * @param explained where the model explains the outcome; a statistic about this period is 0 elsewhere
     * @param seen where there is a value, explained or given; it is random if selection or an exit decides that
     * @param parts for a discrete outcome, a {@link Choice} for each level; for a continuous one, the value
     * @param available for a discrete outcome, where each level can be chosen
     * @param restart where the model takes this period as given although it has explained an earlier one
     */
    public record Cell(Choice explained, Choice seen, List<Expr> parts, List<Choice> available, Choice restart) {
        /** Returns the last part: the value of a continuous or a binary outcome. */
        public Expr value() {
            return parts.get(parts.size() - 1);
        }
    }

    /** Tells whether the outcome has levels. */
    public boolean isDiscrete() {
        return !levels.isEmpty();
    }

    /** Returns the periods in which the model explains the outcome for some unit. */
    public List<Integer> explainedPeriods() {
        return IntStream.range(0, cells.size())
                .filter(t -> !cells.get(t).explained().isConstant(0))
                .boxed()
                .toList();
    }

    /** Returns a name for one part, such as {@code choice.bus}; a binary or continuous outcome keeps its name. */
    public String label(int part) {
        return isDiscrete() && !(part == 1 && levels.equals(List.of("0", "1"))) ? name + "." + levels.get(part) : name;
    }

    /**
     * Returns the outcome some periods before another, as a statistic about that other period may use it. It is 0
     * before the first period, and across a restart, where simulated histories lose the link that real ones have.
     */
    public Cell past(int period, int lag) {
        Cell cell = cells.get(Math.max(0, period - lag));
        Choice linked = lag > period ? Choice.NEVER : Choice.ALWAYS;
        for (int t = period; t > Math.max(0, period - lag); t--) {
            linked = linked.and(cells.get(t).restart().not());
        }
        List<Expr> parts = cell.parts().stream().map(linked::times).toList();
        return new Cell(linked.and(cell.explained()), linked.and(cell.seen()), parts, cell.available(), cell.restart());
    }
}

package org.gii.core.effects;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.result.Effect;

/** The cells over which one effect is averaged. */
record AveragedCells(String outcome, Contrast contrast, Effect.Horizon horizon, List<Cell> cells) {
    /**
     * An outcome in one period, in both versions of the model.
     *
     * @param counts where it is part of the average
     */
    record Cell(int period, Choice counts, Expr to, Expr from) {
        /** Returns a value where the cell counts, and 0 elsewhere. */
        Expr counted(Expr value) {
            return counts.select(value, Choice.NEVER);
        }
    }

    /** Tells whether the effect is a derivative. */
    boolean isSlope() {
        return contrast.nudge() != null;
    }

    /** Returns the values whose means are needed. */
    List<Expr> values() {
        return cells.stream()
                .flatMap(cell -> isSlope() ? Stream.of(cell.to()) : Stream.of(cell.to(), cell.from()))
                .toList();
    }

    /** Returns this with others in place of its {@link #values}. */
    AveragedCells with(List<Expr> values) {
        Iterator<Expr> next = values.iterator();
        List<Cell> changed = new ArrayList<>();
        for (Cell cell : cells) {
            Expr to = next.next();
            changed.add(new Cell(cell.period(), cell.counts(), to, isSlope() ? to : next.next()));
        }
        return new AveragedCells(outcome, contrast, horizon, changed);
    }

    /** Returns a unit's sum of the changes or, for a derivative, of the values that are differentiated. */
    Expr total() {
        return sum(cell -> isSlope()
                ? cell.counted(cell.to())
                : cell.counted(
                        cell.to().minus(cell.from()).dividedBy(contrast.size().apply(cell.period()))));
    }

    /** Returns a unit's sum of the outcome itself if the effect is relative, and otherwise its number of cases. */
    Expr base(boolean relative) {
        return sum(cell -> relative ? cell.counted(cell.to().plus(cell.from()).times(0.5)) : cell.counts());
    }

    private Expr sum(Function<Cell, Expr> term) {
        return Expr.sum(cells.stream().map(term).toList());
    }
}

package org.gii.core.simulation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.api.expr.Node;

/** Finds the cells that are missing for the same units, as all of a period's are where rows are absent. One test serves them all. */
final class MissingPatterns {
    private final Panel panel;
    private final Map<BitSet, Node.Data> firstWithPattern = new HashMap<>();
    private final Map<Node.Data, Node.Data> representatives = new HashMap<>();

    MissingPatterns(Panel panel) {
        this.panel = panel;
    }

    /** Returns the first cell asked for that has this one's pattern. */
    synchronized Node.Data representative(Node.Data cell) {
        return representatives.computeIfAbsent(
                cell, unseen -> firstWithPattern.computeIfAbsent(pattern(cell), pattern -> cell));
    }

    private BitSet pattern(Node.Data cell) {
        Variable variable = panel.variable(cell.variable());
        BitSet missing = new BitSet();
        for (int unit = 0; unit < panel.units(); unit++) {
            missing.set(unit, Double.isNaN(variable.value(unit, cell.period())));
        }
        return missing;
    }
}

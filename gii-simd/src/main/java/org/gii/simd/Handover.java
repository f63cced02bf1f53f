package org.gii.simd;

import org.gii.api.column.ColumnMath;

/**
 * Decides when one operation moves from plain loops to vectors. It asks for races in proportion to its work, so the
 * busiest operations are compiled first and unused ones never.
 *
 * <p>Threads share the counts without locks: a lost update only moves the handover.
 */
final class Handover {
    private static final int ELEMENTS_BETWEEN_RACES = 1 << 12;

    /** A single win may be no more than a pause that hit the plain form. */
    private static final int WINS_IN_A_ROW = 4;

    private final ColumnMath vector;
    private final Races races;
    private final Operation operation;
    private int elementsToNextRace;
    private int wins;
    private boolean done;

    Handover(ColumnMath vector, Races races, Operation operation) {
        this.vector = vector;
        this.races = races;
        this.operation = operation;
    }

    /** Returns the form to use for a column of n elements. */
    ColumnMath choose(int n) {
        if (done) {
            return vector;
        }
        elementsToNextRace -= n;
        if (elementsToNextRace < 0) {
            elementsToNextRace = ELEMENTS_BETWEEN_RACES;
            Races.Outcome outcome = races.run(operation, vector);
            if (outcome == Races.Outcome.SLOW) {
                wins = 0;
            } else if (outcome == Races.Outcome.FAST && ++wins >= WINS_IN_A_ROW) {
                done = true;
            }
        }
        return ColumnMath.plain();
    }
}

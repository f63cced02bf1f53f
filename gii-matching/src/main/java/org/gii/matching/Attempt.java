package org.gii.matching;

import org.gii.api.numeric.Matrices;

/**
 * Chosen statistics, with a solution for them.
 *
 * @param comparison those that are chosen, the checks, and in case of doubt the substitutes
 */
record Attempt(ChosenStatistics statistics, SimulatedComparison comparison, Rounds rounds, Rounds.Solution solution) {
    /** The statistics are chosen again, so many times at most, if the estimate moves so many probes from their point. */
    private static final int MOST_CHOICES = 4;

    private static final double FAR = 1;

    /** A move of this many shows that the search had stopped short, and is worth a new choice whatever that costs. */
    private static final double VERY_FAR = 3;

    /** Chooses statistics at the end of a search, and takes a first round with them. */
    static Attempt near(RoughSearch.End end, Setting setting) {
        return near(end.point(), end.local().probesAt(end.point(), Reach.rough(end.shape())), setting);
    }

    private static Attempt near(double[] start, Probes first, Setting setting) {
        double[] point = start;
        Probes probes = first;
        for (int choices = 1; ; choices++) {
            ChosenStatistics statistics = ChosenStatistics.near(setting, point, probes);
            Attempt attempt = firstRound(statistics, setting);
            if (!attempt.hasMoved(statistics.isCostly() ? VERY_FAR : FAR) || choices == MOST_CHOICES) {
                return attempt;
            }
            point = attempt.solution.point();
            probes = attempt.nextProbes();
        }
    }

    private static Attempt firstRound(ChosenStatistics statistics, Setting setting) {
        Selection selection = statistics.selection();
        SimulatedComparison comparison = statistics.onWhole(setting, selection.rows());
        Rounds rounds = new Rounds(comparison, selection.efficient(), setting.trail());
        Rounds.Solution solution = statistics.isOfPart(setting)
                ? rounds.afterPart(new Rounds(
                                statistics.candidates().restrictedTo(selection.rows()),
                                selection.efficient(),
                                setting.trail())
                        .solve(statistics.ranking()))
                : rounds.next(rounds.solve(statistics.ranking()));
        return new Attempt(statistics, comparison, rounds, solution);
    }

    /** Returns the number of leading statistics against which the model is tested. */
    int tested() {
        return statistics.selection().rows().length;
    }

    /** Goes by the model's variance alone, since data with wild units need the same care as a wrong model. */
    boolean isRejected() {
        Round round = solution.round();
        return new Misfit(solution, tested(), GapVariance.ofModel(Misfit.inModel(round, tested(), round.dataSets())))
                .isRejected();
    }

    /**
     * Tells whether the data reject the model, or some direction is not seen or was not when the statistics were chosen.
     * Then another optimum may be better, and the few chosen statistics are not to be relied on alone.
     */
    boolean isDoubtful() {
        return isRejected()
                || !solution.round().local().unseen().isEmpty()
                || !statistics.ranking().local().unseen().isEmpty();
    }

    /** Returns an attempt with a settled solution. */
    Attempt settled(Setting setting) {
        Attempt once = settledOnce(setting);
        return !once.hasMoved(VERY_FAR)
                ? once
                : near(once.solution.point(), once.nextProbes(), setting).settledOnce(setting);
    }

    /** Tells whether the solution lies over some number of probes from where the statistics were chosen. */
    private boolean hasMoved(double probes) {
        return solution.round()
                .isFar(Matrices.minus(solution.point(), statistics.ranking().point()), probes);
    }

    private Probes nextProbes() {
        return solution.round().local().probesAt(solution.point(), Reach.precise(comparison.shape()));
    }

    /** Settles with the chosen statistics or, if there is doubt, with their substitutes too. */
    private Attempt settledOnce(Setting setting) {
        Attempt plain = isDoubtful() ? this : new Attempt(statistics, comparison, rounds, rounds.settle(solution));
        if (!plain.isDoubtful()) {
            return plain;
        }
        Selection selection = statistics.selection();
        SimulatedComparison all = statistics.onWhole(setting, selection.allRows());
        Rounds averaging = new Rounds(all, selection.averaging(), setting.trail());
        return new Attempt(statistics, all, averaging, averaging.settle(averaging.next(plain.solution)));
    }
}

package org.gii.matching;

import org.gii.api.estimator.Draws;

/**
 * How much is simulated for each need. Noise in the weights and the Jacobian reaches the estimate multiplied by the
 * misfit, so a model that fits badly needs a larger budget.
 *
 * <p>All these draws are the same for every seed. They choose the statistics and their weights, which define the
 * estimator, and they decide the verdict. The seed gives the M data sets that the estimate then matches.
 *
 * @param factor the multiple of the ordinary budget for the Jacobian
 * @param covarianceUnits the least number of simulated units for the covariance
 */
record SimulationBudget(SampleShape shape, double factor, double covarianceUnits) {
    /** Simulated unit-periods for a Jacobian, with which a standard error is good to about 1%. */
    private static final double JACOBIAN_CELLS = 2e5;

    /** Weights from N simulated units lose a share of about K/N of the precision, for K statistics. */
    private static final double UNITS_PER_STATISTIC = 200;

    /** Long histories, and candidates that are only being ranked, make do with this many. */
    private static final double FEW_UNITS_PER_STATISTIC = 20;

    private static final double COVARIANCE_CELLS = 2e6;
    private static final double COVARIANCE_PRODUCTS = 4e9;

    /** Simulated unit-periods to which the auxiliary model is fitted. Any coefficients give valid statistics. */
    private static final double AUXILIARY_CELLS = 40_000;

    /** The search only has to come near. */
    private static final double SEARCH_SHARE = 0.15;

    /** No Jacobian takes more terms than this, over all its probes and unit-periods, which is some seconds' work. */
    private static final double MOST_TERMS = 2e10;

    /** Second differences, which only correct a standard error, get this share of that. */
    private static final double CURVATURE_SHARE = 0.25;

    /** Simulating a unit-period costs about as much as this many of its terms. */
    private static final double TERMS_PER_CELL = 50;

    private static final double MOST_FACTOR = 64;

    /** A closer look halves the noise. */
    private static final double CLOSER = 4;

    /** What must be independent has a range of simulations of its own. The checks that follow a solution share one. */
    private enum Need {
        AUXILIARY(0),
        RANKING(1),
        RANKING_COVARIANCE(2),
        JACOBIAN(3),
        COVARIANCE(4),
        CHECKS(5);

        private final int first;

        Need(int range) {
            this.first = range << 26;
        }

        Draws draws(int count) {
            return Draws.fixed(first, count);
        }
    }

    static SimulationBudget ordinary(SampleShape shape) {
        return new SimulationBudget(shape, 1, 0);
    }

    static SimulationBudget forSearch(SampleShape shape) {
        return new SimulationBudget(shape, SEARCH_SHARE, 0);
    }

    /** Returns this budget with a multiple of the Jacobian's simulations, as far as that can be afforded. */
    SimulationBudget times(double multiple, int parameters, int statistics) {
        return times(multiple, affordableCells(parameters, statistics));
    }

    /** Tells whether a Jacobian of some size is so much work that a closer look could not be afforded. */
    boolean isCostly(int parameters, int statistics) {
        return CLOSER * jacobianCells() > affordableCells(parameters, statistics);
    }

    /** Returns the unit-periods that a Jacobian simulates at each of its points. */
    double jacobianCells() {
        return shape.dataSets(forJacobian()) * shape.cells();
    }

    private static double affordableCells(int parameters, int statistics) {
        return affordableCellsAt(2 * parameters + 1, statistics);
    }

    private static double affordableCellsAt(int points, int statistics) {
        return MOST_TERMS / points / (statistics + TERMS_PER_CELL);
    }

    /** Returns the budget for a closer look at a faint direction. The verdict hangs on it, so it may cost more. */
    SimulationBudget closer(int parameters, int statistics) {
        return times(CLOSER, CLOSER * affordableCells(parameters, statistics));
    }

    private SimulationBudget times(double multiple, double mostCells) {
        double inUse = jacobianCells() / JACOBIAN_CELLS;
        double most = Math.min(MOST_FACTOR, mostCells / JACOBIAN_CELLS);
        return new SimulationBudget(shape, Math.max(factor, Math.min(most, inUse * multiple)), covarianceUnits);
    }

    /** Returns this budget with at least some number of units for the covariance, as far as that can be afforded. */
    SimulationBudget withCovarianceUnits(double units, int statistics) {
        double most = MOST_TERMS / 2 / (statistics * statistics + shape.periods() * (statistics + TERMS_PER_CELL));
        return new SimulationBudget(shape, factor, Math.max(covarianceUnits, Math.min(units, most)));
    }

    /** Tells whether this budget's Jacobian has more than some multiple of another's simulations. */
    boolean exceeds(SimulationBudget other, double multiple) {
        return forJacobian().count() > multiple * other.forJacobian().count();
    }

    Draws forAuxiliary() {
        return forAuxiliary(AUXILIARY_CELLS);
    }

    Draws forAuxiliary(double cells) {
        return Need.AUXILIARY.draws((int) Math.ceil(cells / shape.cells()));
    }

    /** Returns an even number of simulations, whose halves show the noise. */
    Draws forJacobian() {
        return Need.JACOBIAN.draws(2 * shape.simulationsFor(factor * JACOBIAN_CELLS / 2 / shape.periods()));
    }

    /** Returns enough simulations to tell which of two rough optima fits better. */
    Draws forComparingEnds() {
        return Need.CHECKS.draws(2 * forJacobian().count());
    }

    Draws forCovariance(int statistics) {
        double units = Math.max(
                FEW_UNITS_PER_STATISTIC * statistics,
                Math.min(
                        UNITS_PER_STATISTIC * statistics,
                        Math.min(COVARIANCE_CELLS / shape.periods(), COVARIANCE_PRODUCTS / statistics / statistics)));
        return Need.COVARIANCE.draws(1 + shape.simulationsFor(Math.max(units, covarianceUnits)));
    }

    /** Statistics that were chosen for their slopes look steeper in those same draws, so ranking has its own. */
    Draws forRankingJacobian() {
        return Need.RANKING.draws(forJacobian().count());
    }

    Draws forRankingCovariance(int candidates) {
        double units = Math.max(FEW_UNITS_PER_STATISTIC * candidates, JACOBIAN_CELLS / 2 / shape.periods());
        return Need.RANKING_COVARIANCE.draws(1 + shape.simulationsFor(Math.min(1, factor) * units));
    }

    /** Returns two halves of at least two simulations each, for second differences at so many points. */
    Draws forCurvature(int points, int statistics) {
        double cells = CURVATURE_SHARE * affordableCellsAt(points, statistics);
        int half = Math.min(forJacobian().count() / 2, shape.simulationsFor(cells / 2 / shape.periods()));
        return Need.CHECKS.draws(2 * Math.max(2, half));
    }

    /** Returns some simulations of each unit, without the copies of a small sample. */
    Draws forUnits(int simulations) {
        return Need.CHECKS.draws(simulations);
    }

    /** Returns about some number of data sets, for a check. */
    Draws forChecks(double dataSets) {
        return Need.CHECKS.draws((int) Math.ceil(dataSets / shape.copies()));
    }
}

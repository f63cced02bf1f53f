package org.gii.likelihood;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.gii.api.InputException;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.OwnLikelihood.Unavailable;
import org.gii.api.estimator.Unsolvable;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Check;

/**
 * A test of a likelihood against the simulator, which defines the model. In data simulated at any parameter values, the
 * score of the right likelihood has mean 0 and a variance equal to its curvature (Bartlett, 1953; White, 1982).
 *
 * <p>A first look is cheap. If it raises a suspicion, the verdict comes from many more units that are simulated afresh,
 * so a right likelihood seldom pays for those, and fails less than once in 100,000 fits.
 *
 * @param units the number of simulated units on which the verdict rests
 * @param bias the largest bias of an estimate, in its standard errors and net of noise; 0 unless it is significant
 * @param fault a clause that says how the likelihood has failed, if it has
 */
public record Audit(int units, double bias, Optional<String> fault) {
    /** The first look takes about this many steps of a tape, and this many unit-periods or scores. */
    private static final double FIRST_WORK = 1e7;

    private static final double FIRST_CELLS = 5e4;

    /** It has between these numbers of data sets, but no more cells than the next number allows. */
    private static final double LEAST_DATA_SETS = 0.25;

    private static final double MOST_DATA_SETS = 16;
    private static final double MOST_CELLS = 2e5;

    /** A sample of up to this many units is simulated whole. */
    private static final int FEW_UNITS = 200;

    /** The second look has this many times as many units. */
    private static final int CLOSER = 16;

    /** The p-values that raise a suspicion and that confirm it. */
    private static final double SUSPECT = 5e-3;

    private static final double CONFIRMED = 5e-4;

    /** A variance that is off by less than this share changes a standard error by under a tenth. */
    private static final double MATERIAL = 0.2;

    /** The step of the differences that give the curvature, in standard errors. */
    private static final double STEP = 1e-4;

    /** Gives the likelihood of other data, as precise as the one in the fit, with draws that suit a point. */
    @FunctionalInterface
    public interface Derivation {
        /** Returns it. */
        LogLikelihood of(Estimation other, double[] point);
    }

    /**
     * Audits the likelihood of a fit.
     *
     * @param work the steps of a tape that a unit takes
     * @param suspected whether there is reason to take the second look at once
     * @return nothing if the model cannot be simulated on these data
     */
    public static Optional<Audit> of(
            Estimation estimation, Curvature curvature, double work, boolean suspected, Derivation derivation) {
        Quadratic local = curvature.standardized();
        if (local.directions().length == 0
                || estimation.sample().simulationObstacle().isPresent()) {
            return Optional.empty();
        }
        estimation.announce("checking the likelihood against simulated data");
        Panel panel = estimation.sample().panel();
        int units = firstUnits(panel, Math.max(panel.periods(), local.directions().length), work);
        Function<Integer, Findings> look = stage -> estimation.onSimulatedData(
                local.point(),
                Draws.fixed(stage, 1).first(),
                stage == 0 ? units : CLOSER * units,
                other -> Findings.in(other, panel.units(), local, curvature.isIdentified(), derivation));
        try {
            boolean closer = suspected || look.apply(0).fault(SUSPECT).isPresent();
            return Optional.of(closer ? look.apply(1).verdict(CLOSER * units) : new Audit(units, 0, Optional.empty()));
        } catch (InputException cannotSimulate) {
            return Optional.empty();
        }
    }

    /** Returns the outcome for a result. */
    public Check check() {
        return new Check(
                "likelihood",
                fault.isEmpty(),
                fault.orElse(String.format(Locale.ROOT, "it was checked against %,d simulated units", units)));
    }

    private static int firstUnits(Panel panel, int width, double work) {
        double affordable = Math.min(FIRST_WORK / work, FIRST_CELLS / width);
        double least = Math.max(Math.min(FEW_UNITS, panel.units()), LEAST_DATA_SETS * panel.units());
        double wanted = Math.max(least, Math.min(MOST_DATA_SETS * panel.units(), affordable));
        return (int) Math.ceil(Math.min(wanted, MOST_CELLS / width));
    }

    /**
     * What one look has found.
     *
     * @param isPossible whether the likelihood gives every simulated unit a probability
     * @param ofMean the p-value of the test that the scores have mean 0
     * @param ofVariance that of the test that their variance is the curvature; 1 if the gap is too small to matter
     */
    private record Findings(boolean isPossible, double ofMean, double bias, double ofVariance) {
        static final Findings IMPOSSIBLE = new Findings(false, 0, 0, 0);

        static Findings in(Estimation other, int realUnits, Quadratic local, boolean regular, Derivation derivation) {
            LogLikelihood likelihood;
            try {
                likelihood = derivation.of(other, local.point());
            } catch (Unavailable | Unsolvable e) {
                throw e;
            } catch (InputException contradiction) {
                return IMPOSSIBLE;
            }
            double[][] axes = local.directions();
            double[][] rows = likelihood.byUnit(local.point(), axes);
            if (!Matrices.isFinite(rows)) {
                return IMPOSSIBLE;
            }
            ScoreTests tests =
                    new ScoreTests(Arrays.copyOfRange(rows, 1, rows.length), rows[0].length / (double) realUnits);
            // One move along all the axes at once gives a column of the Hessian in which each has its part.
            double[] along = Quadratic.mixedSigns(axes.length);
            double[] moved = Matrices.plus(local.point(), STEP, local.inParameters(along));
            double ofVariance = 1;
            if (regular && likelihood.admits(moved)) {
                double[][] later = likelihood.byUnit(moved, axes);
                ofVariance = tests.ofVariance(Arrays.copyOfRange(later, 1, later.length), along, STEP, MATERIAL);
            }
            return new Findings(true, tests.ofMean(), tests.bias(axes), ofVariance);
        }

        Optional<String> fault(double level) {
            if (!isPossible) {
                return Optional.of("it gives no probability to some outcomes that the model simulates");
            } else if (ofMean < level) {
                return Optional.of(String.format(
                        Locale.ROOT, "in simulated data it biases an estimate by %.1f standard errors", bias));
            }
            return ofVariance < level
                    ? Optional.of("in simulated data its curvature disagrees with the variance of its score")
                    : Optional.empty();
        }

        Audit verdict(int units) {
            return new Audit(units, isPossible && ofMean < SUSPECT ? bias : 0, fault(CONFIRMED));
        }
    }
}

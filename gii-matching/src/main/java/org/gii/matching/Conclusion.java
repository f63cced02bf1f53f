package org.gii.matching;

import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Scatter;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Diagnostics;
import org.gii.compute.numeric.ChiSquared;

/** Turns a solution into a fit, with its variance and the evidence for a verdict. */
final class Conclusion {
    /** Each unit's expected statistics come from this many simulations, which add 2% to their spread. */
    private static final int UNIT_SIMULATIONS = 50;

    /** A huge sample has fewer, as its M is smaller. */
    private static final int LEAST_UNIT_SIMULATIONS = 10;

    /** The factor n / (n − p) for the degrees of freedom that the fit uses up is at most this. */
    private static final double MOST_FOR_FREEDOM = 2;

    /** A profile for the report needs only this share of the simulations. */
    private static final int PROFILE_SHARE = 10;

    private Conclusion() {}

    /**
     * Concludes a fit. What can make it untrusted is judged at the attempt's own solution, whose draws no seed changes.
     *
     * @param seeded the solution with the seed's draws, which is the estimate
     */
    static Fit of(Estimation estimation, Attempt attempt, Rounds.Solution seeded, Draws draws) {
        SimulatedComparison comparison = attempt.comparison();
        Rounds.Solution fixed = attempt.solution();
        int tested = attempt.tested();
        estimation.announce("standard errors");
        Round round = fixed.round();
        LocalModel local = round.local();
        Panel panel = estimation.sample().panel();
        double dataSets = comparison.shape().dataSets(draws);

        double trust = Variance.trustInData(panel);
        boolean plain = trust < 1 || GapVariance.isPlain(panel);
        Draws ofUnits =
                round.budget().forUnits((int) Math.max(LEAST_UNIT_SIMULATIONS, Math.min(UNIT_SIMULATIONS, dataSets)));
        Scatter scatter = comparison.scatter(fixed.point(), ofUnits, true);
        double noise = 1 + 1.0 / ofUnits.count();
        double[][] spread = spread(round, Matrices.scaled(1 / noise, scatter.products()), panel.units(), trust);
        Variance variance = attempt.isRejected()
                ? Variance.ofWrongModel(round, spread, MisfitCurvature.of(comparison, round, fixed.gap()), dataSets)
                : Variance.of(round, spread, dataSets);

        estimation.announce("checking identification");

        ProfileIntervals profile = ProfileIntervals.of(comparison, fixed, seeded.point(), variance);

        List<List<String>> unidentified = Identification.groups(local, Identification.faint(local), profile.flat());
        Misfit misfit = new Misfit(
                seeded,
                tested,
                GapVariance.of(
                        Misfit.inModel(round, tested, dataSets),
                        scatter,
                        (1 + 1 / dataSets) / noise,
                        panel.units(),
                        plain));
        Draws few = Draws.of(Math.max(1, draws.count() / PROFILE_SHARE));
        Diagnostics diagnostics = Diagnostics.NONE
                .withUnidentified(unidentified)
                .withIntervals(profile.intervals())
                .withStatistics(misfit.statistics(comparison.statistics(), variance))
                .withSimulationShares(variance.simulationShares())
                .withWeightShifts(unidentified.isEmpty() ? misfit.weightShifts(variance, spread) : List.of())
                .withProfiles(estimation.profiles(
                        seeded.point(),
                        variance.covariance(),
                        List.of(at -> local.weights().distance(comparison.gap(at, few)) / 2)));
        boolean testable = plain || ChiSquared.isTestable(panel, tested);
        return Fit.of(seeded.point(), variance.covariance(), trust > 0 ? "sandwich" : "model")
                .withDiagnostics(misfit.test()
                        .filter(test -> testable)
                        .map(diagnostics::withOveridentification)
                        .orElse(diagnostics))
                .withNotes(attempt.statistics().notes());
    }

    /** Returns Ω: the covariance of the observed statistics, from the data as far as they are trusted. */
    private static double[][] spread(Round round, double[][] inData, int units, double trust) {
        // Weights flatter the covariance from which they were made, by about this factor.
        double optimism = StrictMath.pow(1 + round.local().weights().rank() / round.covarianceUnits(), 2);
        double[][] spread = Matrices.scaled((1 - trust) * optimism, round.covariance());
        double lostFreedom = units / Math.max(units / MOST_FOR_FREEDOM, units - round.point().length);
        return Matrices.addTo(spread, trust * lostFreedom, inData);
    }
}

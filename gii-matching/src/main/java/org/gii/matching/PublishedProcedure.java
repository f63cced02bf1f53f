package org.gii.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Fit;
import org.gii.api.numeric.Matrices;
import org.gii.api.numeric.OrderedCholesky;
import org.gii.api.result.Diagnostics;
import org.gii.compute.program.Program;
import org.gii.matching.published.MomentFormula;
import org.gii.matching.published.PublishedMoments;

/**
 * Fits published statistics with the search, rounds and checks of {@link MatchingProcedure}. Those work with samples of a
 * size that is cheap to simulate, so the covariance is scaled to that size, and scaled back for the standard errors.
 */
public final class PublishedProcedure {
    /** The search takes no sample as larger than this many unit-periods, or as smaller than so many units. */
    private static final int MOST_CELLS = 100_000;

    private static final int LEAST_UNITS = 20;

    /** The estimate matches this many times the sample's units, as far as they come to no more than so many unit-periods. */
    private static final double SAMPLES = 300;

    private static final double MOST_FINAL_CELLS = 2e7;

    /** Here the model's covariance gives the standard errors, and not only the weights, so it takes many units. */
    private static final double COVARIANCE_UNITS = 1e5;

    private static final double COVARIANCE_CELLS = 2e6;

    /** A statistic is implied by the others if they leave less than this share of its variance. */
    private static final double IMPLIED = 1e-9;

    private final Setting setting;
    private final Estimation estimation;
    private final int periods;

    private PublishedProcedure(Estimation estimation) {
        this.setting = Setting.of(estimation);
        this.estimation = estimation;
        this.periods = estimation.sample().panel().periods();
    }

    /** Fits a model, of whose sample only the covariates are used. */
    public static Fit fit(Estimation estimation, PublishedMoments published, List<MomentFormula> formulas) {
        return new PublishedProcedure(estimation).fit(published, new SimulatedMoments(estimation, formulas));
    }

    private Fit fit(PublishedMoments all, SimulatedMoments ofAll) {
        SampleShape first = shape(all.units().orElse(PublishedMoments.USUAL_UNITS));
        PublishedComparison rough = new PublishedComparison(
                ofAll,
                all.values(),
                setting.disturbances(),
                first,
                perUnit -> Matrices.scaled(1.0 / first.units(), perUnit));
        requireValues(rough, all);
        OtherOptima optima = search(rough);
        RoughSearch.End end = optima.best();

        double[][] spread = rough.spread(
                        end.point(), SimulationBudget.ordinary(first).forCovariance(rough.size()))
                .perUnit();
        OrderedCholesky factor = OrderedCholesky.of(spread, IMPLIED);
        int[] kept = IntStream.range(0, rough.size())
                .filter(a -> factor.keeps(a) || spread[a][a] == 0)
                .toArray();
        PublishedMoments published = all.restrictedTo(kept);
        double units = impliedUnits(published, Matrices.select(spread, kept));
        SampleShape shape = shape(units);
        double scale = Math.max(1, units / shape.units());
        PublishedComparison comparison = new PublishedComparison(
                ofAll.restrictedTo(kept),
                published.values(),
                setting.disturbances(),
                shape,
                perUnit -> Matrices.scaled(scale, published.completed(perUnit)));

        Weighting weighting = Weighting.ofFirst(kept.length, kept.length);
        Rounds rounds = new Rounds(comparison, weighting, setting.trail());
        SimulationBudget budget = SimulationBudget.ordinary(shape)
                .withCovarianceUnits(Math.min(COVARIANCE_UNITS, COVARIANCE_CELLS / periods), kept.length);
        setting.trail().beginRound();
        Probes probes = end.local().probesAt(end.point(), Reach.rough(first));
        Rounds.Solution fixed =
                rounds.settle(rounds.next(rounds.solve(Round.at(comparison, weighting, end.point(), probes, budget))));

        PublishedComparison whole = comparison.on(estimation.sample().panel().units());
        Draws draws = Draws.of((int) Math.ceil(Math.min(SAMPLES * units, MOST_FINAL_CELLS / periods) / whole.units()));
        Rounds.Solution seeded = new Rounds(whole, weighting, setting.trail()).solve(fixed, draws);

        Fit fit = conclude(comparison, published, fixed, seeded, scale, noise(comparison, fixed, whole.units(), draws));
        List<String> notes = new ArrayList<>(List.of(published.assumption()));
        if (kept.length < rough.size()) {
            notes.add(rough.size() - kept.length + " of the " + rough.size()
                    + " statistics follow from the others, as the last of some shares does, and were left out");
        }
        return fit.withNotes(notes)
                .withSearch(seeded.settled(), setting.trail().iterations())
                .withDiagnostics(
                        fit.diagnostics().withPath(setting.trail().path()).withOptima(optima.optima()));
    }

    private OtherOptima search(PublishedComparison comparison) {
        RoughSearch search =
                new RoughSearch(comparison, new double[comparison.size()], estimation.parameters(), setting.trail());
        RoughSearch.End first = search.from("pilot", estimation.start());
        int starts =
                estimation.starts().orElse(first.isRegular() && first.fits() ? 1 : MatchingProcedure.STARTS_IN_DOUBT);
        return OtherOptima.around(
                search,
                first,
                new OtherStarts(search, first, estimation.start()).first(starts - 1),
                estimation.starts().isPresent());
    }

    private Fit conclude(
            PublishedComparison comparison,
            PublishedMoments published,
            Rounds.Solution fixed,
            Rounds.Solution seeded,
            double scale,
            double[][] noise) {
        estimation.announce("standard errors");
        Round round = fixed.round();
        double[][] sampling = Matrices.scaled(1 / scale, round.covariance());
        double[][] spread = Matrices.addTo(Matrices.copy(sampling), 1, noise);
        Variance variance = Variance.of(round, spread, Double.POSITIVE_INFINITY);
        double[][] fromData =
                Variance.of(round, sampling, Double.POSITIVE_INFINITY).covariance();
        // A profile is as wide as the yardstick's sample makes it, which is not the case for a larger one.
        ProfileIntervals profile = scale == 1
                ? ProfileIntervals.of(comparison, fixed, seeded.point(), variance)
                : new ProfileIntervals(List.of(), List.of());
        List<List<String>> unidentified =
                Identification.groups(round.local(), Identification.faint(round.local()), profile.flat());
        Misfit misfit = new Misfit(seeded, comparison.size(), GapVariance.ofModel(spread));
        Diagnostics diagnostics = Diagnostics.NONE
                .withUnidentified(unidentified)
                .withIntervals(profile.intervals())
                .withStatistics(misfit.statistics(
                        published.statistics().stream()
                                .map(entry -> new SimulatedComparison.Statistic(entry.name(), entry.value()))
                                .toList(),
                        variance))
                .withSimulationShares(IntStream.range(0, fromData.length)
                        .mapToObj(j -> fromData[j][j] > 0 ? 1 - fromData[j][j] / variance.covariance()[j][j] : 0)
                        .toList())
                .withWeightShifts(unidentified.isEmpty() ? misfit.weightShifts(variance, spread) : List.of());
        return Fit.of(
                        seeded.point(),
                        variance.covariance(),
                        published.covariance().isPresent() ? "published covariance" : "model")
                .withDiagnostics(
                        misfit.test().map(diagnostics::withOveridentification).orElse(diagnostics));
    }

    /** Returns the covariance of the simulated statistics. The part that comes from the covariates does not fall with the draws. */
    private double[][] noise(PublishedComparison comparison, Rounds.Solution solution, int simulated, Draws draws) {
        Draws measuring = solution.round().budget().forCovariance(comparison.size());
        double[][] total = comparison.spread(solution.point(), measuring).perUnit();
        if (estimation.sample().covariates().isEmpty()) {
            return Matrices.scaled(1.0 / simulated / draws.count(), total);
        }
        double[][] given = comparison.model().spreadGivenCovariates(solution.point(), comparison.units(), measuring);
        int distinct = Math.min(simulated, estimation.sample().panel().units());
        return Matrices.addTo(
                Matrices.scaled(1.0 / distinct, total), 1.0 / simulated / draws.count() - 1.0 / distinct, given);
    }

    /** Returns the size of a sample in which the model's statistics would typically be as precise as the published ones. */
    private static double impliedUnits(PublishedMoments published, double[][] perUnit) {
        double[][] covariance = published.completed(perUnit);
        double[] sizes = IntStream.range(0, perUnit.length)
                .filter(a -> perUnit[a][a] > 0)
                .mapToDouble(a -> perUnit[a][a] / covariance[a][a])
                .sorted()
                .toArray();
        return sizes.length == 0 ? PublishedMoments.USUAL_UNITS : Math.rint(sizes[sizes.length / 2]);
    }

    private SampleShape shape(double units) {
        int size = (int)
                Math.max(LEAST_UNITS, Math.min(units, Math.max(PublishedMoments.USUAL_UNITS, MOST_CELLS / periods)));
        return new SampleShape(size, periods, Math.max(1, Program.BLOCK / size), 1);
    }

    private void requireValues(PublishedComparison comparison, PublishedMoments published) {
        double[] gap = comparison.gap(
                estimation.start(),
                SimulationBudget.forSearch(comparison.shape()).forJacobian());
        for (int a = 0; a < gap.length; a++) {
            if (!Double.isFinite(gap[a])) {
                throw InputException.at(
                        "parameters",
                        published.statistics().get(a).name()
                                + " has no value in data simulated at the start values, as when no row counts for it; set others");
            }
        }
    }
}

package org.gii.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.gii.api.InputException;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.expr.Expr;
import org.gii.api.numeric.Matrices;

/**
 * The statistics for an estimate near some point. Their auxiliary model is fitted to data simulated there, and so does
 * not share the observed data's accidents, which would bias the estimate.
 *
 * @param model the candidates, which {@code candidates} compares on the whole sample or on a part
 * @param ranking the round from the measurements on which they were chosen, which serves for a first step
 */
record ChosenStatistics(
        AuxiliaryModel model, SimulatedComparison candidates, Selection selection, Round ranking, List<String> notes) {
    /** The best statistics are a matter of the model, so a part of a huge sample can show them. */
    private static final int CELLS_OF_PART = 400_000;

    private static final int LEAST_UNITS_OF_PART = 20_000;

    /** Each unit's mean over this many simulations is near enough to its expectation to screen the candidates. */
    private static final int SCREENING_SIMULATIONS = 4;

    /** Among all the candidates many are nearly collinear, so their weights, which only size the probes, have a ridge. */
    private static final double RIDGE = 0.01;

    /** Noise hides the many small contributions to a faint direction. Above this share, the ranking is done again. */
    private static final double MOST_NOISE = 0.02;

    /** It is done again only if this many times the simulations are needed, and can be afforded. */
    private static final double WORTH_RAISING = 2.5;

    /** Chooses at a point near the estimate, where statistics that the data contradict can be told and avoided. */
    static ChosenStatistics near(Setting setting, double[] point, Probes probes) {
        boolean screened = Variance.trustInData(setting.shape().effectiveUnits()) > 0;
        return Optional.of(shapeToChooseOn(setting.estimation().sample().panel()))
                .filter(shape -> !shape.equals(setting.shape()))
                .flatMap(shape -> onPart(setting, shape, point, probes, screened))
                .orElseGet(() -> choose(setting, setting.shape(), point, probes, screened));
    }

    /** Chooses by the model alone, at a point that need not fit the data. */
    static ChosenStatistics anywhere(Setting setting, double[] point, Probes probes) {
        return choose(setting, setting.shape(), point, probes, false);
    }

    /** Returns the shape of the part, or of the whole sample if that is not much larger. */
    static SampleShape shapeToChooseOn(Panel panel) {
        int units = Math.max(LEAST_UNITS_OF_PART, CELLS_OF_PART / panel.periods());
        return SampleShape.of(panel, 2 * units < panel.units() ? units : Integer.MAX_VALUE);
    }

    /** Returns the comparison of some candidates on the whole sample. */
    SimulatedComparison onWhole(Setting setting, int[] rows) {
        return (isOfPart(setting) ? setting.compare(model, setting.shape()) : candidates).restrictedTo(rows);
    }

    boolean isOfPart(Setting setting) {
        return !candidates.shape().equals(setting.shape());
    }

    /** A part does not serve if it lacks the few units that decide some parameter. */
    private static Optional<ChosenStatistics> onPart(
            Setting setting, SampleShape part, double[] point, Probes probes, boolean screened) {
        try {
            return Optional.of(choose(setting, part, point, probes, screened))
                    .filter(chosen ->
                            Identification.faint(chosen.ranking.local()).isEmpty());
        } catch (InputException tooFew) {
            return Optional.empty();
        }
    }

    /** Tells whether choosing again would take a large part of a fit's time. */
    boolean isCostly() {
        return ranking.budget().isCostly(ranking.point().length, candidates.size());
    }

    private static ChosenStatistics choose(
            Setting setting, SampleShape shape, double[] point, Probes probes, boolean screened) {
        Estimation estimation = setting.estimation();
        estimation.announce("choosing statistics");
        SimulationBudget budget = SimulationBudget.ordinary(shape);
        AuxiliaryModel model = estimation.auxiliary("scores", estimation.sample(point, budget.forAuxiliary()));
        Map<String, Expr> candidates = model.candidates();
        AuxiliaryModel offered = candidates.isEmpty() ? model : AuxiliaryModel.moments(candidates);
        SimulatedComparison all = setting.compare(offered, shape);
        Draws draws = budget.forRankingCovariance(all.size());
        double[][] covariance = all.covariance(point, draws);
        Function<List<ProbeResponse>, Selection> rule = responses -> Selection.all(covariance);
        if (!candidates.isEmpty()) {
            double[] kurtoses =
                    Matrices.scaled((double) shape.units() / setting.shape().units(), all.kurtoses(point, draws));
            double[][] inData = screened
                    ? all.scatter(point, budget.forUnits(SCREENING_SIMULATIONS), false)
                            .products()
                    : null;
            rule = responses -> Selection.among(
                    new Selection.Evidence(covariance, shape.freeUnits(draws), inData, kurtoses, responses));
        }
        Ranker ranker = new Ranker(all, point, covariance, shape.freeUnits(draws), rule);
        Ranking ranking = ranker.rank(probes, budget);
        LocalModel local = ranking.round().local();
        SimulationBudget larger = budget.times(local.noiseShare() / MOST_NOISE, point.length, 2 * all.size());
        if (larger.exceeds(budget, WORTH_RAISING)) {
            ranking = ranker.rank(local.probesAt(point, Reach.precise(shape)), larger);
        }
        return new ChosenStatistics(offered, all, ranking.selection(), ranking.round(), model.notes());
    }

    private record Ranking(Selection selection, Round round) {}

    private record Ranker(
            Comparison all,
            double[] point,
            double[][] covariance,
            double covarianceUnits,
            Function<List<ProbeResponse>, Selection> rule) {
        Ranking rank(Probes probes, SimulationBudget budget) {
            Weights weights = Weights.guarded(covariance, a -> RIDGE * covariance[a][a]);
            Differences differences = Differences.measure(
                    all, point, probes, weights, Reach.precise(all.shape()), budget.forRankingJacobian());
            Selection selection = rule.apply(differences.responses());
            int[] rows = selection.rows();
            if (rows.length == 0) {
                throw new InputException("no auxiliary statistic varies in data simulated at " + Arrays.toString(point)
                        + "; try other start values under [parameters], or another auxiliary model");
            }
            double[][] ofRows = Matrices.select(covariance, rows);
            LocalModel local = LocalModel.of(
                    differences.restrictedTo(rows), selection.efficient().of(ofRows));
            return new Ranking(selection, new Round(local, ofRows, covarianceUnits, budget));
        }
    }
}

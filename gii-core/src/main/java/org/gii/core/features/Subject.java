package org.gii.core.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Node;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.core.data.Arrangement;

/**
 * An outcome, with the choice of what to tally about it.
 *
 * @param expressions what its {@link OutcomePath} reads
 * @param byCovariate whether the tallies are by covariates, of which only the important ones are worth showing
 */
record Subject(List<Expr> expressions, List<Tally> tallies, boolean byCovariate) {
    /** A small chart has room for about this many points. */
    private static final int MOST_PERIOD_GROUPS = 20;

    /** Periods are joined until a group has about this many cells, below which a share or a spread is mostly noise. */
    private static final int CELLS_A_GROUP = 50;

    /** With more levels, the table of transitions is too thin to read. */
    private static final int MOST_LEVELS = 12;

    /** This many units place a quintile within a percentile or so. */
    private static final int UNITS_FOR_QUINTILES = 2000;

    /** Chooses for an outcome that the model explains in some period. */
    static Subject of(Outcome outcome, Sample sample) {
        List<Integer> explained = outcome.explainedPeriods();
        if (Arrangement.isGrouped(sample.panel())) {
            Subject rows = byCovariates(outcome, sample, explained);
            List<Tally> tallies = new ArrayList<>(rows.tallies());
            if (!outcome.isDiscrete()) {
                tallies.add(new GroupCorrelation(outcome.name()));
            } else if (outcome.levels().size() <= MOST_LEVELS) {
                tallies.add(GroupShares.of(outcome));
            }
            return new Subject(rows.expressions(), tallies, rows.byCovariate());
        }
        return explained.size() == 1
                ? byCovariates(outcome, sample, explained)
                : overTime(outcome, sample.panel().units(), explained);
    }

    private static Subject overTime(Outcome outcome, int units, List<Integer> explained) {
        int periods = outcome.cells().size();
        int groups = (int) Math.max(1, Math.min(MOST_PERIOD_GROUPS, (long) units * explained.size() / CELLS_A_GROUP));
        List<Tally> tallies = new ArrayList<>(List.of(levels(outcome, Grouping.byPeriod(explained, groups))));
        if (!outcome.isDiscrete()) {
            tallies.add(Autocorrelations.of(outcome.name(), periods));
        } else if (outcome.levels().size() <= MOST_LEVELS) {
            tallies.add(levels(outcome, Grouping.byLastLevel(outcome)));
            if (outcome.levels().size() == 2) {
                // A lag matches the transitions by itself; the period before shows what lasts longer.
                tallies.add(levels(outcome, Grouping.byLastTwoLevels(outcome)));
            }
            tallies.add(Spells.of(outcome.name(), outcome.levels(), periods));
        }
        return new Subject(OutcomePath.expressions(outcome, List.of()), tallies, false);
    }

    private static Subject byCovariates(Outcome outcome, Sample sample, List<Integer> explained) {
        List<Covariate> covariates = sample.covariates().stream()
                .filter(covariate ->
                        explained.stream().anyMatch(t -> !(covariate.at(t).node() instanceof Node.Constant)))
                .toList();
        List<Expr> columns = covariates.stream()
                .flatMap(covariate -> covariate.values().stream())
                .toList();
        List<Expr> sampled = covariates.stream()
                .flatMap(covariate -> explained.stream().map(covariate::at))
                .toList();
        double[][] values = sampled.isEmpty() ? new double[0][] : sample.values(sampled, UNITS_FOR_QUINTILES);
        List<Tally> tallies = new ArrayList<>();
        for (int k = 0; k < covariates.size(); k++) {
            double[] pooled = Arrays.stream(values, k * explained.size(), (k + 1) * explained.size())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            Grouping grouping = Grouping.byCovariate(covariates.get(k).label(), k, pooled);
            if (grouping.labels().size() > 1) {
                tallies.add(levels(outcome, grouping));
            }
        }
        return tallies.isEmpty()
                ? new Subject(
                        OutcomePath.expressions(outcome, List.of()), List.of(levels(outcome, Grouping.whole())), false)
                : new Subject(OutcomePath.expressions(outcome, columns), tallies, true);
    }

    private static Tally levels(Outcome outcome, Grouping grouping) {
        return outcome.isDiscrete()
                ? new Shares(outcome.name(), outcome.levels(), grouping)
                : new MeanCurves(outcome.name(), grouping);
    }
}

package org.gii.matching;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;

/**
 * The means of the outcomes, and their trends in each covariate and in time. The search matches these first. To squares
 * and products, a mean that is far off looks like a large variance, so with them the variances and loadings would grow
 * to explain it, and keep whatever signs they took on the way.
 */
final class Means {
    private Means() {}

    static AuxiliaryModel of(Sample sample) {
        int periods = sample.panel().periods();
        List<List<Expr>> regressors = new ArrayList<>();
        sample.covariates().stream().map(Covariate::values).forEach(regressors::add);
        if (periods > 1) {
            regressors.add(IntStream.range(0, periods).mapToObj(Expr::constant).toList());
        }
        List<Expr> totals = new ArrayList<>();
        for (List<Expr> values : regressors) {
            totals.add(Expr.sum(values.stream().map(Expr::orZero).toList()));
            totals.add(Expr.sum(values.stream().map(Expr::isKnown).toList()));
        }
        List<Part> parts = sample.outcomes().stream()
                .flatMap(outcome -> IntStream.range(
                                outcome.isDiscrete() ? 1 : 0,
                                Math.max(1, outcome.levels().size()))
                        .mapToObj(level -> new Part(outcome, level)))
                .toList();
        for (Part part : parts) {
            totals.add(part.total(0, t -> Choice.ALWAYS));
            totals.add(Expr.sum(part.outcome().cells().stream()
                    .map(cell -> cell.explained().times(cell.seen()))
                    .toList()));
        }
        double[] sums = sample.sum(totals);
        double[] means = IntStream.range(0, sums.length / 2)
                .mapToDouble(k -> sums[2 * k + 1] > 0 ? sums[2 * k] / sums[2 * k + 1] : 0)
                .toArray();

        Map<String, Expr> statistics = new LinkedHashMap<>();
        for (int p = 0; p < parts.size(); p++) {
            double mean = means[regressors.size() + p];
            statistics.put("mean " + p, parts.get(p).total(mean, t -> Choice.ALWAYS));
            for (int k = 0; k < regressors.size(); k++) {
                List<Expr> values = regressors.get(k);
                double centre = means[k];
                statistics.put(
                        "mean " + p + " by " + k,
                        parts.get(p)
                                .total(mean, t -> values.get(t).minus(centre).orZero()));
            }
        }
        return AuxiliaryModel.moments(statistics);
    }

    /** A number, or one level of a choice. */
    private record Part(Outcome outcome, int level) {
        /** Returns the sum over the periods of the deviation from a mean, where it is seen, times a regressor. */
        Expr total(double mean, IntFunction<Expr> regressor) {
            return Expr.sum(outcome.explainedPeriods().stream()
                    .map(t -> {
                        Outcome.Cell cell = outcome.cells().get(t);
                        return cell.explained()
                                .times(regressor.apply(t))
                                .times(cell.parts().get(level).minus(cell.seen().times(mean)));
                    })
                    .toList());
        }
    }
}

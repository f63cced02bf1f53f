package org.gii.auxiliary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Regressor;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;

/**
 * The regressors of the default auxiliary models, derived from the model and the data: the covariates, the period's
 * earlier outcomes, a few lags of both, and their means over the whole past, which a random effect needs.
 */
final class Regressors {
    /** The first two periods have coefficients of their own, since they have little past. */
    static final int SPANS = 3;

    private static final int MOST_LAGS = 3;
    private static final int ENOUGH_REGRESSORS = 36;

    /** With so few covariates, a cross-section affords all their products. */
    private static final int FEW = 4;

    private final List<Outcome> outcomes;
    private final List<Covariate> covariates;
    private final int periods;
    private final int lags;
    private final List<Map<String, Expr>> pasts = new ArrayList<>();

    Regressors(Sample sample) {
        outcomes = sample.outcomes();
        covariates = StandardCovariates.of(sample);
        periods = sample.panel().periods();
        long perLag = covariates.stream().filter(Covariate::changes).count()
                + outcomes.stream()
                        .mapToLong(outcome -> Span.parts(outcome).count())
                        .sum();
        lags = (int) Math.max(1, Math.min(MOST_LAGS, (ENOUGH_REGRESSORS - covariates.size()) / perLag));
        Map<String, Expr> totals = new LinkedHashMap<>();
        for (int t = 0; t < periods; t++) {
            pasts.add(past(t, totals));
        }
    }

    /** Tells whether the regressors include the products of the covariates. */
    boolean hasProducts() {
        return periods == 1 && covariates.size() <= FEW;
    }

    List<Covariate> covariates() {
        return covariates;
    }

    /** Returns the covariates in a period. */
    Map<String, Expr> current(int period) {
        Map<String, Expr> current = new LinkedHashMap<>();
        covariates.forEach(covariate -> current.put(covariate.label(), covariate.at(period)));
        return current;
    }

    /** Returns the regressors of an outcome in a period, by label. */
    Map<String, Expr> regressors(int outcome, int period) {
        Map<String, Expr> regressors = new LinkedHashMap<>(Map.of(Regressor.INTERCEPT, Choice.ALWAYS));
        regressors.putAll(current(period));
        for (int a = 0; hasProducts() && a < covariates.size(); a++) {
            for (Covariate other : covariates.subList(a, covariates.size())) {
                regressors.put(
                        covariates.get(a).label() + ":" + other.label(),
                        covariates.get(a).at(0).times(other.at(0)));
            }
        }
        Outcome own = outcomes.get(outcome);
        List<Choice> available = own.cells().get(period).available();
        for (int j = 0; j < available.size(); j++) {
            regressors.put("no " + own.label(j), available.get(j).not());
        }
        outcomes.subList(0, outcome).forEach(earlier -> regressors.putAll(parts(earlier, period, 0)));
        regressors.putAll(pasts.get(period));
        return regressors;
    }

    /** Returns the outcomes of the period before. */
    Map<String, Expr> lastOutcomes(int period) {
        Map<String, Expr> last = new LinkedHashMap<>();
        outcomes.forEach(outcome ->
                parts(outcome, period, 1).forEach((label, value) -> last.put(lagged(label, 1), value)));
        return last;
    }

    static String lagged(String label, int lag) {
        return "lag(" + label + (lag == 1 ? "" : ", " + lag) + ")";
    }

    /** Returns the lags and the means over the past, and brings the running totals up to the period. */
    private Map<String, Expr> past(int period, Map<String, Expr> totals) {
        Map<String, Expr> past = new LinkedHashMap<>();
        for (int lag = 1; lag <= Math.min(lags, period); lag++) {
            Map<String, Expr> values = new LinkedHashMap<>();
            for (Outcome outcome : outcomes) {
                values.putAll(parts(outcome, period, lag));
            }
            if (lag == 1) {
                Choice linked = outcomes.stream()
                        .map(outcome -> outcome.cells().get(period).restart().not())
                        .reduce(Choice.ALWAYS, Choice::and);
                totals.replaceAll((label, total) -> total.isExogenous() ? total : linked.times(total));
            }
            for (Covariate covariate : covariates) {
                if (covariate.changes()) {
                    values.put(covariate.label(), covariate.at(period - lag));
                }
            }
            for (Map.Entry<String, Expr> value : values.entrySet()) {
                past.put(lagged(value.getKey(), lag), value.getValue());
                if (lag == 1) {
                    totals.merge(value.getKey(), value.getValue(), Expr::plus);
                }
            }
        }
        if (period > lags) {
            totals.forEach((label, total) -> past.put("past mean of " + label, total.times(1.0 / period)));
        }
        if (period >= SPANS) {
            past.put("trend", Expr.constant(1.0 / SPANS - 1.0 / (period + 1)));
        }
        return past;
    }

    /** Returns an outcome's parts some periods back, and whether it is missing there. */
    private static Map<String, Expr> parts(Outcome outcome, int period, int lag) {
        Outcome.Cell cell = outcome.past(period, lag);
        Map<String, Expr> parts = new LinkedHashMap<>();
        Span.parts(outcome)
                .forEach(part -> parts.put(outcome.label(part), cell.parts().get(part)));
        if (!cell.seen().isConstant(0)) {
            parts.put("missing " + outcome.name(), cell.seen().not());
        }
        return parts;
    }
}

package org.gii.auxiliary;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.expr.Operator;
import org.gii.api.formula.Regressor;
import org.gii.api.sample.Covariate;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.auxiliary.sur.Method;
import org.gii.auxiliary.sur.Regressions;
import org.gii.auxiliary.sur.SystemSpec;

/**
 * The auxiliary models #1 to #4 of the paper's section 6, for any covariates. A lag that the data lack drops out, which
 * gives the paper's variants for the first periods and for Model 3.
 */
@AutoService(AuxiliaryType.class)
public final class PaperType implements AuxiliaryType {
    private static final Option<Integer> NUMBER = Option.integer(
                    "number", 1, 4, "which of the paper's four, from the simplest to the richest")
            .orElse(3);
    private static final int MOST_PRODUCTS = 300;

    /** For each number: the lags of the outcome and of the covariates, and the period q from which all share coefficients. */
    private static final int[] OUTCOME_LAGS = {1, 1, 3, 4};

    private static final int[] COVARIATE_LAGS = {0, 1, 2, 3};
    private static final int[] SHARED_FROM = {1, 2, 4, 5};

    @Override
    public String name() {
        return "paper";
    }

    @Override
    public String description() {
        return "the paper's linear probability models: lags in a panel, polynomials in a cross-section";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(NUMBER);
    }

    @Override
    public AuxiliaryModel create(Options options, Sample sample) {
        int number = options.get(NUMBER);
        List<SystemSpec> systems = new ArrayList<>();
        for (Outcome outcome : sample.outcomes()) {
            for (Span span : Span.of(outcome, SHARED_FROM[number - 1])) {
                systems.add(span.regression(
                        outcome,
                        t -> sample.panel().periods() == 1
                                ? polynomial(options, sample)
                                : lags(sample, outcome, number, t)));
            }
        }
        return new Regressions(systems, sample, Method.OLS, true, true);
    }

    private static Map<String, Expr> lags(Sample sample, Outcome own, int number, int period) {
        Map<String, Expr> regressors = new LinkedHashMap<>(Map.of(Regressor.INTERCEPT, Choice.ALWAYS));
        for (Covariate covariate : sample.covariates()) {
            regressors.put(covariate.label(), covariate.at(period));
            if (number >= 3 && period == own.explainedPeriods().get(0)) {
                regressors.put(covariate.label() + "^3", covariate.at(period).pow(3));
            }
        }
        for (int lag = 1; lag <= OUTCOME_LAGS[number - 1]; lag++) {
            for (Outcome outcome : sample.outcomes()) {
                for (int part : Span.parts(outcome).toArray()) {
                    regressors.put(
                            Regressors.lagged(outcome.label(part), lag),
                            outcome.past(period, lag).parts().get(part));
                }
            }
            for (Covariate covariate : sample.covariates()) {
                if (covariate.changes() && lag <= COVARIATE_LAGS[number - 1]) {
                    regressors.put(Regressors.lagged(covariate.label(), lag), covariate.at(period - lag));
                }
            }
        }
        return regressors;
    }

    /** Returns all products of up to {@code number} covariates; #2 also has those of three different ones. */
    private static Map<String, Expr> polynomial(Options options, Sample sample) {
        int number = options.get(NUMBER);
        List<Covariate> covariates = sample.covariates();
        Map<String, Expr> regressors = new LinkedHashMap<>(Map.of(Regressor.INTERCEPT, Choice.ALWAYS));
        List<List<Integer>> products = List.of(List.of());
        for (int degree = 1; degree <= (number == 2 ? 3 : number); degree++) {
            products = products.stream()
                    .flatMap(product -> IntStream.range(
                                    product.isEmpty() ? 0 : product.get(product.size() - 1), covariates.size())
                            .mapToObj(next -> Stream.concat(product.stream(), Stream.of(next))
                                    .toList()))
                    .toList();
            for (List<Integer> product : products) {
                if (degree <= number || Set.copyOf(product).size() == degree) {
                    regressors.put(
                            product.stream().map(k -> covariates.get(k).label()).collect(Collectors.joining(":")),
                            Expr.of(
                                    Operator.HOLD,
                                    product.stream()
                                            .map(k -> covariates.get(k).at(0))
                                            .reduce(Expr::times)
                                            .orElseThrow()));
                }
            }
            if (regressors.size() > MOST_PRODUCTS) {
                throw options.error(
                        NUMBER,
                        covariates.size() + " covariates have more than " + MOST_PRODUCTS
                                + " such products; take a lower number, or type = \"regression\"");
            }
        }
        return regressors;
    }
}

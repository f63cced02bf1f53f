package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.Design;
import org.gii.api.formula.Formula;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.Terms;
import org.gii.api.model.Model;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.ModelType;
import org.gii.api.model.Observation;
import org.gii.api.model.Period;
import org.gii.api.sample.CrossProducts;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * Heckman's selection model: a number is seen only where a probit says so, and their errors are correlated. If the
 * outcome is a term of the selection formula, its latent value enters, as the wage does in the paper's Model 5.
 */
@AutoService(ModelType.class)
public final class Selection implements ModelType {
    private static final Option<Formula> SELECTION =
            Formula.option("selection", 1, "whether the outcome is seen ~ terms, among which may be the outcome");
    private static final Option<Formula> OUTCOME = Formula.option("outcome", 1, "the outcome ~ terms");

    @Override
    public String name() {
        return "selection";
    }

    @Override
    public String description() {
        return "a number that is seen only for those who make a binary choice (Heckman)";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SELECTION, OUTCOME);
    }

    @Override
    public Model create(Options options, Panel data) {
        Formula selection = options.get(SELECTION);
        Formula outcome = options.get(OUTCOME);
        Predicate<List<Syntax>> isOutcome = product -> product.size() == 1
                && product.get(0).key().equals(outcome.response().key());
        Terms exogenous = new Terms(
                selection.terms().intercept(),
                selection.terms().products().stream().filter(isOutcome.negate()).toList());
        Set<String> responses = new HashSet<>(Dynamics.columnsIn(selection.response()));
        responses.addAll(Dynamics.columnsIn(outcome.response()));
        Map.of(SELECTION, exogenous, OUTCOME, outcome.terms()).forEach((key, terms) -> {
            for (Syntax factor : terms.factors()) {
                if (!Collections.disjoint(responses, Dynamics.columnsIn(factor))) {
                    throw options.error(
                            key,
                            factor.text() + " depends on an outcome. Only "
                                    + outcome.response().text()
                                    + " itself can be a term, of the selection formula; for more, use type = \"equations\"");
                }
            }
        });
        Optional<String> feedback = selection.terms().products().stream()
                .filter(isOutcome)
                .map(product -> product.get(0).text())
                .findFirst();
        return new Equations(selection.response(), exogenous, outcome, feedback, data);
    }

    /**
     * The two equations.
     *
     * @param feedback the outcome's name as a term of the selection formula, if it is one
     */
    private record Equations(Syntax selected, Terms selection, Formula outcome, Optional<String> feedback, Panel fitted)
            implements Model {
        @Override
        public void define(ModelBuilder model) {
            Panel panel = model.data();
            DataScope data = scope(panel);
            Design design = design(panel);
            for (Period t : model.periods()) {
                Expr index = LinearIndex.of(model, t, design.regressors(selection, t.index()), "selection:", "");
                Expr weight = feedback.map(term -> model.parameter("selection:" + term, 0))
                        .orElse(Choice.NEVER);
                Expr mean = LinearIndex.of(model, t, design.regressors(outcome.terms(), t.index()), "outcome:", "");
                Expr sigma = model.parameter("sigma", 1, Bounds.POSITIVE);
                Expr rho = model.parameter("rho", 0, Bounds.between(-1, 1));
                Expr own = t.normal("eta1");
                Expr common = t.normal("eta2");
                Expr value = mean.plus(
                                sigma.times(Choice.ALWAYS.minus(rho.times(rho)).sqrt())
                                        .times(own))
                        .plus(sigma.times(rho).times(common));
                Choice seen = (feedback.isEmpty() ? index : index.plus(weight.times(value)))
                        .plus(common)
                        .isPositive();
                t.observe(
                        Responses.reading(Observation.binary(selected.text(), seen), selected, panel, data, t.index()));
                t.observe(Responses.reading(
                        Observation.continuous(outcome.response().text(), value, seen),
                        outcome.response(),
                        panel,
                        data,
                        t.index()));
            }
        }

        @Override
        public Map<String, Double> startValues(Sample sample) {
            matrix(sample, selection, sample.outcomes().get(0), cell -> cell.explained())
                    .requireDistinct("model.selection", "is constant");
            DesignMatrix seen = matrix(
                    sample,
                    outcome.terms(),
                    sample.outcomes().get(1),
                    cell -> cell.explained().and(cell.seen()));
            seen.requireDistinct("model.outcome", "is constant");
            Map<String, Double> starts = seen.leastSquares("outcome:");
            starts.put(
                    "selection:" + Regressor.INTERCEPT,
                    -LinearIndex.probit(SingleIndexModel.cumulativeShares(sample)[0]));
            return starts;
        }

        private DesignMatrix matrix(
                Sample sample, Terms terms, Outcome response, Function<Outcome.Cell, Choice> weight) {
            Design design = design(sample.panel());
            List<CrossProducts.Row> rows = new ArrayList<>();
            for (Outcome.Cell cell : response.cells()) {
                List<Expr> columns = new ArrayList<>(LinearIndex.values(design.regressors(terms, rows.size())));
                columns.add(cell.value());
                rows.add(new CrossProducts.Row(weight.apply(cell), columns));
            }
            return new DesignMatrix(sample, LinearIndex.labels(design.regressors(terms, 0)), rows);
        }

        private DataScope scope(Panel panel) {
            return new DataScope(panel, fitted, (unit, period) -> true);
        }

        private Design design(Panel panel) {
            return new Design(scope(panel), Collections.nCopies(panel.periods(), Choice.ALWAYS));
        }
    }
}

package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.DataValues;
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
 * Heckman's selection model: an outcome is seen only where a probit says so, and their errors are correlated. If the
 * outcome is a term of the selection formula, its latent value enters, as the wage does in the paper's Model 5.
 */
@AutoService(ModelType.class)
public final class SampleSelection implements ModelType {
    private static final Option<Formula> SELECTION =
            Formula.option("selection", 1, "whether the outcome is seen ~ terms, among which may be the outcome");
    private static final Option<Formula> OUTCOME = Formula.option("outcome", 1, "the outcome ~ terms");
    private static final Option<OutcomeType> OUTCOME_TYPE = Option.choice(
            "outcome-type",
            OutcomeType.class,
            "a number, or a binary choice with a probit of its own; by default the second if all its values are 0 or 1");
    private static final Option<List<Dynamics.Errors>> ERRORS = Option.choice(
                    Dynamics.ERRORS.name(),
                    Dynamics.Errors.class,
                    "for panels: correlated random effects (sigma_u, rho_u), AR(1) errors (ar1), or both")
            .list();

    private enum OutcomeType {
        NUMBER,
        BINARY
    }

    @Override
    public String name() {
        return "selection";
    }

    @Override
    public String description() {
        return "a number or a binary outcome that is seen only for those who make a binary choice (Heckman)";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SELECTION, OUTCOME, OUTCOME_TYPE, ERRORS);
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
        Set<Dynamics.Errors> errors = Set.copyOf(options.find(ERRORS).orElse(List.of()));
        if (data.periods() == 1 && !errors.isEmpty()) {
            throw options.error(ERRORS, Dynamics.NEEDS_PANEL);
        }
        Dynamics dynamics = new Dynamics(
                outcome.response().text(), 0, false, errors, Dynamics.Ar1Start.STATIONARY, Dynamics.Initial.CONDITION);
        boolean evident = !options.has(OUTCOME_TYPE) && isZeroOrOne(outcome.response(), data);
        boolean binary = evident || options.find(OUTCOME_TYPE).orElse(OutcomeType.NUMBER) == OutcomeType.BINARY;
        return new Equations(selection.response(), exogenous, outcome, binary, evident, dynamics, feedback, data);
    }

    private static boolean isZeroOrOne(Syntax response, Panel data) {
        if (response.kind() == Syntax.Kind.NAME && !data.has(response.symbol())) {
            return false;
        }
        double[] values = IntStream.range(0, data.periods())
                .mapToObj(t -> new DataValues(data).of(Responses.value(response, data, new DataScope(data), t)))
                .flatMapToDouble(Arrays::stream)
                .filter(value -> !Double.isNaN(value))
                .toArray();
        return values.length > 0 && Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
    }

    /**
     * The two equations.
     *
     * @param guessed whether only the data say that the outcome is binary
     * @param feedback the outcome's name as a term of the selection formula, if it is one
     */
    private record Equations(
            Syntax selected,
            Terms selection,
            Formula outcome,
            boolean binary,
            boolean guessed,
            Dynamics dynamics,
            Optional<String> feedback,
            Panel fitted)
            implements Model {
        @Override
        public boolean isFamily() {
            return true;
        }

        @Override
        public void define(ModelBuilder model) {
            Panel panel = model.data();
            DataScope data = scope(panel);
            Design design = design(panel);
            if (guessed) {
                model.warn(
                        outcome.response().text()
                                + " is always 0 or 1, so it has a probit of its own, where gii 0.1.0 fitted it as a number. Set outcome-type = \"binary\" to confirm this, or \"number\" for the linear model.");
            }
            // The coefficients come first in the result.
            for (Regressor regressor : LinearIndex.free(design.regressors(selection, 0))) {
                model.parameter("selection:" + regressor.label(), 0);
            }
            Expr weight = feedback.map(term -> model.parameter("selection:" + term, 0))
                    .orElse(Choice.NEVER);
            LinearIndex.free(design.regressors(outcome.terms(), 0))
                    .forEach(regressor -> model.parameter("outcome:" + regressor.label(), 0));
            Expr sigma = binary ? Choice.ALWAYS : model.parameter("sigma", 1, Bounds.POSITIVE);
            Expr rho = model.parameter("rho", 0, Bounds.between(-1, 1));
            ErrorProcess ownError = new ErrorProcess(model, dynamics, "", false, "ar1");
            ErrorProcess commonError = new ErrorProcess(model, dynamics, "", false, "ar1");
            List<Expr> effects = effects(model);
            for (Period t : model.periods()) {
                Expr index = LinearIndex.of(model, t, design.regressors(selection, t.index()), "selection:", "");
                Expr mean = LinearIndex.of(model, t, design.regressors(outcome.terms(), t.index()), "outcome:", "");
                Expr own = ownError.next(t.index(), t.normal("eta1"), Choice.ALWAYS);
                Expr common = commonError.next(t.index(), t.normal("eta2"), Choice.ALWAYS);
                Expr value = mean.plus(effects.get(1))
                        .plus(sigma.times(Choice.ALWAYS.minus(rho.times(rho)).sqrt())
                                .times(own))
                        .plus(sigma.times(rho).times(common));
                Choice seen = (feedback.isEmpty() ? index : index.plus(weight.times(value)))
                        .plus(effects.get(0))
                        .plus(common)
                        .isPositive();
                String name = outcome.response().text();
                t.observe(
                        Responses.reading(Observation.binary(selected.text(), seen), selected, panel, data, t.index()));
                t.observe(Responses.reading(
                        binary
                                ? Observation.binary(name, value.isPositive()).seenWhere(seen)
                                : Observation.continuous(name, value, seen),
                        outcome.response(),
                        panel,
                        data,
                        t.index()));
            }
        }

        /** Returns the random effects of the selection and of the outcome. */
        private List<Expr> effects(ModelBuilder model) {
            if (!dynamics.errors().contains(Dynamics.Errors.RANDOM_EFFECT)) {
                return List.of(Choice.NEVER, Choice.NEVER);
            }
            Expr first =
                    model.parameter("selection:sigma_u", 0.7, Bounds.POSITIVE).times(model.normal("u1"));
            Expr spread = model.parameter("outcome:sigma_u", 0.7, Bounds.POSITIVE);
            Expr correlation = model.parameter("rho_u", 0, Bounds.between(-1, 1));
            Expr second = spread.times(correlation
                    .times(model.normal("u1"))
                    .plus(Choice.ALWAYS
                            .minus(correlation.times(correlation))
                            .sqrt()
                            .times(model.normal("u2"))));
            model.trait("selection:effect", first);
            model.trait("outcome:effect", second);
            return List.of(first, second);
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
            Map<String, Double> starts = binary ? new HashMap<>() : seen.leastSquares("outcome:");
            starts.put("outcome:sigma_u", starts.getOrDefault("sigma", 1.0) / 2);
            starts.put(
                    "selection:" + Regressor.INTERCEPT,
                    -ErrorShape.NORMAL.quantile(SingleIndexModel.cumulativeShares(sample)[0]));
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

package org.gii.models.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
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
import org.gii.api.model.Observation;
import org.gii.api.model.Period;
import org.gii.api.sample.CrossProducts;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * A model with one latent variable in each period, x′b + error, of which a {@link Link} makes the outcome. The paper's
 * Models 1 to 3 are its binary cases.
 */
final class SingleIndexModel implements Model {
    static final Option<Formula> FORMULA = Formula.option("formula", 1, "outcome ~ terms, in the style of R");

    private final Formula formula;
    private final Dynamics dynamics;
    private final Heterogeneity heterogeneity;
    private final Link link;
    private final StopLevels stops;
    private final Panel fitted;
    private final Terms terms;
    private final Terms initialTerms;

    /** How the latent variable becomes the outcome. */
    interface Link {
        Past.Coding coding();

        /** Tells whether the link has a location of its own, in place of an intercept. */
        default boolean absorbsIntercept() {
            return false;
        }

        /** Tells whether the latent variable has an error of its own in each period. */
        default boolean hasInnovation() {
            return true;
        }

        /** Returns a period's innovation, before it is scaled. */
        default Expr innovation(Period t) {
            return ErrorShape.NORMAL.draw(t);
        }

        /** Returns the standard deviation of the innovations; the prefix names the equation. */
        default Expr scale(ModelBuilder model, String prefix) {
            return Choice.ALWAYS;
        }

        /** Returns the link's own parameters, such as cut points. */
        default List<Expr> own(ModelBuilder model, String prefix) {
            return List.of();
        }

        Observation observe(Period t, String name, Expr latent, List<Expr> own);

        /** Returns start values, given the design matrix with the recorded outcome as its response. */
        Map<String, Double> startValues(Sample sample, DesignMatrix design);
    }

    SingleIndexModel(Options options, Panel fitted, Link link) {
        this.formula = options.get(FORMULA);
        this.dynamics = Dynamics.of(options, FORMULA, fitted);
        this.heterogeneity = Heterogeneity.of(options);
        this.link = link;
        this.stops = StopLevels.of(options, FORMULA, link.coding().labels());
        this.fitted = fitted;
        this.terms = new Terms(
                formula.terms().intercept() || link.absorbsIntercept(),
                formula.terms().products());
        this.initialTerms = withoutLags(terms);
        if (link.hasInnovation()) {
            dynamics.requireEffectApart(options, fitted);
        }
        if (link.absorbsIntercept() && formula.response().kind() != Syntax.Kind.NAME) {
            throw options.error(FORMULA, "an ordered outcome must be a plain column");
        }
    }

    /** Returns the options of a family with some of its own. */
    static List<Option<?>> options(Option<?>... own) {
        return Dynamics.options(List.of(FORMULA), own);
    }

    /** Returns the terms that can be known in a unit's first period. */
    static Terms withoutLags(Terms terms) {
        return new Terms(
                terms.intercept(),
                terms.products().stream()
                        .filter(product -> product.stream()
                                .flatMap(factor -> factor.pieces().stream())
                                .noneMatch(piece -> piece.isCall("lag")))
                        .toList());
    }

    @Override
    public boolean isFamily() {
        return true;
    }

    @Override
    public void define(ModelBuilder model) {
        DataScope data = dynamics.scope(model.data(), fitted);
        List<Expr> recorded = recorded(model.data(), data);
        Timeline timeline = timeline(data, recorded);
        Past past = new Past(dynamics, link.coding());
        Design design = new Design(past.scope(data), timeline.explained());
        Design initialDesign = new Design(data, timeline.explained());
        dynamics.warn(model);
        if (dynamics.initial() == Dynamics.Initial.SIMULATE
                && recorded.get(0).isKnown().isConstant(1)) {
            model.warn(
                    "No unit has early rows with " + dynamics.outcome()
                            + " missing, so there is nothing to simulate and the fit is that of"
                            + " initial = \"zero\". Add a row, with the covariates, for each period before the first observed one.");
        }

        Coefficients coefficients = new Coefficients(model, heterogeneity, data);
        LinearIndex.labels(regressors(design, terms, 0)).forEach(coefficients::of);
        coefficients.requireAllUsed();
        Expr shift = link.absorbsIntercept() ? coefficients.classShift() : Choice.NEVER;
        List<Expr> usual = link.own(model, "");
        Expr scale = link.scale(model, "");
        ErrorProcess errors = new ErrorProcess(model, dynamics, "");
        for (Period t : model.periods()) {
            Timeline.Phase phase = timeline.at(t.index());
            Expr error = errors.next(t.index(), link.innovation(t), phase.begun());
            Expr latent = LinearIndex.of(coefficients::of, t, regressors(design, terms, t.index()), "", "")
                    .plus(shift)
                    .plus(errors.effect())
                    .plus(scale.times(error));
            List<Expr> own = usual;
            Expr otherwise = Expr.constant(Double.NaN);
            if (dynamics.initial() == Dynamics.Initial.HECKMAN) {
                Expr index =
                        LinearIndex.of(model, t, regressors(initialDesign, initialTerms, t.index()), "initial:", "");
                List<Expr> initial = link.own(model, "initial:");
                Expr first = index.plus(errors.initialEffect(model, ""))
                        .plus(link.scale(model, "initial:").times(error));
                otherwise = phase.initial().select(first, otherwise);
                own = IntStream.range(0, usual.size())
                        .mapToObj(c -> phase.initial().select(initial.get(c), usual.get(c)))
                        .toList();
            }
            Observation observation = link.observe(
                    t, dynamics.outcome(), dynamics.isDynamic() ? phase.main().select(latent, otherwise) : latent, own);
            boolean plain = formula.response().kind() == Syntax.Kind.NAME;
            List<Expr> outcome = t.observe(
                    (plain ? observation : observation.recordedAs(recorded.get(t.index()))).givenWhere(phase.given()));
            past.add(outcome, phase);
            stops.apply(t, outcome);
        }
    }

    @Override
    public Map<String, Double> startValues(Sample sample) {
        DataScope data = dynamics.scope(sample.panel(), fitted);
        List<Expr> recorded = recorded(sample.panel(), data);
        Timeline timeline = timeline(data, recorded);
        Design design = new Design(data, timeline.explained());
        Outcome outcome = sample.outcomes().get(0);
        List<CrossProducts.Row> rows = new ArrayList<>();
        List<CrossProducts.Row> offsets = new ArrayList<>();
        for (int t = 0; t < recorded.size(); t++) {
            List<Expr> columns = new ArrayList<>(LinearIndex.values(design.regressors(terms, t)));
            Expr offset = LinearIndex.offset(design.regressors(terms, t));
            Choice explained =
                    outcome.cells().get(t).explained().and(timeline.at(t).main());
            columns.add(recorded.get(t));
            rows.add(new CrossProducts.Row(explained, columns));
            offsets.add(new CrossProducts.Row(explained, List.of(offset)));
        }
        DesignMatrix matrix = new DesignMatrix(sample, LinearIndex.labels(design.regressors(terms, 0)), rows);
        matrix.requireDistinct("model.formula", "is constant");
        Map<String, Double> starts = new HashMap<>(link.startValues(sample, matrix));
        if (terms.factors().stream().anyMatch(factor -> factor.isCall("offset"))) {
            double mean = new CrossProducts(offsets).means(sample)[0];
            starts.replaceAll((name, start) ->
                    name.equals(Regressor.INTERCEPT) ? start - mean : link.absorbsIntercept() ? start + mean : start);
        }
        Map.copyOf(starts).forEach((name, start) -> starts.put("initial:" + name, start));
        double size = Heterogeneity.SHARE_OF_SPREAD * starts.getOrDefault("sigma", 1.0);
        Map<String, Double> steps = matrix.coefficientsFor(size, "");
        if (link.absorbsIntercept()) {
            steps.remove(Regressor.INTERCEPT);
        }
        return heterogeneity.startValues(starts, steps);
    }

    /** Returns the share of the explained observations at or below each level of a sample's first outcome. */
    static double[] cumulativeShares(Sample sample) {
        Outcome outcome = sample.outcomes().get(0);
        double[] shares = sample.sum(IntStream.range(0, outcome.levels().size())
                .mapToObj(j -> Expr.sum(outcome.cells().stream()
                        .map(cell -> cell.explained().times(cell.parts().get(j)))
                        .toList()))
                .toList());
        Arrays.parallelPrefix(shares, Double::sum);
        return Arrays.stream(shares)
                .map(total -> total / shares[shares.length - 1])
                .toArray();
    }

    private List<Regressor> regressors(Design design, Terms of, int period) {
        List<Regressor> regressors = design.regressors(of, period);
        return link.absorbsIntercept() ? regressors.subList(1, regressors.size()) : regressors;
    }

    /** Returns the outcome in the data, or its code; it is unknown if the data lack it, as for prediction. */
    private List<Expr> recorded(Panel panel, DataScope data) {
        boolean plain = formula.response().kind() == Syntax.Kind.NAME;
        // A model that conditions on its outcome cannot do without the column.
        boolean needed = (dynamics.isDynamic() && dynamics.initial() != Dynamics.Initial.SIMULATE)
                || panel.has(dynamics.outcome());
        return IntStream.range(0, panel.periods())
                .mapToObj(t -> !plain
                        ? Responses.value(formula.response(), panel, data, t)
                        : needed ? Expr.data(panel.variable(dynamics.outcome()), t) : Expr.constant(Double.NaN))
                .toList();
    }

    private Timeline timeline(DataScope data, List<Expr> recorded) {
        List<Choice> always = Collections.nCopies(recorded.size(), Choice.ALWAYS);
        Function<Terms, Timeline.Terms> known = of -> {
            Design[] design = new Design[1];
            return (t, hasOutcome) -> {
                if (design[0] == null) {
                    design[0] = new Design(
                            OutcomeScope.presence(
                                    data,
                                    dynamics,
                                    link.coding().labels(),
                                    link.coding().categorical(),
                                    hasOutcome),
                            always);
                }
                return LinearIndex.known(design[0].regressors(of, t));
            };
        };
        return new Timeline(
                dynamics, recorded.stream().map(Expr::isKnown).toList(), known.apply(terms), known.apply(initialTerms));
    }
}

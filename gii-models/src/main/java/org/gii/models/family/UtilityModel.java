package org.gii.models.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.data.Variable;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Design;
import org.gii.api.formula.Formula;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Scope;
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
 * The utilities of a choice among alternatives. In a panel each alternative but the base has its own random effect, and
 * all share one AR(1) coefficient.
 */
final class UtilityModel implements Model {
    private static final Option<Formula> FORMULA = Formula.option(
            "formula",
            3,
            "choice ~ traits of alternatives | traits of the chooser | traits of alternatives with a coefficient for each, as in R's mlogit");
    private static final Option<List<String>> ALTERNATIVES = Option.label(
                    "alternatives", "the alternatives, the base first; by default those in the data, in order")
            .list();
    private static final Option<String> AVAILABLE = Option.text(
            "available",
            "a variable that is 1 where an alternative can be chosen; by default it can wherever it has a row or, in wide data, any value");
    private static final int MOST_ALTERNATIVES = 30;
    private static final Terms NO_TERMS = new Terms(false, List.of());

    private final List<String> alternatives;
    private final Optional<String> availability;
    private final Dynamics dynamics;
    private final Heterogeneity heterogeneity;
    private final UtilityErrors.Declaration errorKind;
    private final Panel fitted;
    private final Past.Coding coding;
    private final Parts parts;
    private final StopLevels stops;

    /** The three parts of the formula. Only the chooser's has an intercept, which gives each alternative a constant. */
    private record Parts(Terms generic, Terms chooser, Terms specific) {
        Parts withoutLags() {
            return new Parts(
                    SingleIndexModel.withoutLags(generic),
                    SingleIndexModel.withoutLags(chooser),
                    SingleIndexModel.withoutLags(specific));
        }
    }

    /** The regressors of one alternative in one period; the base has none of the chooser's. */
    private record Row(List<Regressor> generic, List<Regressor> chooser, List<Regressor> specific) {
        Choice known() {
            return LinearIndex.known(generic).and(LinearIndex.known(chooser)).and(LinearIndex.known(specific));
        }
    }

    UtilityModel(Options options, Panel fitted, UtilityErrors.Declaration errorKind) {
        List<Terms> given = options.get(FORMULA).parts();
        this.alternatives = alternatives(options, fitted);
        this.errorKind = errorKind;
        this.heterogeneity = Heterogeneity.of(options);
        this.availability = options.find(AVAILABLE);
        this.dynamics = Dynamics.of(options, FORMULA, fitted);
        dynamics.requireEffectApart(options, fitted);
        this.fitted = fitted;
        this.stops = StopLevels.of(options, FORMULA, alternatives);
        this.coding = Past.Coding.of(alternatives, false);
        IntFunction<Terms> part = i -> i < given.size() ? given.get(i) : NO_TERMS;
        this.parts = new Parts(
                new Terms(true, part.apply(0).products()),
                new Terms(
                        given.stream().allMatch(Terms::intercept), part.apply(1).products()),
                new Terms(true, part.apply(2).products()));
    }

    /** Returns the options of a family with some of its own. */
    static List<Option<?>> options(Option<?>... own) {
        return Dynamics.options(
                List.of(FORMULA, ALTERNATIVES, SomeAlternatives.OPTION, AVAILABLE, StopLevels.OPTION), own);
    }

    /** Returns the rows to fit, given whether the errors of one period are independent. */
    static Table rowsToFit(Options options, Panel data, boolean independent) {
        if (options.has(ALTERNATIVES) && options.has(SomeAlternatives.OPTION)) {
            throw options.error(ALTERNATIVES, "model.among lists the alternatives already; remove one of the two");
        }
        Heterogeneity tastes = Heterogeneity.of(options);
        boolean plain = independent
                && options.get(Dynamics.ERRORS).isEmpty()
                && tastes.random().isEmpty()
                && tastes.classes() == 1;
        return SomeAlternatives.rows(options, options.get(FORMULA).response().text(), data, plain);
    }

    private static List<String> alternatives(Options options, Panel data) {
        Syntax response = options.get(FORMULA).response();
        if (response.kind() != Syntax.Kind.NAME) {
            throw options.error(FORMULA, "the choice must be a plain column");
        }
        List<String> alternatives = options.find(ALTERNATIVES)
                .or(() -> options.find(SomeAlternatives.OPTION))
                .orElseGet(() -> {
                    if (!data.alternatives().isEmpty()) {
                        return data.alternatives();
                    }
                    Column column = data.variable(response.text()).column();
                    return Arrays.stream(column.distinct())
                            .mapToObj(column::label)
                            .toList();
                });
        if (alternatives.size() < 2
                || alternatives.size() > MOST_ALTERNATIVES
                || Set.copyOf(alternatives).size() < alternatives.size()) {
            throw options.error(
                    ALTERNATIVES,
                    "there must be 2 to " + MOST_ALTERNATIVES + " different alternatives, but there are "
                            + alternatives.size());
        }
        return alternatives;
    }

    @Override
    public boolean isFamily() {
        return true;
    }

    @Override
    public void define(ModelBuilder model) {
        Layer layer = new Layer(model.data());
        Past past = new Past(dynamics, coding);
        Designs designs =
                layer.designs(past.scope(layer.data.chooser()), (j, t) -> past.level(t, j), layer.timeline.explained());
        dynamics.warn(model);
        Coefficients coefficients = new Coefficients(model, heterogeneity, layer.data.chooser());
        declare(coefficients, designs.rows(parts, 0));
        UtilityErrors shocks = errorKind.declare(model, dynamics, alternatives);
        List<ErrorProcess> errors = alternatives.stream()
                .skip(1)
                .map(name -> new ErrorProcess(model, dynamics, name + ":"))
                .toList();

        for (Period t : model.periods()) {
            Timeline.Phase phase = layer.timeline.at(t.index());
            List<Row> rows = designs.rows(parts, t.index());
            List<Row> initialRows = dynamics.initial() == Dynamics.Initial.HECKMAN
                    ? designs.rows(parts.withoutLags(), t.index())
                    : List.of();
            List<Expr> utilities = new ArrayList<>();
            for (int j = 0; j < alternatives.size(); j++) {
                Expr error = j == 0
                        ? Choice.NEVER
                        : errors.get(j - 1).next(t.index(), shocks.difference(t, j), phase.begun());
                Expr utility = index(coefficients::of, t, rows.get(j), j, "")
                        .plus(j == 0 ? Choice.NEVER : errors.get(j - 1).effect())
                        .plus(error);
                Expr otherwise = Expr.constant(Double.NaN);
                if (!initialRows.isEmpty()) {
                    Expr effect =
                            j == 0 ? Choice.NEVER : errors.get(j - 1).initialEffect(model, alternatives.get(j) + ":");
                    otherwise = phase.initial()
                            .select(
                                    index(name -> model.parameter(name, 0), t, initialRows.get(j), j, "initial:")
                                            .plus(effect)
                                            .plus(error),
                                    otherwise);
                }
                utilities.add(dynamics.isDynamic() ? phase.main().select(utility, otherwise) : utility);
            }
            List<Choice> available = layer.available.get(t.index());
            Observation observation = Observation.discrete(
                    dynamics.outcome(),
                    Category.highest(shocks.complete(t, phase, utilities, available), available),
                    alternatives);
            observation = layer.data.isMarked() ? observation.recordedAs(layer.data.recorded(t.index())) : observation;
            List<Expr> outcome = t.observe(observation.givenWhere(phase.given()));
            past.add(outcome, phase);
            stops.apply(t, outcome);
        }
        coefficients.requireAllUsed();
        layer.data.absences().forEach(model::note);
    }

    @Override
    public Map<String, Double> startValues(Sample sample) {
        Layer layer = new Layer(sample.panel());
        IntFunction<List<Regressor>> choices = t -> IntStream.range(0, alternatives.size())
                .mapToObj(j -> new Regressor(
                        alternatives.get(j), layer.data.recorded(t).is(j)))
                .toList();
        Scope chooser = new OutcomeScope(layer.data.chooser(), dynamics, true, layer.data::recorded, choices);
        Designs designs =
                layer.designs(chooser, (j, t) -> layer.data.recorded(t).is(j), layer.timeline.explained());
        List<Outcome.Cell> cells = sample.outcomes().get(0).cells();
        List<CrossProducts.Row> traits = new ArrayList<>();
        List<CrossProducts.Row> differences = new ArrayList<>();
        for (int t = 0; t < cells.size(); t++) {
            List<Row> rows = designs.rows(parts, t);
            Choice explained = cells.get(t).explained().and(layer.timeline.at(t).main());
            traits.add(new CrossProducts.Row(
                    explained, LinearIndex.values(rows.get(1).chooser())));
            for (int j = 1; j < rows.size(); j++) {
                for (int other : new TreeSet<>(List.of(0, j - 1))) {
                    Choice both = explained
                            .and(cells.get(t).available().get(j))
                            .and(cells.get(t).available().get(other));
                    differences.add(new CrossProducts.Row(both, difference(rows, j, other)));
                }
            }
        }
        Row first = designs.rows(parts, 0).get(1);
        DesignMatrix chooserMatrix = new DesignMatrix(sample, LinearIndex.labels(first.chooser()), traits);
        chooserMatrix.requireDistinct("model.formula", "is constant");
        List<String> labels = new ArrayList<>();
        alternatives.stream()
                .skip(1)
                .filter(name -> parts.chooser().intercept())
                .forEach(name -> labels.add(name + ":" + Regressor.INTERCEPT));
        labels.addAll(LinearIndex.labels(first.generic()));
        DesignMatrix genericMatrix = new DesignMatrix(sample, labels, differences);
        genericMatrix.requireDistinct(
                "model.formula", "is the same for all alternatives (a trait of the chooser goes after |)");
        Map<String, Double> steps = genericMatrix.coefficientsFor(Heterogeneity.SHARE_OF_SPREAD, "");
        alternatives.stream()
                .skip(1)
                .forEach(
                        name -> steps.putAll(chooserMatrix.coefficientsFor(Heterogeneity.SHARE_OF_SPREAD, name + ":")));
        return heterogeneity.startValues(Map.of(), steps);
    }

    /** Returns the differences between two alternatives in the constants and the generic regressors. */
    private List<Expr> difference(List<Row> rows, int j, int other) {
        List<Expr> columns = new ArrayList<>();
        for (int k = 1; k < rows.size() && parts.chooser().intercept(); k++) {
            columns.add(Expr.constant(k == j ? 1 : k == other ? -1 : 0));
        }
        List<Expr> own = LinearIndex.values(rows.get(j).generic());
        List<Expr> others = LinearIndex.values(rows.get(other).generic());
        IntStream.range(0, own.size()).forEach(c -> columns.add(own.get(c).minus(others.get(c))));
        return columns;
    }

    /** Declares the coefficients in the order of R's mlogit: by term, and then by alternative. */
    private void declare(Coefficients coefficients, List<Row> rows) {
        for (Row row : rows) {
            if (!LinearIndex.labels(row.generic())
                    .equals(LinearIndex.labels(rows.get(0).generic()))) {
                throw InputException.at(
                        "model.formula",
                        "a categorical trait has different levels for different alternatives; use long data, or dummies");
            }
        }
        LinearIndex.labels(rows.get(0).generic()).forEach(coefficients::of);
        for (Regressor regressor : LinearIndex.free(rows.get(1).chooser())) {
            alternatives.stream().skip(1).forEach(name -> coefficients.of(name + ":" + regressor.label()));
        }
    }

    private Expr index(Function<String, Expr> coefficients, Period t, Row row, int j, String prefix) {
        String name = alternatives.get(j);
        return LinearIndex.of(coefficients, t, row.chooser(), prefix + name + ":", "")
                .plus(LinearIndex.of(coefficients, t, row.specific(), prefix + name + ":", "." + name))
                .plus(LinearIndex.of(coefficients, t, row.generic(), prefix, "." + name));
    }

    /** The designs of the chooser's traits and of each alternative's. */
    private record Designs(Design chooser, List<Design> alternatives) {
        List<Row> rows(Parts parts, int period) {
            List<Regressor> traits = chooser.regressors(parts.chooser(), period);
            List<Row> rows = new ArrayList<>();
            for (Design design : alternatives) {
                // The intercept is there only so that a factor leaves out its base level.
                Function<Terms, List<Regressor>> own = terms ->
                        design.regressors(terms, period).stream().skip(1).toList();
                rows.add(new Row(
                        own.apply(parts.generic()),
                        rows.isEmpty() ? List.of() : traits,
                        own.apply(parts.specific()).stream()
                                .filter(trait -> !trait.value().isConstant(0))
                                .toList()));
            }
            return rows;
        }
    }

    /** What one data set settles: the choices, the availability and the timeline. */
    private final class Layer {
        final ChoiceData data;
        final List<List<Choice>> available = new ArrayList<>();
        final Timeline timeline;

        Layer(Panel panel) {
            data = new ChoiceData(panel, fitted, alternatives, dynamics);
            if (dynamics.isDynamic()
                    && dynamics.initial() != Dynamics.Initial.SIMULATE
                    && !panel.has(dynamics.outcome())) {
                Variable unused = panel.variable(dynamics.outcome());
            }
            List<String> traits = Stream.of(parts.generic(), parts.specific())
                    .flatMap(terms -> terms.factors().stream())
                    .flatMap(factor -> Dynamics.columnsIn(factor).stream())
                    .distinct()
                    .toList();
            List<Choice> recorded = new ArrayList<>();
            for (int t = 0; t < panel.periods(); t++) {
                int period = t;
                available.add(IntStream.range(0, alternatives.size())
                        .mapToObj(j -> data.available(j, period, availability, traits))
                        .toList());
                recorded.add(data.recorded(t).isKnown());
            }
            timeline = new Timeline(
                    dynamics,
                    recorded,
                    (t, has) -> known(parts, t, has),
                    (t, has) -> known(parts.withoutLags(), t, has));
        }

        /** Sets up the designs, in which the outcome as an alternative's trait is whether that one was chosen. */
        Designs designs(Scope chooser, BiFunction<Integer, Integer, Expr> wasChosen, List<Choice> explained) {
            return new Designs(
                    new Design(chooser, explained),
                    IntStream.range(0, alternatives.size())
                            .mapToObj(j -> new Design(
                                    new OutcomeScope(
                                            data.alternative(j),
                                            dynamics,
                                            false,
                                            t -> wasChosen.apply(j, t),
                                            t -> List.of()),
                                    explained))
                            .toList());
        }

        private Choice known(Parts of, int period, IntFunction<Choice> hasOutcome) {
            OutcomeScope presence = OutcomeScope.presence(data.chooser(), dynamics, alternatives, true, hasOutcome);
            List<Row> rows = designs(
                            presence,
                            (j, t) -> presence.number().apply(t),
                            Collections.nCopies(available.size(), Choice.ALWAYS))
                    .rows(of, period);
            Choice known = Choice.ALWAYS;
            Choice any = Choice.NEVER;
            for (int j = 0; j < rows.size(); j++) {
                Choice open = available.get(period).get(j);
                known = known.and(open.isKnown())
                        .and(open.orZero().asChoice().branch(rows.get(j).known(), Choice.ALWAYS));
                any = any.or(open.orZero().asChoice());
            }
            return known.and(any);
        }
    }
}

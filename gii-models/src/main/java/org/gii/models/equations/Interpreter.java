package org.gii.models.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Column;
import org.gii.api.data.MissingColumnException;
import org.gii.api.data.Variable;
import org.gii.api.dynamic.Action;
import org.gii.api.dynamic.DynamicProgram;
import org.gii.api.dynamic.FixedPoint;
import org.gii.api.dynamic.State;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Arithmetic;
import org.gii.api.formula.DataScope;
import org.gii.api.formula.DataValues;
import org.gii.api.formula.Design;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Observation;
import org.gii.api.model.Parameter;
import org.gii.api.model.Period;
import org.gii.api.model.Response;
import org.gii.models.family.Chosen;
import org.gii.models.family.Limits;
import org.gii.models.family.Responses;
import org.gii.models.family.StopLevels;
import org.jspecify.annotations.Nullable;

/** Records a script's equations, period by period and from the top down. */
final class Interpreter {
    private static final List<String> FUNCTIONS = List.of(
            "lag",
            "first",
            "mean",
            "highest",
            "ordered",
            "censored",
            "available",
            "poisson",
            "negbin",
            "best",
            "chance",
            "fixedpoint");

    private final Script script;
    private final ModelBuilder model;
    private final DataScope data;
    private final Design summaries;

    /** Each variable's value by period: one expression, or an indicator for each level of a category. */
    private final Map<String, List<List<Expr>>> values = new HashMap<>();

    private final Map<String, List<Expr>> initialValues = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Map<String, Chosen> longChoices = new HashMap<>();
    private boolean inInitial;
    private final Map<String, State> states = new LinkedHashMap<>();
    private @Nullable DynamicProgram program;

    /** The unknown of the fixed point that is being defined, by its name. */
    private Map<String, Expr> unknown = Map.of();

    Interpreter(Script script, ModelBuilder model) {
        this.script = script;
        this.model = model;
        this.data = new DataScope(model.data());
        boolean conditioned = script.observed().values().stream().anyMatch(Script.Observed::givenFirst);
        this.summaries = new Design(
                data,
                model.periods().stream()
                        .map(t -> conditioned && t.index() == 0 ? Choice.NEVER : Choice.ALWAYS)
                        .toList());
    }

    void run() {
        script.parameters().values().forEach(p -> model.parameter(p.name(), p.start(), p.bounds()));
        script.initials().forEach((name, value) -> {
            if (!script.equations().containsKey(name)
                    && !script.outlook().states().containsKey(name)
                    && !model.data().has(name)) {
                throw value.error(
                        Names.unknown("variable", name, script.equations().keySet()));
            }
        });
        script.outlook().states().forEach((name, state) -> states.put(name, started(state)));
        if (script.lookingAhead().isPresent()) {
            program = Planning.program(script, List.copyOf(states.values()), this::parameter);
        }
        Map<String, Expr> implied = impliedByFirstOutcomes();
        for (Period t : model.periods()) {
            List<Runnable> selected = new ArrayList<>();
            states.values().forEach(state -> enter(state, t));
            script.equations().forEach((name, equation) -> {
                List<Expr> value = t.index() == 0 && implied.containsKey(name)
                        ? List.of(implied.get(name))
                        : define(name, equation, t, selected);
                values.computeIfAbsent(name, unseen -> new ArrayList<>()).add(value);
            });
            selected.forEach(Runnable::run);
            script.stops().forEach(stop -> t.stopWhen(arithmetic(t.index()).condition(stop)));
        }
        declareTraits();
        Shadows.tell(script, model);
        for (String name : script.parameters().keySet()) {
            if (!used.contains(name)) {
                throw InputException.at(
                        "model.equations", "the parameter " + name + " appears in no equation; use it or remove it");
            }
        }
    }

    /** Runs the first period without observing it, to find the variables that an outcome which is given there settles. */
    private Map<String, Expr> impliedByFirstOutcomes() {
        if (script.observed().values().stream().noneMatch(Script.Observed::givenFirst) || !states.isEmpty()) {
            return Map.of();
        }
        FirstOutcomes first = new FirstOutcomes(script);
        script.equations().forEach((name, equation) -> {
            Script.Observed observed = script.observed().get(name);
            Observation observation = observation(
                    name, observed == null ? name : observed.recorded().text(), equation, 0);
            values.put(name, List.of(observation.simulated()));
            first.add(name, observation);
            if (observed != null && observed.givenFirst() && observation.response() instanceof Response.Continuous) {
                first.give(
                        name,
                        read(observation, observed, 0).recorded().orElseGet(() -> data.number(observation.name(), 0)));
            }
        });
        values.clear();
        return first.implied();
    }

    /** Declares the normal shocks of individuals, and the variables that have such a shock and no other source of change. */
    private void declareTraits() {
        Set<String> lasting = new HashSet<>();
        script.shocks().forEach((name, shock) -> {
            if (shock.individual()
                    && used.contains(name)
                    && lasting.add(name)
                    && shock.distribution() == Distribution.NORMAL) {
                model.trait(name, model.normal(name));
            }
        });
        states.forEach((name, state) -> {
            if (!script.outlook().next().containsKey(name)
                    && lasting.add(name)
                    && state.initial().isRandom()) {
                model.trait(name, state.initial());
            }
        });
        script.equations().forEach((name, equation) -> {
            boolean changes = equation.pieces().stream()
                    .anyMatch(piece -> Stream.of("lag", "poisson", "negbin", "period", "chance", "best")
                                    .anyMatch(piece::isCall)
                            || (piece.kind() == Syntax.Kind.NAME
                                    && !lasting.contains(piece.symbol())
                                    && (script.shocks().containsKey(piece.symbol())
                                            || script.equations().containsKey(piece.symbol())
                                            || states.containsKey(piece.symbol())
                                            || piece.symbol().equals("period"))));
            List<Expr> value = Objects.requireNonNull(values.get(name)).get(0);
            if (!changes
                    && lasting.add(name)
                    && value.get(0).isRandom()
                    && !script.observed().containsKey(name)) {
                for (int j = 0; j < value.size(); j++) {
                    String level = value.size() == 1 ? "1" : levels(name).get(j);
                    model.trait(value.get(j) instanceof Choice ? "Pr(" + name + "=" + level + ")" : name, value.get(j));
                }
            }
        });
    }

    /** Evaluates an equation and observes it. One that is seen under a condition waits for the period's other equations. */
    private List<Expr> define(String name, Syntax equation, Period t, List<Runnable> selected) {
        Script.Observed observed = script.observed().get(name);
        String column = observed == null ? name : observed.recorded().text();
        Observation observation = observation(name, column, equation, t.index());
        if (observed == null) {
            return observation.simulated();
        } else if (!observed.levels().isEmpty() && !(observation.response() instanceof Response.Discrete)) {
            throw observed.name().error("only highest() and ordered() have levels");
        } else if (observed.when().isEmpty()) {
            return t.observe(read(observation, observed, t.index()));
        } else if (observed.givenFirst()) {
            throw observed.name()
                    .error("an outcome that is 'given first' must be seen there, so it cannot have 'when'");
        } else {
            selected.add(() -> t.observe(read(
                    observation.seenWhere(
                            arithmetic(t.index()).condition(observed.when().get())),
                    observed,
                    t.index())));
            return observation.simulated();
        }
    }

    private State started(State declared) {
        String name = declared.name();
        State state = script.initials().containsKey(name)
                ? declared.startingAt(initial(name).get(0))
                : declared;
        if (state.initial().isExogenous()
                && Arrays.stream(new DataValues(model.data()).of(state.initial()))
                        .anyMatch(value -> !Double.isNaN(value) && !state.admits(value))) {
            throw Objects.requireNonNull(script.initials().get(name))
                    .error("the initial " + name + " is outside its range, at least for some units");
        }
        initialValues.put(name, List.of(state.initial()));
        return script.observed().containsKey(name) ? state.asRevealed() : state;
    }

    /** Gives a state its value at the start of a period. */
    private void enter(State state, Period t) {
        List<List<Expr>> earlier = values.computeIfAbsent(state.name(), unseen -> new ArrayList<>());
        Syntax next = script.outlook().next().get(state.name());
        Expr value = t.index() == 0
                ? state.initial()
                : next == null
                        ? earlier.get(t.index() - 1).get(0)
                        : arithmetic(t.index() - 1).evaluate(next);
        Script.Observed observed = script.observed().get(state.name());
        earlier.add(List.of(
                observed == null
                        ? value
                        : state.reveal(model, t, observed.recorded().text(), value)));
    }

    private Expr parameter(Parameter declared) {
        used.add(declared.name());
        return model.parameter(declared.name(), declared.start(), declared.bounds());
    }

    private Category best(Syntax call, int period) {
        List<Action> actions = Planning.actions(call, arithmetic(period));
        return Objects.requireNonNull(program)
                .choose(
                        model.periods().get(period),
                        states.keySet().stream()
                                .map(name -> Objects.requireNonNull(values.get(name))
                                        .get(period)
                                        .get(0))
                                .toList(),
                        actions.stream().map(Action::reward).toList(),
                        actions.stream().map(Action::open).toList());
    }

    private Category chance(Syntax call, int period) {
        call.requireArguments(1, Planning.MOST_LEVELS - 1);
        return DynamicProgram.chance(
                shock("chance at " + call.start(), Distribution.UNIFORM, period),
                call.arguments().stream().map(arithmetic(period)::evaluate).toList());
    }

    private Expr fixedPoint(String name, Syntax call, int period) {
        call.requireArguments(2, 2);
        return FixedPoint.of(
                value -> {
                    unknown = Map.of(name, value);
                    Expr image = arithmetic(period).evaluate(call.argument(0));
                    unknown = Map.of();
                    return image;
                },
                arithmetic(period).evaluate(call.argument(1)));
    }

    private Observation observation(String name, String column, Syntax equation, int period) {
        Arithmetic arithmetic = arithmetic(period);
        if (Levels.isCategory(equation)) {
            equation.requireArguments(2, 30);
            List<String> levels = levels(name);
            if (levels.size() != Levels.count(equation) || Set.copyOf(levels).size() < levels.size()) {
                throw equation.error(name + " has " + Levels.count(equation)
                        + " levels, so 'levels' must list as many different ones");
            }
            if (equation.isCall("best") || equation.isCall("chance")) {
                return Observation.discrete(
                        column, equation.isCall("best") ? best(equation, period) : chance(equation, period), levels);
            }
            if (!equation.isCall("highest") || !isAmongAlternatives(name)) {
                return Observation.discrete(column, category(equation, arithmetic, j -> Choice.ALWAYS), levels);
            }
            Chosen chosen = longChoices.computeIfAbsent(
                    name, unseen -> new Chosen(model.data(), column, levels, "model.equations"));
            Observation choice =
                    Observation.discrete(column, category(equation, arithmetic, j -> chosen.hasRow(j, period)), levels);
            return chosen.isMarked() ? choice.recordedAs(chosen.recorded(period)) : choice;
        } else if (equation.isCall("censored")) {
            equation.requireArguments(2, 3);
            double left = Limits.of(equation.argument(1));
            double right =
                    equation.arguments().size() == 3 ? Limits.of(equation.argument(2)) : Double.POSITIVE_INFINITY;
            if (!(left < right)) {
                throw equation.error("the lower limit must lie below the upper one");
            }
            return Observation.censored(column, arithmetic.evaluate(equation.argument(0)), left, right);
        }
        Expr value = equation.isCall("fixedpoint") ? fixedPoint(name, equation, period) : arithmetic.evaluate(equation);
        return value instanceof Choice choice
                ? Observation.binary(column, choice)
                : Observation.continuous(column, value);
    }

    /** Tells whether a variable is observed, with levels that are the alternatives of long data. */
    private boolean isAmongAlternatives(String name) {
        return script.observed().containsKey(name)
                && model.data().alternatives().stream()
                        .anyMatch(alternative -> levels(name).stream().anyMatch(alternative::equalsIgnoreCase));
    }

    private static Category category(Syntax call, Arithmetic arithmetic, IntFunction<Choice> hasRow) {
        if (call.isCall("ordered")) {
            List<Expr> arguments =
                    call.arguments().stream().map(arithmetic::evaluate).toList();
            return Category.ordered(arguments.get(0), arguments.subList(1, arguments.size()));
        }
        List<Expr> utilities = new ArrayList<>();
        List<Choice> available = new ArrayList<>();
        for (Syntax argument : call.arguments()) {
            boolean sometimes = argument.isCall("available");
            if (sometimes) {
                argument.requireArguments(2, 2);
            }
            Choice stated = sometimes ? arithmetic.condition(argument.argument(0)) : Choice.ALWAYS;
            Choice present = hasRow.apply(utilities.size());
            available.add(present.branch(stated, Choice.NEVER));
            if (!available.get(utilities.size()).isExogenous()) {
                throw argument.error("availability must depend on data alone");
            }
            utilities.add(arithmetic.evaluate(sometimes ? argument.argument(1) : argument));
        }
        return Category.highest(utilities, available);
    }

    private Observation read(Observation observation, Script.Observed observed, int period) {
        Syntax recorded = observed.recorded();
        if (recorded.kind() != Syntax.Kind.NAME && observation.response() instanceof Response.Discrete) {
            throw recorded.error("levels are read from a plain column");
        }
        Observation read = Responses.reading(observation, recorded, model.data(), data, period);
        if (observed.givenFirst() && read.recorded().isEmpty()) {
            requireColumn(recorded);
        }
        return read.givenWhere(observed.givenFirst() && period == 0 ? Choice.ALWAYS : Choice.NEVER);
    }

    private Arithmetic arithmetic(int period) {
        return new Arithmetic(piece -> meaning(piece, period), FUNCTIONS);
    }

    private @Nullable Expr meaning(Syntax piece, int period) {
        if (piece.kind() == Syntax.Kind.NAME) {
            return name(piece, period);
        } else if (piece.isCall("lag")) {
            int lag = Design.lagOf(piece);
            return arithmetic(period - lag).evaluate(piece.argument(0));
        } else if (piece.isCall("first") || piece.isCall("mean")) {
            return summary(piece, period);
        } else if (piece.isCall("chance")) {
            Category level = chance(piece, period);
            return piece.arguments().size() == 1
                    ? level.is(1)
                    : Expr.sum(IntStream.rangeClosed(1, piece.arguments().size())
                            .mapToObj(j -> level.is(j).times(j))
                            .toList());
        } else if (WholeNumbers.isComparison(piece, script)) {
            return WholeNumbers.compare(piece, arithmetic(period));
        } else if (piece.isCall("period")) {
            piece.requireArguments(0, 0);
            return Expr.constant(period + 1);
        } else if (piece.isCall("poisson") || piece.isCall("negbin")) {
            return count(piece, period);
        } else if (piece.kind() == Syntax.Kind.CALL && FUNCTIONS.contains(piece.symbol())) {
            throw piece.error(piece.symbol() + "() must be "
                    + (piece.isCall("available")
                            ? "an argument of highest() or best()"
                            : "the whole right side of an equation"));
        } else if (piece.isBinary("==") || piece.isBinary("!=")) {
            Choice match = level(piece, piece.argument(0), period);
            return match == null || piece.isBinary("==") ? match : match.not();
        }
        return null;
    }

    /** Returns whether a category, or a text column, has the level that a comparison names; null for any other. */
    private @Nullable Choice level(Syntax comparison, Syntax left, int period) {
        Syntax right = comparison.argument(1);
        if (left.isCall("lag")) {
            int lag = Design.lagOf(left);
            return level(comparison, left.argument(0), period - lag);
        } else if (left.kind() == Syntax.Kind.NAME
                && Levels.isCategory(script.equations().get(left.symbol()))) {
            return variable(left, period)
                    .get(Levels.place(script, left.symbol(), right))
                    .asChoice();
        } else if (left.kind() == Syntax.Kind.NAME
                && right.kind() == Syntax.Kind.TEXT
                && !script.names().contains(left.symbol())) {
            requireColumn(left);
            Syntax equal = new Syntax(
                    Syntax.Kind.OPERATOR, "==", List.of(left, right), left.source(), left.start(), right.end());
            return summaries.value(equal, period).asChoice();
        }
        return null;
    }

    private Expr name(Syntax piece, int period) {
        String name = piece.symbol();
        Parameter parameter = script.parameters().get(name);
        Script.Shock shock = script.shocks().get(name);
        if (unknown.containsKey(name)) {
            return unknown.get(name);
        } else if (parameter != null) {
            return parameter(parameter);
        } else if (shock != null) {
            used.add(name);
            return shock.individual()
                    ? model.shock(name, shock.distribution())
                    : shock(name, shock.distribution(), period);
        } else if (script.equations().containsKey(name)
                || script.outlook().states().containsKey(name)) {
            return Levels.number(script, piece, variable(piece, period));
        } else if (name.equals("period") && !model.data().has(name)) {
            return Expr.constant(period + 1);
        }
        requireColumn(piece);
        if (period < 0 && !inInitial && script.initials().containsKey(name)) {
            return initial(name).get(0);
        }
        return data.number(name, inInitial ? 0 : period);
    }

    private Expr shock(String name, Distribution distribution, int period) {
        return period < 0
                ? model.shock(name + " in period " + period, distribution)
                : model.periods().get(period).shock(name, distribution);
    }

    /** Each call in the text has a shock of its own. */
    private Expr count(Syntax call, int period) {
        int arguments = call.isCall("poisson") ? 1 : 2;
        call.requireArguments(arguments, arguments);
        Arithmetic arithmetic = arithmetic(period);
        return Expr.count(
                arithmetic.evaluate(call.argument(0)),
                arguments == 1 ? Choice.NEVER : arithmetic.evaluate(call.argument(1)),
                shock("count at " + call.start(), Distribution.UNIFORM, period));
    }

    private List<Expr> variable(Syntax name, int period) {
        List<List<Expr>> known = values.getOrDefault(name.symbol(), List.of());
        if (inInitial) {
            throw name.error("an initial value may use parameters, shocks and the first period's data, but not "
                    + name.symbol());
        } else if (period >= known.size()) {
            throw name.error(
                    name.symbol() + " is used before its equation; move that up, or write lag(" + name.symbol() + ")");
        }
        return period < 0 ? initial(name.symbol()) : known.get(period);
    }

    private List<Expr> initial(String name) {
        return initialValues.computeIfAbsent(name, unseen -> {
            Syntax given = script.initials().get(name);
            if (Levels.isCategory(script.equations().get(name))) {
                String label = given == null ? "" : given.kind() == Syntax.Kind.TEXT ? given.symbol() : given.text();
                if (given != null && !levels(name).contains(label)) {
                    throw given.error(Names.unknown("level", label, levels(name)));
                }
                return levels(name).stream()
                        .<Expr>map(level -> level.equals(label) ? Choice.ALWAYS : Choice.NEVER)
                        .toList();
            }
            inInitial = true;
            Expr value = given == null ? Choice.NEVER : arithmetic(-1).evaluate(given);
            inInitial = false;
            return List.of(value.isConstant(0) || value.isConstant(1) ? value.asChoice() : value);
        });
    }

    /** Returns {@code first()} or {@code mean()} of the data, of which an outcome that is given first is part. */
    private Expr summary(Syntax call, int period) {
        if (!script.stops().isEmpty() && call.pieces().stream().anyMatch(piece -> piece.isCall("mean"))) {
            throw call.error(StopLevels.NO_MEAN);
        }
        for (Syntax piece : call.pieces()) {
            Script.Observed observed = script.observed().get(piece.symbol());
            boolean given = call.isCall("first")
                    && observed != null
                    && observed.givenFirst()
                    && observed.recorded().equals(observed.name());
            if (piece.kind() == Syntax.Kind.NAME && script.names().contains(piece.symbol()) && !given) {
                throw piece.error(
                        call.symbol() + "() takes data, or first() an outcome that is observed 'given first'; "
                                + piece.symbol() + " is neither");
            }
        }
        return model.periods().get(Math.max(0, period)).covariate(call.text(), summaries.value(call, 0));
    }

    private void requireColumn(Syntax name) {
        try {
            Variable unused = model.data().variable(name.symbol());
        } catch (MissingColumnException e) {
            List<String> known = Stream.concat(
                            script.names().stream(),
                            model.data().table().columns().stream().map(Column::name))
                    .distinct()
                    .toList();
            SyntaxException unknown = name.error(Names.unknownColumn("name", name.symbol(), known));
            unknown.addSuppressed(e);
            throw unknown;
        }
    }

    private List<String> levels(String name) {
        return Levels.of(script, name);
    }
}

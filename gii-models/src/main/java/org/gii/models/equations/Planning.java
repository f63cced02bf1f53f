package org.gii.models.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.Names;
import org.gii.api.dynamic.Action;
import org.gii.api.dynamic.DynamicProgram;
import org.gii.api.dynamic.Situation;
import org.gii.api.dynamic.State;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Arithmetic;
import org.gii.api.formula.Syntax;
import org.gii.api.model.Parameter;
import org.jspecify.annotations.Nullable;

/** Reads the equations as an individual foresees them: in any situation, and after each of the actions in turn. */
final class Planning {
    static final int MOST_LEVELS = 30;
    private static final int UNDECIDED = -1;

    private final Script script;
    private final Situation situation;
    private final Function<Parameter, Expr> parameters;
    private final int action;
    private final Arithmetic arithmetic = new Arithmetic(this::meaning, List.of("chance"));
    private final Map<String, List<Expr>> values = new HashMap<>();

    private Planning(Script script, Situation situation, Function<Parameter, Expr> parameters, int action) {
        this.script = script;
        this.situation = situation;
        this.parameters = parameters;
        this.action = action;
    }

    /** Checks that the statements of a dynamic program belong together. */
    static void requireComplete(Script script) {
        Script.Outlook outlook = script.outlook();
        outlook.next().forEach((name, next) -> {
            if (!outlook.states().containsKey(name)) {
                throw next.error(Names.unknown("state", name, outlook.states().keySet()));
            }
        });
        for (Script.Observed observed : script.observed().values()) {
            if (outlook.states().containsKey(observed.name().symbol())
                    && (observed.when().isPresent()
                            || !observed.levels().isEmpty()
                            || observed.recorded().kind() != Syntax.Kind.NAME)) {
                throw observed.name().error("a state is observed as a plain column of numbers, in every period");
            }
        }
        List<Syntax> choices = script.equations().values().stream()
                .filter(equation -> equation.isCall("best"))
                .toList();
        if (choices.size() > 1) {
            throw choices.get(1).error("one choice in a period can look ahead; list the combinations as its actions");
        } else if (choices.isEmpty() && !outlook.settings().isEmpty()) {
            throw outlook.settings()
                    .values()
                    .iterator()
                    .next()
                    .error("this applies to a choice that looks ahead, as in: d = best(u1, u2)");
        } else if (!choices.isEmpty() && !outlook.settings().keySet().containsAll(List.of("horizon", "discount"))) {
            throw choices.get(0).error("best() needs lines such as 'horizon 40' or 'horizon inf', and 'discount 0.95'");
        }
    }

    /** Returns the dynamic program of a script that has one. */
    static DynamicProgram program(Script script, List<State> states, Function<Parameter, Expr> parameters) {
        Syntax choice = script.lookingAhead().orElseThrow().getValue();
        choice.requireArguments(2, MOST_LEVELS);
        Map<String, Syntax> settings = script.outlook().settings();
        Syntax horizon = Objects.requireNonNull(settings.get("horizon"));
        DynamicProgram program = DynamicProgram.of(
                states,
                horizon.text().equals("inf") ? DynamicProgram.FOREVER : whole(horizon),
                situation -> new Planning(script, situation, parameters, UNDECIDED)
                        .arithmetic.evaluate(Objects.requireNonNull(settings.get("discount"))),
                situation -> stage(script, choice, situation, parameters));
        return settings.containsKey("draws") ? program.withDraws(whole(settings.get("draws"))) : program;
    }

    /** Returns the rewards of a call of {@code best}, and where each is open. */
    static List<Action> actions(Syntax call, Arithmetic arithmetic) {
        return call.arguments().stream()
                .map(argument -> {
                    if (!argument.isCall("available")) {
                        return Action.paying(arithmetic.evaluate(argument));
                    }
                    argument.requireArguments(2, 2);
                    return Action.paying(arithmetic.evaluate(argument.argument(1)))
                            .openWhere(arithmetic.condition(argument.argument(0)));
                })
                .toList();
    }

    private static List<Action> stage(
            Script script, Syntax choice, Situation situation, Function<Parameter, Expr> parameters) {
        List<Action> actions =
                new ArrayList<>(actions(choice, new Planning(script, situation, parameters, UNDECIDED).arithmetic));
        for (int j = 0; j < actions.size(); j++) {
            Planning after = new Planning(script, situation, parameters, j);
            for (Map.Entry<String, Syntax> next : script.outlook().next().entrySet()) {
                actions.set(j, actions.get(j).setting(next.getKey(), after.arithmetic.evaluate(next.getValue())));
            }
        }
        return actions;
    }

    private static int whole(Syntax number) {
        if (number.kind() != Syntax.Kind.NUMBER || !number.symbol().matches("\\d{1,9}")) {
            throw number.error("expected a whole number");
        }
        return Integer.parseInt(number.symbol());
    }

    private @Nullable Expr meaning(Syntax piece) {
        if (piece.kind() == Syntax.Kind.NAME) {
            return name(piece);
        } else if (piece.isCall("period")) {
            return situation.period();
        } else if (piece.isCall("chance")) {
            piece.requireArguments(1, MOST_LEVELS - 1);
            Expr level = situation.chance(
                    "chance at " + piece.start(),
                    piece.arguments().stream().map(arithmetic::evaluate).toList());
            return piece.arguments().size() == 1 ? level.asChoice() : level;
        } else if (Stream.of(
                        "lag", "first", "mean", "highest", "ordered", "censored", "poisson", "negbin", "fixedpoint")
                .anyMatch(piece::isCall)) {
            throw piece.error(
                    piece.symbol()
                            + "() cannot be part of a reward or a transition; carry the past in a state, and draw with chance()");
        } else if (WholeNumbers.isComparison(piece, script)) {
            return WholeNumbers.compare(piece, arithmetic);
        } else if ((piece.isBinary("==") || piece.isBinary("!="))
                && piece.argument(0).kind() == Syntax.Kind.NAME
                && Levels.isCategory(script.equations().get(piece.argument(0).symbol()))) {
            Choice match = variable(piece.argument(0))
                    .get(Levels.place(script, piece.argument(0).symbol(), piece.argument(1)))
                    .asChoice();
            return piece.isBinary("==") ? match : match.not();
        }
        return null;
    }

    private Expr name(Syntax piece) {
        String name = piece.symbol();
        Script.Shock shock = script.shocks().get(name);
        if (script.parameters().containsKey(name)) {
            return parameters.apply(script.parameters().get(name));
        } else if (script.outlook().states().containsKey(name)) {
            return situation.state(name);
        } else if (script.equations().containsKey(name)) {
            return Levels.number(script, piece, variable(piece));
        } else if (shock != null && !shock.individual()) {
            return situation.shock(name, shock.distribution());
        } else if (shock == null && name.equals("period")) {
            return situation.period();
        }
        throw piece.error("one who looks ahead must know the future of " + name
                + "; if it is a covariate or a type, make it a state, as in 'state k in 0..1' and 'initial k = " + name
                + "'");
    }

    /** Equations are read when they are needed, so those that only the outcomes use may say anything. */
    private List<Expr> variable(Syntax name) {
        Syntax equation = Objects.requireNonNull(script.equations().get(name.symbol()));
        List<Expr> known = values.putIfAbsent(name.symbol(), List.of());
        if (known != null && !known.isEmpty()) {
            return known;
        } else if (known != null || (equation.isCall("best") && action == UNDECIDED)) {
            throw name.error(name.symbol() + " is used before its equation");
        }
        Expr value = equation.isCall("best") ? Expr.constant(action) : arithmetic.evaluate(equation);
        List<Expr> parts = Levels.isCategory(equation)
                ? IntStream.range(0, Levels.of(script, name.symbol()).size())
                        .<Expr>mapToObj(value::is)
                        .toList()
                : List.of(value);
        values.put(name.symbol(), parts);
        return parts;
    }
}

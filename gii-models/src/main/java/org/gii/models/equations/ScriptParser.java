package org.gii.models.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.dynamic.State;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;
import org.gii.api.model.Parameter;

/** Reads the statements of a model, and checks what can be checked without data. */
final class ScriptParser {
    private static final List<String> KEYWORDS = List.of(
            "parameter", "shock", "initial", "observe", "stop", "state", "next", "horizon", "discount", "draws");
    private static final String NAME = "([\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*+|`[^`\\n]++`)";
    private static final String NUMBER = "([+-]?(?:inf|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?))";
    private static final Pattern WORD = Pattern.compile(NAME + "\\s*+(=(?!=))?");
    private static final Pattern PARAMETER = Pattern.compile(NAME + "(?:\\s*+=\\s*+" + NUMBER
            + ")?(?:\\s++in\\s*+\\(\\s*+" + NUMBER + "\\s*+,\\s*+" + NUMBER + "\\s*+\\))?");
    private static final Pattern DISTRIBUTION = Pattern.compile("(\\w++)(?:\\s++per\\s++(period|individual))?");
    private static final Pattern IN = Pattern.compile("\\sin\\s");
    private static final String BOUND = "(-?\\d{1,9}(?:\\.\\d{1,9})?)";
    private static final Pattern RANGE =
            Pattern.compile(BOUND + "\\s*+\\.\\.\\s*+" + BOUND + "(?:\\s++by\\s++" + BOUND + ")?");
    private static final Pattern COMMA = Pattern.compile(",");
    private static final Pattern TILDE = Pattern.compile("~");
    private static final Pattern WHEN = Pattern.compile("when(?=[\\s(])");
    private static final Pattern CLAUSE = Pattern.compile("\\s(?=(?:as|when|levels|given)[\\s(])");

    private final String text;
    private final Script script = new Script(
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new ArrayList<>(),
            new Script.Outlook(new LinkedHashMap<>(), new LinkedHashMap<>(), new HashMap<>()));
    private final Set<String> declared = new HashSet<>();

    ScriptParser(String source) {
        if (source.length() > Syntax.MOST_CHARACTERS) {
            throw new SyntaxException(
                    0, "the text is longer than the limit of " + Syntax.MOST_CHARACTERS + " characters");
        }
        this.text = Statements.withoutComments(source);
    }

    Script parse() {
        Statements.of(text).forEach(this::statement);
        if (script.observed().isEmpty()) {
            throw new SyntaxException(
                    text.stripTrailing().length(), "the model observes nothing; add a line such as: observe y");
        }
        for (Script.Observed observed : script.observed().values()) {
            if (!script.equations().containsKey(observed.name().symbol())
                    && !script.outlook().states().containsKey(observed.name().symbol())) {
                throw observed.name()
                        .error(Names.unknown(
                                "variable",
                                observed.name().symbol(),
                                script.equations().keySet()));
            }
        }
        Planning.requireComplete(script);
        return script;
    }

    private void statement(Statements.Span span) {
        Matcher word = WORD.matcher(text).region(span.start(), span.end());
        if (!word.lookingAt()) {
            throw new SyntaxException(
                    span.start(),
                    "a line is an equation, name = value, or starts with one of: " + String.join(", ", KEYWORDS));
        } else if (word.group(2) != null) {
            script.equations().put(declare(word.group(1), span.start()), Syntax.parse(text, word.end(), span.end()));
            return;
        }
        Statements.Span rest = new Statements.Span(word.end(), span.end());
        switch (word.group(1)) {
            case "parameter", "parameters" -> parts(rest, COMMA).forEach(this::parameter);
            case "shock", "shocks" -> shocks(rest);
            case "initial" ->
                assign(
                        rest,
                        script.initials(),
                        "a value before the first period is given as in: initial y = 0",
                        "an initial value");
            case "observe" -> observe(rest);
            case "stop" -> stop(rest);
            case "state", "states" -> states(rest);
            case "next" ->
                assign(rest, script.outlook().next(), "a transition is given as in: next x = x + 1", "a transition");
            case "horizon", "discount", "draws" -> {
                if (script.outlook().settings().put(word.group(1), syntax(rest)) != null) {
                    throw new SyntaxException(span.start(), "'" + word.group(1) + "' is stated twice");
                }
            }
            default ->
                throw new SyntaxException(
                        span.start(),
                        "expected = after the name, or a statement: " + Names.unknown("word", word.group(1), KEYWORDS));
        }
    }

    private void parameter(Statements.Span span) {
        Matcher parts = whole(PARAMETER, span, "a parameter is declared as in: parameter b, sigma = 1 in (0, inf)");
        String name = declare(parts.group(1), span.start());
        try {
            Bounds bounds =
                    parts.group(3) == null ? Bounds.NONE : new Bounds(number(parts.group(3)), number(parts.group(4)));
            double middle = Double.isFinite(bounds.upper() - bounds.lower())
                    ? (bounds.lower() + bounds.upper()) / 2
                    : Double.isFinite(bounds.lower()) ? bounds.lower() + 1 : bounds.upper() - 1;
            double start = parts.group(2) != null ? number(parts.group(2)) : bounds.contains(0) ? 0 : middle;
            script.parameters().put(name, new Parameter(name, start, bounds));
        } catch (InputException e) {
            throw new SyntaxException(span.start(), String.valueOf(e.getMessage()));
        }
    }

    private void shocks(Statements.Span span) {
        String form = "a shock is declared as in: shock e ~ normal, or: shock u ~ normal per individual";
        List<Statements.Span> sides = parts(span, TILDE);
        if (sides.size() != 2) {
            throw new SyntaxException(span.start(), form);
        }
        Matcher law = whole(DISTRIBUTION, sides.get(1), form);
        List<String> known = Arrays.stream(Distribution.values())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        int at = known.indexOf(law.group(1).toLowerCase(Locale.ROOT));
        if (at < 0) {
            throw new SyntaxException(law.start(), Names.unknown("distribution", law.group(1), known));
        }
        for (Statements.Span name : parts(sides.get(0), COMMA)) {
            script.shocks()
                    .put(
                            declare(name(name).symbol(), name.start()),
                            new Script.Shock(
                                    Distribution.valueOf(known.get(at).toUpperCase(Locale.ROOT)),
                                    "individual".equals(law.group(2))));
        }
    }

    private void assign(Statements.Span span, Map<String, Syntax> values, String form, String what) {
        Matcher word = WORD.matcher(text).region(span.start(), span.end());
        if (!word.lookingAt() || word.group(2) == null) {
            throw new SyntaxException(span.start(), form);
        } else if (values.put(word.group(1).replace("`", ""), Syntax.parse(text, word.end(), span.end())) != null) {
            throw new SyntaxException(span.start(), word.group(1) + " has " + what + " already");
        }
    }

    private void states(Statements.Span span) {
        String form = "a state is declared as in: state x in 0..89, or on a grid: state wealth in 0..50 by 2.5";
        List<Statements.Span> sides = parts(span, IN);
        if (sides.size() != 2) {
            throw new SyntaxException(span.start(), form);
        }
        Matcher range = whole(RANGE, sides.get(1), form);
        double lowest = number(range.group(1));
        double highest = number(range.group(2));
        boolean gridded = range.group(3) != null;
        double steps = (highest - lowest) / (gridded ? number(range.group(3)) : 1);
        if (!(steps > 0.5 && Math.abs(steps - Math.rint(steps)) < 1e-6) || (!gridded && lowest != Math.rint(lowest))) {
            throw new SyntaxException(
                    range.start(),
                    "a state rises from its first value to its last in whole steps: of 1 between whole numbers, or else as 'by' says");
        }
        for (Statements.Span each : parts(sides.get(0), COMMA)) {
            String name = declare(name(each).symbol(), each.start());
            script.outlook()
                    .states()
                    .put(
                            name,
                            new State(
                                    name,
                                    lowest,
                                    highest,
                                    (int) (Math.rint(steps) + 1),
                                    gridded,
                                    Expr.constant(lowest),
                                    false));
        }
    }

    private void observe(Statements.Span span) {
        List<Statements.Span> parts = parts(span, CLAUSE);
        Map<String, Statements.Span> clauses = new HashMap<>();
        for (Statements.Span clause : parts.subList(1, parts.size())) {
            String word = text.substring(clause.start(), clause.end()).split("[\\s(]", 2)[0];
            if (clauses.put(word, Statements.trimmed(text, clause.start() + word.length(), clause.end())) != null) {
                throw new SyntaxException(clause.start(), "'" + word + "' stands twice in this line");
            }
        }
        Function<String, Optional<Statements.Span>> clause = word -> Optional.ofNullable(clauses.get(word));
        clause.apply("given")
                .ifPresent(given ->
                        whole(Pattern.compile("first"), given, "write 'given first' to condition on the first period"));
        List<String> levels = clause.apply("levels")
                .map(list -> parts(list, COMMA).stream().map(this::label).toList())
                .orElse(List.of());
        for (Statements.Span each : parts(parts.get(0), COMMA)) {
            Syntax name = name(each);
            Script.Observed observed = new Script.Observed(
                    name,
                    clause.apply("as").map(this::syntax).orElse(name),
                    clause.apply("when").map(this::syntax),
                    levels,
                    clauses.containsKey("given"));
            if (script.observed().put(name.symbol(), observed) != null) {
                throw name.error(name.symbol() + " is observed twice");
            }
        }
    }

    private void stop(Statements.Span span) {
        Matcher when = WHEN.matcher(text).region(span.start(), span.end());
        if (!when.lookingAt()) {
            throw new SyntaxException(span.start(), "a history is ended as in: stop when y");
        }
        script.stops().add(Syntax.parse(text, when.end(), span.end()));
    }

    private String label(Statements.Span span) {
        Syntax label = syntax(span);
        if (label.kind() == Syntax.Kind.CALL
                || label.kind() == Syntax.Kind.GROUP
                || label.arguments().size() > 1) {
            throw label.error("a level is a word, a number or text in quotes");
        }
        return label.kind() == Syntax.Kind.TEXT ? label.symbol() : label.text();
    }

    private Syntax name(Statements.Span span) {
        Syntax name = syntax(span);
        if (name.kind() != Syntax.Kind.NAME) {
            throw name.error("expected a name");
        }
        return name;
    }

    private String declare(String written, int at) {
        String name = written.replace("`", "");
        if (!declared.add(name)) {
            throw new SyntaxException(at, name + " is defined twice");
        }
        return name;
    }

    private Matcher whole(Pattern pattern, Statements.Span span, String form) {
        Matcher matcher = pattern.matcher(text).region(span.start(), span.end());
        if (!matcher.matches()) {
            throw new SyntaxException(span.start(), form);
        }
        return matcher;
    }

    private List<Statements.Span> parts(Statements.Span span, Pattern separator) {
        return Statements.split(text, span, separator).stream()
                .map(part -> Statements.trimmed(text, part.start(), part.end()))
                .toList();
    }

    private Syntax syntax(Statements.Span span) {
        return Syntax.parse(text, span.start(), span.end());
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace("inf", "Infinity"));
    }
}

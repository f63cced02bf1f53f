package org.gii.core.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.numeric.SplitMix;

/** Composes a small random model from the whole language of equations. Its covariates are a number x and a dummy d. */
final class ModelWriter {
    /** The values at which a number may have a probability of its own. */
    static final double[] POINTS = {0, 0.25, 1, 1.5};

    /** The changes since its last value at which it may have one. */
    static final double[] STEPS = {0, 0.5, 1};

    private final Random random;
    private final int periods;
    private final List<String> declarations = new ArrayList<>();
    private final List<String> equations = new ArrayList<>();
    private final List<String> statements = new ArrayList<>();

    /** What later equations may use: numbers, and choices. */
    private final List<String> numbers = new ArrayList<>(List.of("x"));

    private final List<String> choices = new ArrayList<>(List.of("d == 1"));
    private final List<Observed> outcomes = new ArrayList<>();
    private int names;

    /**
     * An observed column.
     *
     * @param mayBeLost whether some of its values may be missing at random
     * @param condition under which it is seen; empty if it always is
     */
    record Observed(String name, boolean isNumber, boolean mayBeLost, boolean givenFirst, String condition) {}

    record Written(String text, int periods, List<Observed> outcomes) {}

    private ModelWriter(long seed) {
        random = new Random(SplitMix.mix(seed));
        periods = 1 + random.nextInt(3);
    }

    static Written write(long seed) {
        ModelWriter writer = new ModelWriter(seed);
        if (writer.periods > 1 && writer.chance(0.12)) {
            writer.program();
        } else {
            IntStream.range(0, writer.random.nextInt(3)).forEach(i -> writer.hidden());
            IntStream.rangeClosed(1, writer.periods < 3 && writer.chance(0.5) ? 2 : 1)
                    .forEach(i -> writer.outcome("y" + i));
        }
        return new Written(
                Stream.of(writer.declarations, writer.equations, writer.statements)
                        .flatMap(List::stream)
                        .collect(Collectors.joining("\n")),
                writer.periods,
                writer.outcomes);
    }

    private void hidden() {
        String name = name("h");
        switch (random.nextInt(periods > 1 ? 9 : 7)) {
            case 0 -> numbers.add(shock(" per individual"));
            case 1 -> numbers.add(shock(""));
            case 2 -> choices.add(define(name, parameter() + " + " + shock(" per individual") + " > 0"));
            case 3 -> choices.add(define(name, latent() + " > 0"));
            case 4 -> choices.add(define(name, "highest(" + utilities() + ")") + " == 2");
            case 5 -> numbers.add(define(name, latent()));
            case 6 -> numbers.add(define(name, "fixedpoint(" + parameter() + " * x + 0.5 * plogis(" + name + "), 0)"));
            case 7 -> numbers.add(define(name, "0.5 * lag(" + name + ") + " + shock("")));
            default -> choices.add(define(name, parameter() + " * lag(" + name + ") + " + shock("") + " > 0"));
        }
    }

    private void outcome(String y) {
        String lag = "lag(" + y + ")";
        int kind = random.nextInt(16);
        boolean isChoice = kind < 4;
        boolean isCategory = kind == 4 || kind == 5;
        boolean isCount = kind == 6 || kind == 7;
        boolean lagged = periods > 1 && chance(0.6);
        if (lagged) {
            (isChoice || isCategory ? choices : numbers)
                    .add(isCategory ? lag + " == 2" : isChoice ? lag : "tanh(" + lag + ")");
        }
        String right = switch (kind) {
            case 0, 1 -> bent(latent()) + pick(" > 0.4", " < 0.4", " > 0.6 * d");
            case 2 -> "(" + latent() + " > 0) " + pick("and", "or", "and not") + " (" + choice() + ")";
            case 3 -> "ifelse(" + choice() + ", " + latent() + " > 0, " + latent() + " > 0)";
            case 4 -> "ordered(" + bent(latent()) + ", 0.2, 0.6 + " + scale() + " / 8)";
            case 5 -> "highest(" + utilities() + ")";
            case 6 -> count();
            case 7 -> pick("ifelse(%s, 0, %s)", "(%s) * %s").formatted(choice(), count());
            case 8, 9 -> bent(latent());
            case 10 -> "censored(" + latent() + pick(", 0)", ", 0.25, 1.5)");
            case 11 ->
                pick("max(%s, 0)", "min(%s, 1.5)", "min(max(%s, 0.25), 1.5)").formatted(bent(latent()));
            case 12 -> pick("(%s) * (%s)", "max((%s) * (%s), 0)").formatted(choice(), bent(latent()));
            case 13 -> "ifelse(" + choice() + ", " + bent(latent()) + ", " + pick("0", lag, lag + " + 0.5") + ")";
            case 14 -> "ifelse(" + choice() + ", " + bent(latent()) + ", " + bent(latent()) + ")";
            default -> lag + " + (" + choice() + ") * (" + latent() + ")";
        };
        boolean isNumber = !isChoice && !isCategory && !isCount;
        boolean selected = chance(0.15);
        boolean first = !selected && periods > 1 && chance(0.15);
        String condition = !selected ? "" : isNumber && chance(0.4) ? y + " > 0.25" : choice();
        define(y, right);
        statements.add("observe " + y + (selected ? " when " + condition : first ? " given first" : ""));
        boolean stops = isChoice && periods > 1 && !selected && !first && chance(0.15);
        if (stops) {
            statements.add("stop when " + y);
        }
        outcomes.add(new Observed(y, isNumber, !selected && !stops && chance(0.3), first, condition));
        (isChoice || isCategory ? choices : numbers).add(isCategory ? y + " == 2" : isChoice ? y : "tanh(" + y + ")");
    }

    private void program() {
        boolean typed = chance(0.5);
        String type = typed ? "keen" : "0";
        declarations.add("state k in 0..3\nhorizon " + pick("inf", "4") + "\ndiscount 0.9");
        if (typed) {
            declarations.add("state keen in 0..1");
            equations.add("initial keen = " + parameter() + " + " + shock(" per individual") + " > 0");
        }
        String law = pick("gumbel", "normal");
        define(
                "y1",
                "best(" + parameter() + " * k + " + shock(law, "") + ", " + parameter() + " + " + type + " + "
                        + shock(law, "") + ")");
        define(
                "moves",
                "chance(" + (chance(0.5) ? "0.4" : "plogis(" + scale() + " - 1)") + " * (1 - 0.6 * " + type + "))");
        equations.add("next k = min(3, (y1 == 1) * k + moves)");
        statements.add("observe y1");
        outcomes.add(new Observed("y1", false, false, false, ""));
        // A state that nothing of interest moves is taken as given, and then the likelihood is only a partial one.
        String also = typed ? pick("", "k", "moves") : pick("", "moves");
        if (!also.isEmpty()) {
            statements.add("observe " + also);
            outcomes.add(new Observed(also, false, false, false, ""));
        }
    }

    private String count() {
        String mean = "exp(0.5 * tanh(" + index() + "))";
        return chance(0.5) ? "poisson(" + mean + ")" : "negbin(" + mean + ", " + scale() + " / 3)";
    }

    private String utilities() {
        String law = chance(0.5) ? "gumbel" : law();
        String second = index() + " + " + shock(law, "");
        return index() + " + " + shock(law, "") + ", " + second + ", "
                + pick("%s", "available(d == 1, %s)").formatted(chance(0.7) ? shock(law, "") : "0");
    }

    private String bent(String latent) {
        return (chance(0.6)
                        ? "%s"
                        : pick(
                                "exp((%s) / 2)",
                                "plogis(%s)",
                                "1 - exp((%s) / 2)",
                                "2 * log(1 + exp(%s))",
                                "(%s) / (1 + d)",
                                "abs(%s)",
                                "tanh(%s)",
                                "pnorm(%s)",
                                "0.5 * (%s)^2"))
                .formatted(latent);
    }

    private String latent() {
        String own = shock("");
        String error = switch (random.nextInt(12)) {
            case 0 -> "d * " + own;
            case 1 -> "exp(" + parameter() + " * x) * " + own;
            case 2 -> own + " + " + scale() + " * " + shock("");
            case 3 -> own + " + 0.5 * lag(" + own + ")";
            case 4 -> "ifelse(" + choice() + ", 0.5, 1) * " + own;
            case 5 -> "d * " + shock("") + " - " + own;
            default -> scale() + " * " + own;
        };
        return index() + " + " + error;
    }

    private String index() {
        StringBuilder sum = new StringBuilder(parameter());
        for (int terms = random.nextInt(3); terms > 0; terms--) {
            String number = numbers.get(random.nextInt(numbers.size()));
            String term = switch (random.nextInt(10)) {
                case 0, 1, 2 -> "(" + choice() + ")";
                case 3 -> "x * " + number;
                case 4 -> "max(" + number + ", 0)";
                case 5 -> "ifelse(x > 0, log(x * exp(" + number + ")), 0)";
                case 6 -> pick("sin(%s)", "qnorm(0.1 + 0.8 * plogis(%s))").formatted(number);
                default -> number;
            };
            sum.append(" + ").append(parameter()).append(" * ").append(term);
        }
        return sum.toString();
    }

    private String choice() {
        return chance(0.3)
                ? define(name("c"), parameter() + " + " + shock("") + " > 0")
                : choices.get(random.nextInt(choices.size()));
    }

    private String parameter() {
        return declare("", random.nextDouble(0.2, 0.8) * (random.nextBoolean() ? 1 : -1));
    }

    private String scale() {
        return declare(" in (0, inf)", random.nextDouble(0.7, 1.4));
    }

    private String declare(String bounds, double value) {
        String name = name("p");
        declarations.add(String.format(Locale.ROOT, "parameter %s = %.2f%s", name, value, bounds));
        return name;
    }

    private String law() {
        return pick("normal", "normal", "normal", "logistic", "logistic", "gumbel", "uniform", "exponential");
    }

    private String shock(String lasting) {
        return shock(law(), lasting);
    }

    private String shock(String law, String lasting) {
        String name = name("e");
        declarations.add("shock " + name + " ~ " + law + lasting);
        return name;
    }

    private String define(String name, String right) {
        equations.add(name + " = " + right);
        return name;
    }

    private String name(String letter) {
        return letter + ++names;
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}

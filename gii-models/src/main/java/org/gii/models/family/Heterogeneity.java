package org.gii.models.family;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gii.api.formula.Formula;
import org.gii.api.formula.Terms;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/**
 * The keys by which a family's coefficients differ between units.
 *
 * @param random the distribution of each random coefficient, by its name
 * @param membership the terms of the logit by which a unit belongs to a class
 * @param common the coefficients that all classes share
 */
record Heterogeneity(Map<String, Shape> random, boolean correlated, int classes, Terms membership, Set<String> common) {
    enum Shape {
        NORMAL,
        LOGNORMAL,
        NEGATIVE_LOGNORMAL
    }

    /** Coefficients start as far apart as moves the index by this share of the error's spread. */
    static final double SHARE_OF_SPREAD = 0.5;

    private static final int MOST_CLASSES = 10;
    private static final String RANDOM_KEY = "random";

    static final Option<Map<String, Shape>> RANDOM = Option.of(
            RANDOM_KEY,
            "a list of names, or a table of normal | lognormal | negative-lognormal",
            "coefficients that differ between units, as in [\"time\"] or { time = \"normal\", price = \"negative-lognormal\" }",
            Heterogeneity::shapes);
    static final Option<Boolean> CORRELATED =
            Option.flag("correlated", "whether the random coefficients are correlated");
    static final Option<Integer> CLASSES = Option.integer(
            "classes", 1, MOST_CLASSES, "the number of latent classes, each with coefficients of its own");
    static final Option<Terms> MEMBERSHIP = Option.of(
            "membership",
            "a formula without an outcome",
            "the traits, in a unit's first period, on which its class depends, as in \"~ age + income\"",
            value -> Formula.parse("class " + (String.valueOf(value).contains("~") ? "" : "~ ") + value)
                    .terms());
    static final Option<List<String>> COMMON = Option.text("common", "coefficients that are the same in all classes")
            .list();
    static final List<Option<?>> OPTIONS = List.of(RANDOM, CORRELATED, CLASSES, MEMBERSHIP, COMMON);

    static Heterogeneity of(Options options) {
        Map<String, Shape> random = options.find(RANDOM).orElse(Map.of());
        boolean correlated = options.find(CORRELATED).orElse(false);
        int classes = options.find(CLASSES).orElse(1);
        if (correlated && random.size() < 2) {
            throw options.error(CORRELATED, "this needs two or more coefficients under model.random");
        }
        for (Option<?> key : List.of(MEMBERSHIP, COMMON)) {
            if (classes == 1 && options.has(key)) {
                throw options.error(key, "this applies only with model.classes of 2 or more");
            }
        }
        return new Heterogeneity(
                random,
                correlated,
                classes,
                options.find(MEMBERSHIP).orElse(new Terms(true, List.of())),
                Set.copyOf(options.find(COMMON).orElse(List.of())));
    }

    /** Returns the name of a coefficient's mean, or the mean of its logarithm, in a class counted from 0. */
    String meanName(String coefficient, int inClass) {
        String name = random.getOrDefault(coefficient, Shape.NORMAL) == Shape.NORMAL
                ? coefficient
                : "meanlog(" + coefficient + ")";
        return variesByClass(coefficient) ? "class" + (inClass + 1) + ":" + name : name;
    }

    String spreadName(String coefficient) {
        return (random.get(coefficient) == Shape.NORMAL ? "sd(" : "sdlog(") + coefficient + ")";
    }

    boolean variesByClass(String coefficient) {
        return classes > 1 && !common.contains(coefficient);
    }

    /** Returns an offset from −1 to 1 that keeps a class apart from the others, since no search parts equal ones. */
    double offset(int inClass) {
        return classes == 1 ? 0 : 2.0 * inClass / (classes - 1) - 1;
    }

    /**
     * Returns start values in the units of the data.
     *
     * @param means those of a model without heterogeneity, which may lack some coefficients
     * @param steps for each coefficient, a change in it that moves the index by a fair share of the error's spread
     */
    Map<String, Double> startValues(Map<String, Double> means, Map<String, Double> steps) {
        Map<String, Double> starts = new HashMap<>(means);
        steps.forEach((coefficient, step) -> {
            double mean = means.getOrDefault(coefficient, 0.0);
            boolean normal = random.getOrDefault(coefficient, Shape.NORMAL) == Shape.NORMAL;
            // The classes' indices differ by about one step in all.
            double apart = variesByClass(coefficient) ? 1 / Math.sqrt(steps.size()) : 0;
            for (int c = 0; c < classes; c++) {
                starts.put(
                        meanName(coefficient, c),
                        normal
                                ? mean + offset(c) * apart * step
                                : StrictMath.log(Math.max(step, Math.abs(mean))) + offset(c) * apart);
            }
            if (normal && random.containsKey(coefficient)) {
                starts.put(spreadName(coefficient), step);
            }
        });
        return starts;
    }

    private static Map<String, Shape> shapes(Object value) {
        Map<String, Shape> shapes = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> table) {
            table.forEach((name, word) -> shapes.put(
                    String.valueOf(name),
                    Options.of("model", Map.of(RANDOM_KEY, word)).get(Option.choice(RANDOM_KEY, Shape.class, ""))));
        } else {
            (value instanceof List<?> names ? names : List.of(value))
                    .forEach(name -> shapes.put(String.valueOf(name), Shape.NORMAL));
        }
        return Collections.unmodifiableMap(shapes);
    }
}

package org.gii.models.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.expr.Category;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Design;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Scope;
import org.gii.api.model.ModelBuilder;

/** The coefficients of one definition of a model: plain parameters, or random ones and those of latent classes. */
final class Coefficients {
    private static final double START_OF_SPREAD = 0.5;

    private final ModelBuilder model;
    private final Heterogeneity heterogeneity;
    private final List<Choice> classes;
    private final Map<String, Expr> declared = new LinkedHashMap<>();

    /**
     * Sets up the classes.
     *
     * @param data the scope of the terms of their membership
     */
    Coefficients(ModelBuilder model, Heterogeneity heterogeneity, Scope data) {
        this.model = model;
        this.heterogeneity = heterogeneity;
        this.classes = heterogeneity.classes() == 1 ? List.of(Choice.ALWAYS) : classes(data);
    }

    /** Returns a unit's coefficient, and declares its parameters the first time. */
    Expr of(String name) {
        return declared.computeIfAbsent(name, unseen -> {
            Expr value = heterogeneity.variesByClass(name)
                    ? byClass(name, 0)
                    : model.parameter(heterogeneity.meanName(name, 0), 0);
            Heterogeneity.Shape shape = heterogeneity.random().get(name);
            if (shape != null) {
                Expr spread = model.parameter(heterogeneity.spreadName(name), START_OF_SPREAD, Bounds.POSITIVE);
                value = value.plus(spread.times(standardNormal(name)));
                value = switch (shape) {
                    case NORMAL -> value;
                    case LOGNORMAL -> value.exp();
                    case NEGATIVE_LOGNORMAL -> value.exp().negate();
                };
            }
            if (value.isRandom()) {
                model.trait(name, value);
            }
            return value;
        });
    }

    /** Returns what a class adds to an index whose location is set elsewhere; the first adds nothing. */
    Expr classShift() {
        return heterogeneity.variesByClass(Regressor.INTERCEPT) ? byClass(Regressor.INTERCEPT, 1) : Choice.NEVER;
    }

    /** Refuses keys that name a coefficient which the model has not asked for. */
    void requireAllUsed() {
        List<String> known = Stream.concat(declared.keySet().stream(), Stream.of(Regressor.INTERCEPT))
                .distinct()
                .toList();
        for (String name : heterogeneity.random().keySet()) {
            if (!declared.containsKey(name)) {
                throw InputException.at("model.random", Names.unknown("coefficient", name, declared.keySet()));
            }
        }
        for (String name : heterogeneity.common()) {
            if (!known.contains(name)) {
                throw InputException.at("model.common", Names.unknown("coefficient", name, declared.keySet()));
            }
        }
    }

    private Expr byClass(String name, int firstClass) {
        return Expr.sum(IntStream.range(firstClass, classes.size())
                .mapToObj(c -> classes.get(c)
                        .times(model.parameter(
                                heterogeneity.meanName(name, c), START_OF_SPREAD * heterogeneity.offset(c))))
                .toList());
    }

    /**
     * Correlations are those given the earlier coefficients, which are free to lie anywhere between −1 and 1 (Lewandowski,
     * Kurowicka and Joe, 2009). The first coefficient's are plain ones.
     */
    private Expr standardNormal(String name) {
        List<String> names = List.copyOf(heterogeneity.random().keySet());
        Expr sum = Choice.NEVER;
        Expr rest = Choice.ALWAYS;
        for (int k = 0; heterogeneity.correlated() && k < names.indexOf(name); k++) {
            String given = k == 0 ? "" : " | " + String.join(", ", names.subList(0, k));
            Expr correlation =
                    model.parameter("cor(" + names.get(k) + ", " + name + given + ")", 0, Bounds.between(-1, 1));
            sum = sum.plus(rest.times(correlation).times(model.normal("coefficient " + names.get(k))));
            rest = rest.times(
                    Choice.ALWAYS.minus(correlation.times(correlation)).sqrt());
        }
        return sum.plus(rest.times(model.normal("coefficient " + name)));
    }

    private List<Choice> classes(Scope data) {
        Design design = new Design(data, Collections.nCopies(model.periods().size(), Choice.ALWAYS));
        List<Regressor> traits = design.regressors(heterogeneity.membership(), 0);
        List<Expr> utilities = new ArrayList<>();
        for (int c = 1; c <= heterogeneity.classes(); c++) {
            Expr index = c == 1
                    ? Choice.NEVER
                    : LinearIndex.of(model, model.periods().get(0), traits, "membership" + c + ":", "");
            utilities.add(index.plus(model.shock("class " + c, Distribution.GUMBEL)));
        }
        List<Choice> indicators = Category.highest(utilities).indicators();
        for (int c = 0; c < indicators.size(); c++) {
            model.trait("Pr(class=" + (c + 1) + ")", indicators.get(c));
        }
        return indicators;
    }
}

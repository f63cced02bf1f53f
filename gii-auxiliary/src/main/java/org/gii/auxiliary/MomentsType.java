package org.gii.auxiliary;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.InputException;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Syntax;
import org.gii.api.formula.SyntaxException;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** Plain moments, which make indirect inference the method of simulated moments. */
@AutoService(AuxiliaryType.class)
public final class MomentsType implements AuxiliaryType {
    private static final Option<List<String>> MOMENTS = Option.text(
                    "moments",
                    "arithmetic in outcomes and covariates, such as \"y * lag(y)\", each summed over a unit's explained periods; by default each outcome times each derived regressor")
            .list();

    @Override
    public String name() {
        return "moments";
    }

    @Override
    public String description() {
        return "means of products of outcomes and covariates; it has no likelihood";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MOMENTS);
    }

    @Override
    public AuxiliaryModel create(Options options, Sample sample) {
        Map<String, List<Expr>> terms =
                options.find(MOMENTS).map(texts -> given(texts, sample)).orElseGet(() -> derived(sample));
        return AuxiliaryModel.moments(summed(terms));
    }

    /** Returns the sums of some terms, but for those that depend on no outcome. */
    static Map<String, Expr> summed(Map<String, List<Expr>> terms) {
        Map<String, Expr> moments = new LinkedHashMap<>();
        terms.forEach((name, own) -> moments.put(name, Expr.sum(own)));
        moments.values().removeIf(Expr::isExogenous);
        if (moments.isEmpty()) {
            throw InputException.at("auxiliary", "no moment depends on an outcome");
        }
        return moments;
    }

    private static Map<String, List<Expr>> given(List<String> texts, Sample sample) {
        Map<String, List<Expr>> terms = new LinkedHashMap<>();
        Outcome first = sample.outcomes().get(0);
        for (String text : texts) {
            try {
                Syntax syntax = Syntax.parse(text);
                terms.put(
                        text,
                        first.explainedPeriods().stream()
                                .map(t -> first.cells()
                                        .get(t)
                                        .explained()
                                        .times(SampleScope.design(sample, t)
                                                .value(syntax, t)
                                                .orZero()))
                                .toList());
            } catch (InputException e) {
                throw (e instanceof SyntaxException mistake ? mistake.in(text) : e).under("auxiliary.moments");
            }
        }
        return terms;
    }

    private static Map<String, List<Expr>> derived(Sample sample) {
        Regressors history = new Regressors(sample);
        Map<String, List<Expr>> terms = new LinkedHashMap<>();
        for (int o = 0; o < sample.outcomes().size(); o++) {
            Outcome outcome = sample.outcomes().get(o);
            for (int t : outcome.explainedPeriods()) {
                Outcome.Cell cell = outcome.cells().get(t);
                Map<String, Expr> factors = history.regressors(o, t);
                if (!outcome.isDiscrete()) {
                    factors.put(outcome.name(), cell.value());
                }
                for (int part : Span.parts(outcome).toArray()) {
                    factors.forEach((label, factor) -> terms.computeIfAbsent(
                                    outcome.label(part) + " times " + label, unseen -> new ArrayList<>())
                            .add(cell.explained().times(cell.parts().get(part)).times(factor)));
                }
            }
        }
        return terms;
    }
}

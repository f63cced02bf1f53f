package org.gii.auxiliary;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.formula.Formula;
import org.gii.api.sample.Outcome;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.auxiliary.sur.Method;
import org.gii.auxiliary.sur.Regressions;
import org.gii.auxiliary.sur.SystemSpec;

/** Linear regressions of the outcomes: the user's own by formula, or those that {@link Regressors} derives. */
@AutoService(AuxiliaryType.class)
public final class RegressionType implements AuxiliaryType {
    static final Option<List<Formula>> FORMULAS = Formula.option(
                    "formulas",
                    1,
                    "the regressions; those for one outcome apply to its periods in turn, and the last to all later ones. By default derived from the model")
            .list();
    static final Option<Integer> SHARED_FROM = Option.integer(
            "shared-from",
            1,
            1000,
            "q: the explained period from which on the coefficients are shared; by default that of the last formula, or 3");
    private static final Option<Method> ESTIMATION = Option.choice(
                    "estimation", Method.class, "how a system with different regressors is estimated")
            .orElse(Method.ML);
    private static final Option<Boolean> CORRELATED = Option.flag(
                    "correlated", "whether the errors of a period's equations may be correlated")
            .orElse(true);

    @Override
    public String name() {
        return "regression";
    }

    @Override
    public String description() {
        return "linear probability models and linear regressions, as seemingly unrelated regressions";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FORMULAS, SHARED_FROM, ESTIMATION, CORRELATED);
    }

    @Override
    public AuxiliaryModel create(Options options, Sample sample) {
        boolean own = options.has(FORMULAS);
        List<SystemSpec> systems = own
                ? FormulaSystems.of(options, sample)
                : derived(sample, options.find(SHARED_FROM).orElse(Regressors.SPANS));
        return new Regressions(systems, sample, options.get(ESTIMATION), options.get(CORRELATED), own);
    }

    private static List<SystemSpec> derived(Sample sample, int q) {
        Regressors history = new Regressors(sample);
        List<SystemSpec> systems = new ArrayList<>();
        for (int o = 0; o < sample.outcomes().size(); o++) {
            int index = o;
            Outcome outcome = sample.outcomes().get(o);
            Span.of(outcome, q)
                    .forEach(span -> systems.add(span.regression(outcome, t -> history.regressors(index, t))));
        }
        return systems;
    }
}

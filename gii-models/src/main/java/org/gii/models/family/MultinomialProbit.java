package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.formula.Formula;
import org.gii.api.formula.Syntax;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The choice of one among several alternatives with correlated normal utilities. The paper's Model 4 is a case of it. */
@AutoService(ModelType.class)
public final class MultinomialProbit implements ModelType {
    static final Option<Formula> FORMULA = Formula.option(
            "formula",
            3,
            "choice ~ traits of alternatives | traits of the chooser | traits of alternatives with a coefficient for each, as in R's mlogit");
    static final Option<List<String>> ALTERNATIVES = Option.label(
                    "alternatives", "the alternatives, the base first; by default those in the data, in order")
            .list();
    static final Option<String> AVAILABLE = Option.text(
            "available",
            "a variable that is 1 where an alternative can be chosen; by default it can wherever it has a row or, in wide data, any value");

    private static final int MOST_ALTERNATIVES = 30;

    @Override
    public String name() {
        return "multinomial-probit";
    }

    @Override
    public String description() {
        return "a choice among several alternatives, from long or wide data, with the panel options of probit";
    }

    @Override
    public List<Option<?>> options() {
        return Dynamics.options(FORMULA, ALTERNATIVES, AVAILABLE, StopLevels.OPTION);
    }

    @Override
    public Model create(Options options, Panel data) {
        Syntax response = options.get(FORMULA).response();
        if (response.kind() != Syntax.Kind.NAME) {
            throw options.error(FORMULA, "the choice must be a plain column");
        }
        List<String> alternatives = options.find(ALTERNATIVES).orElseGet(() -> {
            if (!data.alternatives().isEmpty()) {
                return data.alternatives();
            }
            Column column = data.variable(response.text()).column();
            return Arrays.stream(column.distinct()).mapToObj(column::label).toList();
        });
        if (alternatives.size() < 2
                || alternatives.size() > MOST_ALTERNATIVES
                || Set.copyOf(alternatives).size() < alternatives.size()) {
            throw options.error(
                    ALTERNATIVES,
                    "there must be 2 to " + MOST_ALTERNATIVES + " different alternatives, but there are "
                            + alternatives.size());
        }
        return new UtilityModel(options, alternatives, data);
    }
}

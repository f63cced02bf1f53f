package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The choice of one among several alternatives with correlated normal utilities. The paper's Model 4 is a case of it. */
@AutoService(ModelType.class)
public final class MultinomialProbit implements ModelType {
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
        return UtilityModel.options();
    }

    @Override
    public Model create(Options options, Panel data) {
        return new UtilityModel(options, data, NormalDifferences::new);
    }

    @Override
    public Table rowsToFit(Options options, Panel data) {
        return UtilityModel.rowsToFit(options, data, false);
    }
}

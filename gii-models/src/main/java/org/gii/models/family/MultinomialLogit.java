package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The choice of one among several alternatives with Gumbel errors, which may be correlated within nests. */
@AutoService(ModelType.class)
public final class MultinomialLogit implements ModelType {
    @Override
    public String name() {
        return "multinomial-logit";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "a conditional, nested or mixed logit, from long or wide data, with the panel options of probit";
    }

    @Override
    public List<Option<?>> options() {
        return UtilityModel.options(GumbelErrors.NESTS);
    }

    @Override
    public Model create(Options options, Panel data) {
        return new UtilityModel(options, data, GumbelErrors.of(options));
    }

    @Override
    public Table rowsToFit(Options options, Panel data) {
        return UtilityModel.rowsToFit(options, data, !options.has(GumbelErrors.NESTS));
    }
}

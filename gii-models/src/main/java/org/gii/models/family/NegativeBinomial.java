package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The negative binomial regression: a count with a mean m = exp(x′b) and a variance of m + alpha m². */
@AutoService(ModelType.class)
public final class NegativeBinomial implements ModelType {
    @Override
    public String name() {
        return "negative-binomial";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "a count that varies more than a Poisson one, with the panel options of probit";
    }

    @Override
    public List<Option<?>> options() {
        return SingleIndexModel.options();
    }

    @Override
    public Model create(Options options, Panel data) {
        return new SingleIndexModel(options, data, LogMean.of(true, options));
    }

    @Override
    public Table rowsToFit(Options options, Panel data) {
        return PerfectPrediction.setAside(options, data, 0);
    }
}

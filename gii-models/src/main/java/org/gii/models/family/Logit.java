package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The binary logit: a probit whose innovations are logistic. */
@AutoService(ModelType.class)
public final class Logit implements ModelType {
    @Override
    public String name() {
        return "logit";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "a binary choice with logistic errors, and the panel options of probit";
    }

    @Override
    public List<Option<?>> options() {
        return SingleIndexModel.options(StopLevels.OPTION);
    }

    @Override
    public Model create(Options options, Panel data) {
        return new SingleIndexModel(options, data, new Threshold(ErrorShape.LOGISTIC));
    }

    @Override
    public Table rowsToFit(Options options, Panel data) {
        return PerfectPrediction.setAside(options, data, 0, 1);
    }
}

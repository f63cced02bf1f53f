package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The ordered logit: an ordered probit whose innovations are logistic. */
@AutoService(ModelType.class)
public final class OrderedLogit implements ModelType {
    @Override
    public String name() {
        return "ordered-logit";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "ordered levels with logistic errors, and the panel options of probit";
    }

    @Override
    public List<Option<?>> options() {
        return SingleIndexModel.options(CutPoints.LEVELS, StopLevels.OPTION);
    }

    @Override
    public Model create(Options options, Panel data) {
        return new SingleIndexModel(options, data, CutPoints.of(ErrorShape.LOGISTIC, options, data));
    }

    @Override
    public Table rowsToFit(Options options, Panel data) {
        return PerfectPrediction.setAside(options, data, CutPoints.ends(options, data));
    }
}

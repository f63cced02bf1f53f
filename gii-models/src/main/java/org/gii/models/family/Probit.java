package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The binary probit, for a cross-section or a panel: y = 1 if x′b + error is positive. */
@AutoService(ModelType.class)
public final class Probit implements ModelType {
    @Override
    public String name() {
        return "probit";
    }

    @Override
    public String description() {
        return "a binary choice, with lagged choices, a random effect and AR(1) errors for panels";
    }

    @Override
    public List<Option<?>> options() {
        return SingleIndexModel.options(StopLevels.OPTION);
    }

    @Override
    public Model create(Options options, Panel data) {
        return new SingleIndexModel(options, data, new Threshold(ErrorShape.NORMAL));
    }

    @Override
    public Table rowsToFit(Options options, Panel data) {
        return PerfectPrediction.setAside(options, data, 0, 1);
    }
}

package org.gii.examples.plugin;

import com.google.auto.service.AutoService;
import org.gii.api.data.Panel;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Options;

/**
 * The paper's Model 3: Model 2 with its first choices unobserved. The equations are the same, because the engine
 * simulates a missing outcome like any other and leaves it out of the comparison.
 */
@AutoService(ModelType.class)
public final class PaperModel3 implements ModelType {
    @Override
    public String name() {
        return "paper-model-3";
    }

    @Override
    public String description() {
        return "the paper's dynamic probit with y missing in the first periods, on columns y and x";
    }

    @Override
    public Model create(Options options, Panel data) {
        return PaperModel2::define;
    }
}

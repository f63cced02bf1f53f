package org.gii.examples.plugin;

import com.google.auto.service.AutoService;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.model.Period;
import org.gii.api.spec.Options;

/** The paper's Model 5: a wage that enters the utility of working, and is seen only for those who work. */
@AutoService(ModelType.class)
public final class PaperModel5 implements ModelType {
    @Override
    public String name() {
        return "paper-model-5";
    }

    @Override
    public String description() {
        return "the paper's selection model, on columns y, w, x1 and x2";
    }

    @Override
    public Model create(Options options, Panel data) {
        return model -> {
            for (Period t : model.periods()) {
                Expr w = model.parameter("b10", 0)
                        .plus(model.parameter("b11", 0.5).times(t.column("x1")))
                        .plus(model.parameter("c1", 1, Bounds.POSITIVE).times(t.normal("eta1")))
                        .plus(model.parameter("c2", 0).times(t.normal("eta2")));
                Choice works = t.positive(model.parameter("b20", 0)
                        .plus(model.parameter("b21", 0).times(t.column("x2")))
                        .plus(model.parameter("b22", 0).times(w))
                        .plus(t.normal("eta2")));
                t.observe("y", works);
                t.observe("w", w, works);
            }
        };
    }
}

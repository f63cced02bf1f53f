package org.gii.examples.plugin;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Category;
import org.gii.api.expr.Expr;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.model.Period;
import org.gii.api.spec.Options;

/** The paper's Model 4: three alternatives, of which the third has utility 0. */
@AutoService(ModelType.class)
public final class PaperModel4 implements ModelType {
    @Override
    public String name() {
        return "paper-model-4";
    }

    @Override
    public String description() {
        return "the paper's three-alternative probit, on columns y (1, 2 or 3), x1, x2 and x3";
    }

    @Override
    public Model create(Options options, Panel data) {
        return model -> {
            for (Period t : model.periods()) {
                Expr u1 = model.parameter("b10", 0)
                        .plus(model.parameter("b11", 0).times(t.column("x1")))
                        .plus(model.parameter("b12", 0).times(t.column("x2")))
                        .plus(t.normal("eta1"));
                Expr u2 = model.parameter("b20", 0)
                        .plus(model.parameter("b21", 0).times(t.column("x1")))
                        .plus(model.parameter("b22", 0).times(t.column("x3")))
                        .plus(model.parameter("c1", 0.5).times(t.normal("eta1")))
                        .plus(model.parameter("c2", 1, Bounds.POSITIVE).times(t.normal("eta2")));
                t.observe("y", Category.highest(List.of(model.constant(0), u1, u2)), List.of("3", "1", "2"));
            }
        };
    }
}

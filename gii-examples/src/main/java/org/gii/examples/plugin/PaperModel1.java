package org.gii.examples.plugin;

import com.google.auto.service.AutoService;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Expr;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.model.Period;
import org.gii.api.spec.Options;

/** The paper's Model 1: u = b x + ε, with ε = r ε₋₁ + η and ε₀ = 0. */
@AutoService(ModelType.class)
public final class PaperModel1 implements ModelType {
    @Override
    public String name() {
        return "paper-model-1";
    }

    @Override
    public String description() {
        return "the paper's panel probit with AR(1) errors, on columns y and x";
    }

    @Override
    public Model create(Options options, Panel data) {
        return model -> {
            Expr b = model.parameter("b", 0);
            Expr r = model.parameter("r", 0, Bounds.between(-1, 1));
            Expr error = model.constant(0);
            for (Period t : model.periods()) {
                error = r.times(error).plus(t.normal("eta"));
                t.observe("y", t.positive(b.times(t.column("x")).plus(error)));
            }
        };
    }
}

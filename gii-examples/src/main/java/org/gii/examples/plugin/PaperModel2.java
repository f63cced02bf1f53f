package org.gii.examples.plugin;

import com.google.auto.service.AutoService;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Expr;
import org.gii.api.model.Model;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.ModelType;
import org.gii.api.model.Period;
import org.gii.api.spec.Options;

/** The paper's Model 2: u = b1 x + b2 y₋₁ + ε, with Model 1's error and y₀ = 0. */
@AutoService(ModelType.class)
public final class PaperModel2 implements ModelType {
    @Override
    public String name() {
        return "paper-model-2";
    }

    @Override
    public String description() {
        return "the paper's dynamic probit with AR(1) errors, on columns y and x";
    }

    @Override
    public Model create(Options options, Panel data) {
        return PaperModel2::define;
    }

    static void define(ModelBuilder model) {
        Expr b1 = model.parameter("b1", 0);
        Expr b2 = model.parameter("b2", 0);
        Expr r = model.parameter("r", 0, Bounds.between(-1, 1));
        Expr error = model.constant(0);
        Choice y = model.never();
        for (Period t : model.periods()) {
            error = r.times(error).plus(t.normal("eta"));
            y = t.positive(b1.times(t.column("x")).plus(b2.times(y)).plus(error));
            t.observe("y", y);
        }
    }
}

package org.gii.models.family;

import java.util.List;
import java.util.Map;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Regressor;
import org.gii.api.model.Observation;
import org.gii.api.model.Period;
import org.gii.api.sample.Sample;

/** The link of a binary choice: y = 1 if the latent variable is positive. */
record Threshold(ErrorShape shape) implements SingleIndexModel.Link {
    @Override
    public Past.Coding coding() {
        return Past.Coding.BINARY;
    }

    @Override
    public Expr innovation(Period t) {
        return shape.draw(t);
    }

    @Override
    public Observation observe(Period t, String name, Expr latent, List<Expr> own) {
        return Observation.binary(name, latent.isPositive());
    }

    @Override
    public Map<String, Double> startValues(Sample sample, DesignMatrix design) {
        return Map.of(Regressor.INTERCEPT, -shape.quantile(SingleIndexModel.cumulativeShares(sample)[0]));
    }
}

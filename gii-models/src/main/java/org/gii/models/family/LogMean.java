package org.gii.models.family;

import java.util.List;
import java.util.Map;
import org.gii.api.Bounds;
import org.gii.api.expr.Choice;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.formula.Regressor;
import org.gii.api.formula.Syntax;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Observation;
import org.gii.api.model.Period;
import org.gii.api.sample.CrossProducts;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Options;

/**
 * The link of a count, whose mean is the exponential of the latent variable.
 *
 * @param dispersed whether its variance is mean + alpha mean², and not the mean
 * @param persistent whether the latent variable has a normal AR(1) error; otherwise it has no error of its own period
 */
record LogMean(boolean dispersed, boolean persistent) implements SingleIndexModel.Link {
    static LogMean of(boolean dispersed, Options options) {
        if (options.get(SingleIndexModel.FORMULA).response().kind() != Syntax.Kind.NAME) {
            throw options.error(SingleIndexModel.FORMULA, "a count must be a plain column");
        }
        return new LogMean(dispersed, options.get(Dynamics.ERRORS).contains(Dynamics.Errors.AR1));
    }

    @Override
    public Past.Coding coding() {
        return Past.Coding.NUMBER;
    }

    @Override
    public boolean hasInnovation() {
        return persistent;
    }

    @Override
    public Expr innovation(Period t) {
        return persistent ? ErrorShape.NORMAL.draw(t) : Choice.NEVER;
    }

    @Override
    public Expr scale(ModelBuilder model, String prefix) {
        return persistent ? model.parameter(prefix + "sigma", 0.5, Bounds.POSITIVE) : Choice.ALWAYS;
    }

    @Override
    public List<Expr> own(ModelBuilder model, String prefix) {
        return List.of(dispersed ? model.parameter(prefix + "alpha", 0.5, Bounds.POSITIVE) : Choice.NEVER);
    }

    @Override
    public Observation observe(Period t, String name, Expr latent, List<Expr> own) {
        return Observation.continuous(
                name, Expr.count(latent.exp(), own.get(0), t.shock("count", Distribution.UNIFORM)));
    }

    @Override
    public Map<String, Double> startValues(Sample sample, DesignMatrix design) {
        List<CrossProducts.Row> rows = sample.outcomes().get(0).cells().stream()
                .map(cell -> new CrossProducts.Row(cell.explained(), List.of(cell.value())))
                .toList();
        return Map.of(Regressor.INTERCEPT, StrictMath.log(new CrossProducts(rows).means(sample)[0]));
    }
}

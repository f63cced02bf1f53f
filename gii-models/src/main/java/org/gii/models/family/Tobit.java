package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.gii.api.Bounds;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.expr.Expr;
import org.gii.api.model.Model;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.ModelType;
import org.gii.api.model.Observation;
import org.gii.api.model.Period;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The tobit: x′b + error is recorded as the nearer limit where it lies outside the limits. */
@AutoService(ModelType.class)
public final class Tobit implements ModelType {
    private static final Option<Double> LEFT =
            Limits.option("left", "the lower censoring point, or -inf for none").orElse(0);
    private static final Option<Double> RIGHT = Limits.option("right", "the upper censoring point; by default none");

    @Override
    public String name() {
        return "tobit";
    }

    @Override
    public String description() {
        return "a censored number, with the panel options of probit";
    }

    @Override
    public List<Option<?>> options() {
        return SingleIndexModel.options(LEFT, RIGHT);
    }

    @Override
    public Model create(Options options, Panel data) {
        double left = options.get(LEFT);
        double right = options.find(RIGHT).orElse(Double.POSITIVE_INFINITY);
        if (!(left < right)) {
            throw options.error(
                    RIGHT,
                    "the upper limit must lie above the lower one, " + left + "; for no lower limit set left = -inf");
        }
        return new SingleIndexModel(options, data, new Censoring(left, right));
    }

    @Override
    public Table rowsToFit(Options options, Panel data) {
        return PerfectPrediction.setAside(
                options, data, options.get(LEFT), options.find(RIGHT).orElse(Double.POSITIVE_INFINITY));
    }

    private record Censoring(double left, double right) implements SingleIndexModel.Link {
        @Override
        public Past.Coding coding() {
            return Past.Coding.NUMBER;
        }

        @Override
        public Expr scale(ModelBuilder model, String prefix) {
            return model.parameter(prefix + "sigma", 1, Bounds.POSITIVE);
        }

        @Override
        public Observation observe(Period t, String name, Expr latent, List<Expr> own) {
            return Observation.censored(name, latent, left, right);
        }

        @Override
        public Map<String, Double> startValues(Sample sample, DesignMatrix design) {
            Map<String, Double> starts = design.leastSquares("");
            double sigma = starts.getOrDefault("sigma", 1.0);
            starts.put("sigma_u", sigma / 2);
            starts.put("loading", sigma / 2);
            return starts;
        }
    }
}

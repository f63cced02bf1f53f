import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.Bounds;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.auxiliary.AuxiliaryType;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Draws;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.Simulation;
import org.gii.api.estimator.Statistics;
import org.gii.api.estimator.Sums;
import org.gii.api.expr.Distribution;
import org.gii.api.expr.Expr;
import org.gii.api.model.BlackBoxModel;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.model.Period;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;
import org.gii.api.plugin.Plugin;
import org.gii.api.result.Estimate;
import org.gii.api.sample.Sample;
import org.gii.api.smoothing.Kernel;
import org.gii.api.smoothing.Smoothing;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.Gii;
import org.gii.core.SimulatedData;

/** A plugin of each kind, and a program that uses them, as written against the first release. */
public final class FirstPlugins {
    /** Returns the slope of a probit, whose true value is 0.8, as estimated with each of the plugins. */
    public static Map<String, Estimate> slopes() {
        Gii gii = Gii.builder().threads(1)
                .plugin(new OneSlope()).plugin(new Algebraic()).plugin(new OneMoment())
                .plugin(new Newton()).plugin(new MomentMatching())
                .build();
        Spec spec = Spec.empty().with("model.type", "one-slope").with("estimator.simulations", 20);
        SimulatedData data = gii.simulate(null, spec.with("parameters.b", 0.8).with("simulate.units", 2000));
        Map<String, Estimate> slopes = new LinkedHashMap<>();
        Map.<String, Object>of(
                        "model.black-box", true,
                        "estimator.kernel", "algebraic",
                        "auxiliary.type", "one-moment",
                        "optimizer.type", "newton",
                        "estimator.method", "moment-matching")
                .forEach((key, value) -> slopes.put(key, gii.estimate(data.table(), spec.with(key, value)).parameter("b")));
        return slopes;
    }

    private static Expr outcomeTimesCovariate(Sample sample) {
        return sample.outcomes().get(0).cells().get(0).value().times(sample.covariates().get(0).at(0));
    }

    private abstract static class Named implements Plugin {
        private final String name;

        Named(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public String description() {
            return "a sample";
        }
    }

    private static final class OneSlope extends Named implements ModelType {
        private static final Option<Boolean> BLACK_BOX = Option.flag("black-box", "run as plain code").orElse(false);

        OneSlope() {
            super("one-slope");
        }

        @Override
        public List<Option<?>> options() {
            return List.of(BLACK_BOX);
        }

        @Override
        public Model create(Options options, Panel data) {
            if (options.get(BLACK_BOX)) {
                return BlackBoxModel.builder()
                        .parameter("b", 0, Bounds.NONE).covariate("x").shock("e", Distribution.NORMAL).binary("y")
                        .build(parameters -> unit ->
                                unit.observe("y", 0, parameters.get("b") * unit.get("x", 0) + unit.get("e", 0) > 0 ? 1 : 0));
            }
            return model -> {
                for (Period t : model.periods()) {
                    t.observe("y", t.positive(model.parameter("b", 0).times(t.column("x")).plus(t.normal("e"))));
                }
            };
        }
    }

    /** The distribution function of Student's t with 4 degrees of freedom, of v times 2. */
    private static final class Algebraic extends Named implements Kernel {
        Algebraic() {
            super("algebraic");
        }

        @Override
        public Expr cdf(Expr v) {
            Expr u = v.dividedBy(v.pow(2).plus(1).sqrt());
            return u.times(0.75).minus(u.pow(3).times(0.25)).plus(0.5);
        }

        @Override
        public double standardDeviation() {
            return Math.sqrt(0.5);
        }
    }

    private static final class OneMoment extends Named implements AuxiliaryType {
        OneMoment() {
            super("one-moment");
        }

        @Override
        public AuxiliaryModel create(Options options, Sample sample) {
            return AuxiliaryModel.moments(Map.of("y times x", outcomeTimesCovariate(sample)));
        }
    }

    /** Whole Newton steps in one variable. */
    private static final class Newton extends Named implements Optimizer {
        Newton() {
            super("newton");
        }

        @Override
        public Optimum minimize(Problem problem, Options options) {
            double[] point = problem.start();
            for (int iteration = 0; ; iteration++) {
                Slope slope = ((SmoothObjective) problem.objective()).slope(point);
                double step = -slope.gradient()[0] / slope.curvature()[0][0];
                boolean done = -step * slope.gradient()[0] / 2 < problem.tolerance();
                if (done || iteration == problem.maxIterations()) {
                    return new Optimum(point, slope.value(), done ? Optimum.Status.CONVERGED : Optimum.Status.ITERATION_LIMIT, iteration);
                }
                point = new double[] {point[0] + step};
            }
        }
    }

    /** The method of simulated moments, for one parameter and one moment. */
    private static final class MomentMatching extends Named implements Estimator {
        MomentMatching() {
            super("moment-matching");
        }

        @Override
        public Fit estimate(Estimation estimation) {
            Statistics moment = estimation.compile(List.of(outcomeTimesCovariate(estimation.sample())));
            Smoothing smoothing = Smoothing.of(estimation.kernel("logistic"), 0.03, Smoothing.Dynamics.NESTED);
            Draws draws = Draws.of(50);
            Criterion gap = new Criterion() {
                @Override
                public double value(double[] parameters) {
                    return slope(parameters, new double[][] {{1}}).value();
                }

                @Override
                public Slope slope(double[] parameters, double[][] directions) {
                    Sums simulated = moment.pooled(new Simulation(parameters, draws, smoothing, true));
                    double miss = simulated.values()[0] - moment.observed()[0];
                    double change = simulated.derivatives()[0][0] * directions[0][0];
                    return new Slope(miss * miss / 2, new double[] {miss * change}, new double[][] {{change * change}});
                }
            };
            Optimum optimum = estimation.minimize(gap, Search.from("matching", estimation.start(), "gauss-newton", 1e-6)).optimum();
            double information = gap.slope(optimum.point(), new double[][] {{1}}).curvature()[0][0];
            double variance = moment.modelCovariance(optimum.point(), draws)[0][0] / information;
            return Fit.of(optimum.point(), new double[][] {{variance}}, "model").withSearch(optimum.converged(), optimum.iterations());
        }
    }
}

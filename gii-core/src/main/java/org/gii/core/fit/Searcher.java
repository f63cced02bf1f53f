package org.gii.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.estimator.Unsolvable;
import org.gii.api.expr.Distribution;
import org.gii.api.model.Parameter;
import org.gii.api.numeric.Matrices;
import org.gii.api.optim.Objective;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;
import org.gii.api.plugin.PluginException;
import org.gii.api.result.Diagnostics;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.compute.numeric.Scaling;
import org.gii.compute.numeric.SingularValues;
import org.gii.compute.numeric.Starts;
import org.gii.compute.random.Streams;
import org.gii.core.plugin.Plugins;
import org.gii.core.simulation.Simulator;

/** Runs an optimizer on a criterion in scaled coordinates, from one start or several. */
final class Searcher {
    static final Option<String> TYPE = Option.text("type", "the optimizer; the estimator has a default");
    static final Option<Double> TOLERANCE = Option.number(
                    "tolerance", "stop when the criterion is expected to fall by less than this")
            .where(tolerance -> tolerance > 0, "a positive number");
    static final Option<Integer> MAX_ITERATIONS = Option.integer(
                    "max-iterations", 1, 1_000_000, "give up after this many iterations")
            .orElse(200);
    static final Option<Integer> STARTS =
            Option.integer("starts", 1, 10_000, "the number of start points, all but the first of them random");
    static final List<Option<?>> OPTIONS = List.of(TYPE, TOLERANCE, MAX_ITERATIONS, STARTS);

    /** Optima closer than this in scaled coordinates, about as many standard errors, are the same. */
    private static final double SAME = 2;

    /** A random start moves the unbounded parameters by about this many standard deviations of one unit's statistics. */
    private static final double SPREAD = 0.3;

    private final Optimizer optimizer;
    private final Options options;
    private final List<Parameter> parameters;
    private final Simulator simulator;
    private final Criterion criterion;
    private final Search search;

    Searcher(
            Optimizer optimizer,
            Options options,
            List<Parameter> parameters,
            Simulator simulator,
            Criterion criterion,
            Search search) {
        if (optimizer.needsGradient() && !criterion.isSmooth()) {
            throw options.error(
                    TYPE,
                    optimizer.name()
                            + " needs derivatives, which an unsmoothed criterion does not have; use nelder-mead, or a positive bandwidth");
        }
        this.optimizer = optimizer;
        this.options = options;
        this.parameters = search.box().isEmpty()
                ? parameters
                : IntStream.range(0, parameters.size())
                        .mapToObj(j -> new Parameter(
                                parameters.get(j).name(),
                                search.start()[j],
                                search.box().get(j)))
                        .toList();
        this.simulator = simulator;
        this.criterion = criterion;
        this.search = search;
    }

    SearchResult minimize(long seed) {
        simulator.announce(search.stage());
        Scaling first = Scaling.of(criterion, search.start(), parameters);
        int starts = search.starts() == 0 ? 1 : options.find(STARTS).orElse(search.starts());
        List<SearchResult> ends = new ArrayList<>();
        if (Double.isFinite(first.atOrigin().value())) {
            ends.add(descend(first));
        }
        for (int number = 1; number < starts; number++) {
            Scaling centre = ends.isEmpty()
                    ? first
                    : new Scaling(ends.get(0).optimum().point(), first.directions(), first.atOrigin());
            Scaling scaling = Scaling.of(
                    criterion,
                    randomStart(centre, number, starts, Streams.of(seed, Streams.Purpose.STARTS, number)),
                    parameters);
            if (Double.isFinite(scaling.atOrigin().value())) {
                ends.add(descend(scaling));
            }
        }
        if (ends.isEmpty()) {
            throw new InputException("the criterion is undefined at the start values " + describe(search.start())
                    + ", as when a simulated outcome never varies there; set others under [parameters]");
        }
        ends.sort(Comparator.comparingDouble(end -> end.optimum().value()));
        SearchResult best = ends.get(0);
        return starts == 1 ? best : new SearchResult(best.optimum(), best.directions(), distinct(ends), best.path());
    }

    private SearchResult descend(Scaling scaling) {
        List<Diagnostics.Step> path = new ArrayList<>();
        BiConsumer<double[], Double> visit = (point, value) -> path.add(new Diagnostics.Step(
                search.stage(), Arrays.stream(point).boxed().toList(), value));
        visit.accept(scaling.origin(), scaling.atOrigin().value());
        int mostSteps = optimizer.needsGradient() ? search.mostSteps() : Integer.MAX_VALUE;
        Problem problem = Problem.of(objective(scaling), new double[parameters.size()])
                .withBounds(scaling.bounds(parameters))
                .withTolerance(options.find(TOLERANCE).orElse(search.tolerance()))
                .withMaxIterations(Math.min(mostSteps, options.get(MAX_ITERATIONS)))
                .withListener((iteration, point, value) -> {
                    visit.accept(scaling.parameters(point), value);
                    simulator.announce(search.stage() + ", iteration " + iteration);
                });
        Optimum found =
                Plugins.guarded("the optimizer '" + optimizer.name() + "'", () -> optimizer.minimize(problem, options));
        if (found.point().length != parameters.size() || !isInside(scaling.parameters(found.point()))) {
            throw new PluginException(
                    "the optimizer '" + optimizer.name() + "' returned " + Arrays.toString(found.point())
                            + ", which is not a point within the bounds",
                    null);
        }
        return new SearchResult(
                new Optimum(scaling.parameters(found.point()), found.value(), found.status(), found.iterations()),
                scaling.directions(),
                List.of(),
                path);
    }

    /** Outside the bounds the function is infinite, so even an optimizer that ignores them cannot end there. */
    private Objective objective(Scaling scaling) {
        Objective values = coordinates -> {
            double[] point = scaling.parameters(coordinates);
            return ifDefined(point, () -> criterion.value(point), Double.POSITIVE_INFINITY);
        };
        return !criterion.isSmooth()
                ? values
                : new SmoothObjective() {
                    @Override
                    public double value(double[] coordinates) {
                        return values.value(coordinates);
                    }

                    @Override
                    public Slope slope(double[] coordinates) {
                        double[] point = scaling.parameters(coordinates);
                        if (Arrays.equals(point, scaling.origin())) {
                            return scaling.atOrigin();
                        }
                        return ifDefined(
                                point,
                                () -> criterion.slope(point, scaling.directions()),
                                Slope.undefined(point.length));
                    }
                };
    }

    /** A point at which the model has no solution is only a step too far. */
    private <T> T ifDefined(double[] point, Supplier<T> evaluation, T otherwise) {
        try {
            return isInside(point) ? evaluation.get() : otherwise;
        } catch (Unsolvable e) {
            return otherwise;
        }
    }

    private double[] randomStart(Scaling centre, int number, int starts, UniformRandomProvider random) {
        double[] normal = new double[parameters.size()];
        Streams.fill(random, Distribution.NORMAL, normal, normal.length);
        double reach = SPREAD * Math.sqrt((double) simulator.panel().units() / normal.length);
        double[] coordinates = new double[normal.length];
        Arrays.setAll(coordinates, j -> parameters.get(j).bounds().isBounded() ? 0 : reach * normal[j]);
        double[] point = centre.parameters(coordinates);
        for (int j = 0; j < point.length; j++) {
            Bounds bounds = parameters.get(j).bounds();
            if (Double.isFinite(bounds.upper() - bounds.lower())) {
                point[j] = Starts.spread(bounds, number + j, starts - 1, random);
            } else if (bounds.isBounded()) {
                point[j] = Starts.stretched(bounds, search.start()[j], StrictMath.exp(normal[j] / 2));
            }
        }
        return point;
    }

    private List<Diagnostics.LocalOptimum> distinct(List<SearchResult> ends) {
        double[] best = ends.get(0).optimum().point();
        double[][] directions = Scaling.of(criterion, best, parameters).directions();
        SingularValues axes = SingularValues.of(Matrices.transpose(directions));
        Map<Optimum, Integer> counts = new LinkedHashMap<>();
        for (SearchResult end : ends) {
            Optimum optimum = end.optimum();
            if (optimum.converged() || counts.isEmpty()) {
                Optimum same = counts.keySet().stream()
                        .filter(other -> isSame(optimum, other, axes))
                        .findFirst()
                        .orElse(optimum);
                counts.merge(same, 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .map(found -> new Diagnostics.LocalOptimum(
                        Arrays.stream(found.getKey().point()).boxed().toList(),
                        found.getKey().value(),
                        found.getValue()))
                .toList();
    }

    private static boolean isSame(Optimum a, Optimum b, SingularValues axes) {
        double[] along = Matrices.times(axes.vectors(), Matrices.minus(a.point(), b.point()));
        return IntStream.range(0, along.length).allMatch(i -> Math.abs(along[i]) <= SAME * axes.values()[i]);
    }

    private boolean isInside(double[] point) {
        return IntStream.range(0, point.length)
                .allMatch(j -> parameters.get(j).bounds().contains(point[j]));
    }

    private String describe(double[] point) {
        return IntStream.range(0, point.length)
                .mapToObj(j -> parameters.get(j).name() + " = " + point[j])
                .collect(Collectors.joining(", "));
    }
}

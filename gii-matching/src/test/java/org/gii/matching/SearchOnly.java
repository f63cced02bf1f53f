package org.gii.matching;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Criterion;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.model.Parameter;
import org.gii.api.optim.Optimizer;
import org.gii.api.optim.Optimum;
import org.gii.api.optim.Problem;
import org.gii.api.optim.Slope;
import org.gii.api.optim.SmoothObjective;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Options;
import org.gii.compute.numeric.Scaling;
import org.gii.optim.GaussNewton;

/** The services of an engine that can only minimize, on a sample of 50 units. */
final class SearchOnly {
    private SearchOnly() {}

    static Estimation of(List<Parameter> parameters) {
        Panel panel = Panel.of(Table.of(Column.of("y", new double[50])));
        Sample sample = stub(Sample.class, Map.of("panel", arguments -> panel));
        return stub(
                Estimation.class,
                Map.of(
                        "sample", arguments -> sample,
                        "announce", arguments -> null,
                        "forecast", arguments -> null,
                        "minimize",
                                arguments -> minimize(parameters, (Criterion) arguments[0], (Search) arguments[1])));
    }

    private static SearchResult minimize(List<Parameter> free, Criterion criterion, Search search) {
        List<Parameter> parameters = IntStream.range(0, free.size())
                .mapToObj(j -> new Parameter(
                        "p" + j,
                        search.start()[j],
                        search.box().isEmpty()
                                ? free.get(j).bounds()
                                : search.box().get(j)))
                .toList();
        Scaling scaling = Scaling.of(criterion, search.start(), parameters);
        SmoothObjective objective = new SmoothObjective() {
            @Override
            public double value(double[] coordinates) {
                return criterion.value(scaling.parameters(coordinates));
            }

            @Override
            public Slope slope(double[] coordinates) {
                return criterion.slope(scaling.parameters(coordinates), scaling.directions());
            }
        };
        Optimizer optimizer = new GaussNewton();
        Optimum end = optimizer.minimize(
                Problem.of(objective, new double[free.size()])
                        .withBounds(scaling.bounds(parameters))
                        .withTolerance(search.tolerance())
                        .withMaxIterations(Math.min(200, search.mostSteps())),
                Options.none().complete(optimizer.options()));
        return new SearchResult(
                new Optimum(scaling.parameters(end.point()), end.value(), end.status(), end.iterations()),
                scaling.directions(),
                List.of(),
                List.of());
    }

    private static <T> T stub(Class<T> type, Map<String, Function<Object[], Object>> methods) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> methods.get(method.getName()).apply(arguments)));
    }
}

package org.gii.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.model.Model;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Spec;
import org.gii.core.plugin.Discovery;
import org.gii.core.plugin.PluginModule;
import org.gii.core.plugin.Plugins;

/** Data drawn without the engine, so that a fault in it cannot cancel out, and ways to look inside a fit. */
public final class Fixtures {
    public static final Gii GII = Gii.create();
    public static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private Fixtures() {}

    /** Returns a table whose rows a function makes, a unit at a time. */
    public static Table table(
            String header, int units, long seed, BiFunction<Integer, Random, List<double[]>> rowsOfUnit) {
        Random random = new Random(seed);
        return table(
                header,
                IntStream.range(0, units)
                        .boxed()
                        .flatMap(unit -> rowsOfUnit.apply(unit, random).stream())
                        .toList());
    }

    public static Table table(String header, List<double[]> rows) {
        List<String> names = List.of(header.split(" "));
        return Table.of(
                "test.csv",
                names.stream()
                        .map(name -> Column.of(
                                name,
                                rows.stream()
                                        .mapToDouble(row -> row[names.indexOf(name)])
                                        .toArray()))
                        .toList());
    }

    public static Plugins plugins() {
        return Guice.createInjector(
                        new PluginModule(Discovery.of(Fixtures.class.getClassLoader(), List.of()), List.of()))
                .getInstance(Plugins.class);
    }

    /** Returns the rows of a table. */
    public static List<double[]> rows(Table table) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.columns().stream()
                        .mapToDouble(column -> column.value(row))
                        .toArray())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns columns id, t, x and y, with y = 1 if −0.2 + x + lag y₋₁ + effect u + e > 0, e = rho e₋₁ + η and y₀ = 0. */
    public static Table panel(int units, int periods, double lag, double effect, double rho) {
        return table("id t x y", units, 1, (unit, random) -> {
            double u = effect * random.nextGaussian();
            double e = random.nextGaussian() / Math.sqrt(1 - rho * rho);
            double y = 0;
            List<double[]> rows = new ArrayList<>();
            for (int t = 1; t <= periods; t++) {
                double x = random.nextGaussian();
                e = rho * e + random.nextGaussian();
                y = -0.2 + x + lag * y + u + e > 0 ? 1 : 0;
                rows.add(new double[] {unit, t, x, y});
            }
            return rows;
        });
    }

    /** Returns columns x, d and y, with d a dummy and y = 1 if −0.2 + x + 0.5 d + e > 0. */
    public static Table crossSection(int units) {
        return table("x d y", units, 1, (unit, random) -> {
            double x = random.nextGaussian();
            double d = random.nextInt(2);
            return List.of(new double[] {x, d, -0.2 + x + 0.5 * d + random.nextGaussian() > 0 ? 1 : 0});
        });
    }

    public static Table with(Table table, String name, IntToDoubleFunction value) {
        return table.with(Column.of(name).withValues(table.rows(), value));
    }

    public static Spec probit(String formula) {
        return Spec.empty().with("model.type", "probit").with("model.formula", formula);
    }

    public static Spec panelProbit(String formula, String... errors) {
        return probit(formula).with("data.id", "id").with("data.time", "t").with("model.errors", List.of(errors));
    }

    public static Spec equations(String text) {
        return Spec.empty().with("model.type", "equations").with("model.equations", text);
    }

    /** Returns a spec that is fitted from the outcomes alone, whether or not its model has a likelihood. */
    public static Spec scores(Spec spec) {
        return spec.with("auxiliary.type", "scores");
    }

    public static double[] estimates(Result result) {
        return result.parameters().stream().mapToDouble(Estimate::estimate).toArray();
    }

    public static double[] standardErrors(Result result) {
        return result.parameters().stream().mapToDouble(Estimate::standardError).toArray();
    }

    /** Asserts a trusted fit within four standard errors of the truth. */
    public static void assertRecovers(Result result, double... truth) {
        assertThat(result.trusted()).as("%s", result.warnings()).isTrue();
        assertThat(result.parameters()).hasSize(truth.length);
        for (int j = 0; j < truth.length; j++) {
            Estimate estimate = result.parameters().get(j);
            assertThat(estimate.estimate())
                    .as(estimate.name())
                    .isCloseTo(truth[j], within(4 * estimate.standardError()));
        }
    }

    /** Asserts that two trusted fits lie within some standard errors of each other. */
    public static void assertAgree(Result a, Result b, double standardErrors) {
        assertThat(a.trusted() && b.trusted())
                .as("%s %s", a.warnings(), b.warnings())
                .isTrue();
        for (Estimate estimate : a.parameters()) {
            assertThat(b.parameter(estimate.name()).estimate())
                    .as(estimate.name())
                    .isCloseTo(estimate.estimate(), within(standardErrors * estimate.standardError()));
        }
    }

    /** Hands the engine's services for a model to some code, as an estimator plugin gets them. */
    public static void inspect(Panel data, Model model, Consumer<Estimation> code) {
        inspect(code, gii -> gii.estimate(data, model, Spec.empty().with("estimator.method", "probe")));
    }

    /** Does the same for a spec's model, and ends the fit there. */
    public static void inspect(Table data, Spec spec, Consumer<Estimation> code) {
        Consumer<Estimation> thenEnd = code.andThen(estimation -> {
            throw new CancellationException();
        });
        try {
            inspect(thenEnd, gii -> gii.estimate(data, spec.with("estimator.method", "probe")));
        } catch (CancellationException expected) {
            // Nothing after the estimator is wanted.
        }
    }

    private static void inspect(Consumer<Estimation> code, Consumer<Gii> fit) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Estimator probe = new Estimator() {
            @Override
            public String name() {
                return "probe";
            }

            @Override
            public String description() {
                return "runs a test";
            }

            @Override
            public Fit estimate(Estimation estimation) {
                try {
                    code.accept(estimation);
                } catch (AssertionError e) {
                    failure.set(e);
                }
                int size = estimation.parameters().size();
                return Fit.of(estimation.start(), new double[size][size], "none");
            }
        };
        fit.accept(Gii.builder().plugin(probe).build());
        if (failure.get() != null) {
            throw (AssertionError) failure.get();
        }
    }
}

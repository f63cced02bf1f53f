package org.gii.sml.likelihood;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gii.api.data.Panel;
import org.gii.api.estimator.Estimation;
import org.gii.api.estimator.Estimator;
import org.gii.api.estimator.Fit;
import org.gii.api.estimator.Search;
import org.gii.api.estimator.SearchResult;
import org.gii.api.result.Diagnostics;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** Maximum likelihood, with the GHK simulator wherever the probabilities have no closed form. */
@AutoService(Estimator.class)
public final class SmlEstimator implements Estimator {
    private static final Option<Integer> DRAWS = Option.integer(
                    "draws", 1, 1_000_000, "the number of GHK draws for each unit")
            .orElse(1009);
    private static final Option<DrawRecipe.Sequence> SEQUENCE = Option.choice(
                    "sequence", DrawRecipe.Sequence.class, "the kind of draws")
            .orElse(DrawRecipe.Sequence.QUASI_RANDOM);
    private static final Option<Curvature.Method> STANDARD_ERRORS = Option.choice(
            "standard-errors",
            Curvature.Method.class,
            "where they come from; by default the Hessian, or robust with weights or clusters");

    /** With many more draws than this, a search with this many goes first. */
    private static final int ROUGH_DRAWS = 53;

    private static final double ROUGH_TOLERANCE = 1e-2;
    private static final double TOLERANCE = 1e-4;
    private static final double NEARLY_ZERO = 1e-9;

    private static final int MOST_REFERENCES = 6;
    private static final int MOST_STEPS_IN_MEANS = 20;

    /** A likelihood that needs no draws is cheap, and one with a correlation is known to have second maxima. */
    private static final int CLOSED_FORM_STARTS = 7;

    private static final int FEW_UNITS = 50_000;

    @Override
    public String name() {
        return "sml";
    }

    @Override
    public String description() {
        return "simulated maximum likelihood by GHK, for models that are linear in normal shocks";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DRAWS, SEQUENCE, STANDARD_ERRORS);
    }

    @Override
    public Fit estimate(Estimation estimation) {
        Options options = estimation.options();
        Curvature.Method method = standardErrors(estimation);
        Analysis analysis = new Analysis(estimation);
        GaussianSystem system = analysis.system();
        int draws = system.isClosedForm() ? 1 : options.get(DRAWS);
        IntFunction<DrawRecipe> drawing =
                count -> new DrawRecipe(options.get(SEQUENCE), count, system.dimension(), estimation.seed());
        boolean correlation = estimation.parameters().stream()
                .anyMatch(p -> Double.isFinite(p.bounds().upper() - p.bounds().lower()));
        int starts = system.isClosedForm()
                        && correlation
                        && estimation.sample().panel().units() <= FEW_UNITS
                ? CLOSED_FORM_STARTS
                : 1;

        List<SearchResult> searches = new ArrayList<>();
        BitSet spread = analysis.parametersOfCovariance();
        double[] point = estimation.start();
        DrawRecipe few = drawing.apply(Math.min(draws, ROUGH_DRAWS));
        boolean rough = draws > 4 * ROUGH_DRAWS || system.hiddenChoices() > 0;
        boolean meansFirst = rough || (!system.isClosedForm() && hasMeanAtZero(point, spread));
        if (meansFirst && !spread.isEmpty() && spread.cardinality() < point.length) {
            point = fitMeans(estimation, new Likelihood(estimation, analysis, few, point), spread, point);
        }
        if (rough) {
            // Hidden choices are sampled at the start, so the search is repeated until it ends near there.
            do {
                Search search = Search.from("rough search " + (searches.size() + 1), point, "bfgs", ROUGH_TOLERANCE);
                searches.add(estimation.minimize(
                        new Likelihood(estimation, analysis, few, point),
                        searches.isEmpty() ? search.withSeveralStarts(starts) : search));
                point = searches.get(searches.size() - 1).optimum().point();
            } while (system.hiddenChoices() > 0
                    && searches.size() < MOST_REFERENCES
                    && gain(searches.get(searches.size() - 1)) > point.length);
        }
        point = offZero(point, spread);
        Likelihood likelihood = new Likelihood(estimation, analysis, drawing.apply(draws), point);
        Search search =
                Search.from("likelihood", point, "bfgs", system.isClosedForm() ? TOLERANCE * TOLERANCE : TOLERANCE);
        SearchResult minimum =
                estimation.minimize(likelihood, searches.isEmpty() ? search.withSeveralStarts(starts) : search);
        searches.add(minimum);

        estimation.announce("standard errors");
        Curvature curvature = new Curvature(likelihood, estimation.parameters(), minimum);
        double[] estimates = minimum.optimum().point();
        double[][] covariance = curvature.covariance(method);
        Diagnostics diagnostics = Diagnostics.NONE
                .withUnidentified(curvature.unidentified())
                .withOptima(searches.get(0).optima())
                .withPath(
                        searches.stream().flatMap(each -> each.path().stream()).toList())
                .withProfiles(estimation.profiles(estimates, covariance, List.of(likelihood::value)));
        return Fit.of(
                        estimates,
                        covariance,
                        method.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .withSearch(
                        minimum.optimum().converged(),
                        searches.stream()
                                .mapToInt(each -> each.optimum().iterations())
                                .sum())
                .withLogLikelihood(-minimum.optimum().value())
                .withDiagnostics(diagnostics)
                .withWarnings(estimation.sample().simulationDoubts());
    }

    /** The likelihood is concave in the means alone, and a first step in all parameters can collapse the covariance. */
    private static double[] fitMeans(Estimation estimation, Likelihood likelihood, BitSet spread, double[] start) {
        Search search = Search.from("means", start, "bfgs", 1).asInnerSolve(MOST_STEPS_IN_MEANS);
        return estimation.minimize(likelihood.holding(spread), search).optimum().point();
    }

    /** A start of 0 is what a parameter gets when nothing is known of it. */
    private static boolean hasMeanAtZero(double[] start, BitSet spread) {
        return IntStream.range(0, start.length).anyMatch(j -> start[j] == 0 && !spread.get(j));
    }

    /**
     * At a correlation of exactly 0 nothing is drawn, so the slope there is not that of the simulated likelihood around
     * it. A search could stall, and differences of the slope would not give the Hessian.
     */
    private static double[] offZero(double[] point, BitSet spread) {
        return IntStream.range(0, point.length)
                .mapToDouble(j -> point[j] == 0 && spread.get(j) ? NEARLY_ZERO : point[j])
                .toArray();
    }

    private static double gain(SearchResult search) {
        return search.path().get(0).criterion() - search.optimum().value();
    }

    private static Curvature.Method standardErrors(Estimation estimation) {
        Panel panel = estimation.sample().panel();
        boolean dependent = panel.isWeighted() || panel.clusters() > 0;
        Curvature.Method method = estimation
                .options()
                .find(STANDARD_ERRORS)
                .orElse(dependent ? Curvature.Method.ROBUST : Curvature.Method.HESSIAN);
        if (dependent && method != Curvature.Method.ROBUST) {
            throw estimation
                    .options()
                    .error(STANDARD_ERRORS, "only robust standard errors are valid with weights or clusters");
        }
        estimation.settle(STANDARD_ERRORS, method);
        return method;
    }
}

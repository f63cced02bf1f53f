package org.gii.auxiliary;

import static org.gii.auxiliary.Catalogue.Rank.BASIC;
import static org.gii.auxiliary.Catalogue.Rank.BROAD;
import static org.gii.auxiliary.Catalogue.Rank.FINE;
import static org.gii.auxiliary.Catalogue.Rank.MAIN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.expr.Expr;
import org.gii.api.sample.Sample;

/**
 * The statistics from which the default estimator chooses: the plain {@link Scores}, and the scores for each way in
 * which a model may depart from those probits and regressions. Each is a residual, or a function of it, times an
 * instrument, summed over the periods. Any of them is a valid moment, so a useless one costs only time.
 */
final class Candidates {
    /** With more equations than this, each remembers only its own residuals. */
    private static final int FEW_EQUATIONS = 6;

    private static final int MOST_PLAIN = 2 * Catalogue.LARGEST_FAMILY;

    /** A type is told by the sign of a unit's mean residual, with a step of about this steepness. */
    private static final double TYPE_STEP = 6;

    private final Instruments given;
    private final List<Residuals> equations;
    private final Map<String, Memory> memories = new HashMap<>();
    private final Catalogue catalogue;

    private Candidates(Instruments given, List<Residuals> equations) {
        this.given = given;
        this.equations = equations;
        this.catalogue = new Catalogue(equations.size());
    }

    static Map<String, Expr> of(Sample sample, Scores scores) {
        Candidates all =
                new Candidates(new Instruments(sample, scores.covariates()), Residuals.of(sample, scores.equations()));
        boolean panel = all.given.periods > 1;
        if (panel && all.equations.size() > 1) {
            all.addTraits(sample);
        }
        for (Residuals equation : all.equations) {
            all.addCurvature(equation);
            all.addRegimes(equation);
            if (panel) {
                all.addMemory(equation);
                all.addOwnSlopes(equation);
            }
        }
        for (Shapes shapes : Shapes.of(sample, all.equations)) {
            all.addShapes(shapes);
            if (panel) {
                all.addVolatility(shapes);
            }
        }
        Map<String, List<Expr>> plain = scores.terms();
        if (panel && plain.size() > MOST_PLAIN) {
            // Most of them are lags of the covariates, and repeat them for the first periods.
            plain = scores.terms(instrument -> instrument.isRandom() || instrument.isConstant(1));
        }
        return MomentsType.summed(all.catalogue.terms(plain));
    }

    /** An index that is not linear, an error whose spread or shape is not the probit's, and changes with time. */
    private void addCurvature(Residuals own) {
        Series bounded = own.bounded();
        List<Series> rivals = equations.stream()
                .filter(other ->
                        other.outcome() == own.outcome() && !other.label().equals(own.label()))
                .map(Residuals::bounded)
                .toList();
        catalogue.add(BROAD, own.residual(), List.of(given.one, own.index(), own.bent(), bounded), given.age());
        catalogue.add(BASIC, own.residual(), given.covariates);
        catalogue.add(MAIN, own.residual(), earlierResiduals(own));
        catalogue.add(
                FINE,
                own.residual(),
                given.calendar(),
                products(given.age(), List.of(own.index())),
                given.squares,
                products(given.covariates, List.of(bounded)),
                pairs(given.covariates),
                products(given.squares, List.of(bounded)),
                join(rivals, products(rivals, List.of(own.index(), bounded))),
                products(given.covariates, rivals));
    }

    /** Equations that differ between states, and with the time spent in them. */
    private void addRegimes(Residuals own) {
        List<Series> regimes = given.regimes(own.outcome());
        catalogue.add(BASIC, own.residual(), regimes);
        catalogue.add(
                BASIC,
                own.residual(),
                given.tallies,
                given.tallies.stream().map(tally -> tally.times(tally)).toList());
        catalogue.add(MAIN, own.residual(), products(regimes, List.of(own.index())), given.spells);
        catalogue.add(
                FINE,
                own.residual(),
                products(regimes, given.covariates),
                pairs(regimes),
                products(regimes, given.age()),
                products(regimes, earlierResiduals(own)),
                given.experiences);
    }

    /** Latent states, types and lasting differences in levels, which make residuals depend on earlier ones. */
    private void addMemory(Residuals own) {
        Series residual = own.residual();
        Memory past = memory(own);
        List<Series> regimes = given.regimes(own.outcome());
        List<Series> plain = List.of(past.last(), past.mean());
        List<Series> longer = join(plain, past.faded());
        catalogue.add(BROAD, residual, plain, past.lags().subList(1, 2));
        catalogue.add(
                MAIN,
                residual,
                past.all(),
                List.of(
                        past.mean().times(past.mean()),
                        past.mean()
                                .map(
                                        "type by " + past.mean().name(),
                                        mean -> mean.times(TYPE_STEP).logistic())),
                products(longer, given.age()));
        List<Series> recent = new ArrayList<>();
        for (Residuals other : equations.size() <= FEW_EQUATIONS ? equations : List.of(own)) {
            recent.addAll(List.of(memory(other).last(), memory(other).mean()));
            catalogue.add(FINE, residual, memory(other).all());
        }
        catalogue.add(MAIN, residual, recent);
        catalogue.add(
                FINE,
                residual,
                products(plain, List.of(own.bounded(), own.bent(), past.last().bounded())),
                products(longer, given.ages.subList(0, Math.min(2, given.ages.size()))),
                products(regimes, longer),
                products(regimes, recent),
                products(given.covariates, List.of(past.mean())));
    }

    /** Products of scores, which are the score for a slope that differs between units (Chesher, 1984). */
    private void addOwnSlopes(Residuals own) {
        List<Series> general = join(List.of(own.bounded()), given.age());
        UnaryOperator<Series> learnt =
                slope -> Memory.mean(own.residual().times(slope), own.counts().times(slope.times(slope)), given);
        List<Series> products = join(general, given.covariates, given.regimes(own.outcome())).stream()
                .map(slope -> slope.times(learnt.apply(slope)))
                .toList();
        catalogue.add(BROAD, own.residual(), products.subList(0, general.size()));
        catalogue.add(MAIN, own.residual(), products);
        // A slope may be correlated with the level.
        catalogue.add(
                FINE,
                own.residual(),
                join(general, given.changingCovariates).stream().map(learnt).toList());
    }

    /** The same for differences that show in several equations at once. */
    private void addTraits(Sample sample) {
        List<Series> slopes = join(List.of(given.one), given.changingCovariates);
        List<Series> residuals = equations.stream().map(Residuals::residual).toList();
        if (slopes.size() * residuals.size() <= 2 * Catalogue.LARGEST_FAMILY) {
            List<Series> traits = HiddenTraits.of(sample, residuals, slopes);
            List<Series> learnt = traits.stream()
                    .map(trait -> Memory.mean(trait, given.one, given))
                    .toList();
            for (int f = 0; f < traits.size(); f++) {
                Series own = learnt.get(f);
                catalogue.add(BASIC, traits.get(f), learnt.subList(0, f + 1));
                catalogue.add(FINE, traits.get(f), List.of(own.times(own)));
            }
        }
    }

    /** Spreads and shapes that change with covariates, age and states. */
    private void addShapes(Shapes shapes) {
        Residuals own = shapes.equation();
        List<Series> regimes = given.regimes(own.outcome());
        List<Series> earlier = earlierResiduals(own);
        for (Series shape : join(shapes.spreads(), shapes.others())) {
            catalogue.add(BROAD, shape, List.of(given.one));
            catalogue.add(FINE, shape, List.of(own.index(), own.bounded()), given.age(), regimes);
        }
        catalogue.add(BASIC, shapes.size(), given.covariates, regimes, given.age());
        for (Series spread : shapes.spreads()) {
            catalogue.add(
                    FINE,
                    spread,
                    List.of(own.bent()),
                    given.covariates,
                    given.squares,
                    products(regimes, given.covariates),
                    pairs(regimes),
                    join(earlier, products(earlier, earlier), products(regimes, earlier)),
                    given.ages,
                    given.spells);
        }
    }

    /** Spreads that depend on earlier shocks, or differ between units. */
    private void addVolatility(Shapes shapes) {
        Residuals own = shapes.equation();
        Memory sizes = Memory.of(shapes.size(), own.counts(), given);
        Memory levels = memory(own);
        catalogue.add(BROAD, shapes.size(), List.of(sizes.last()));
        catalogue.add(MAIN, shapes.size(), sizes.all(), List.of(levels.last()));
        shapes.spreads()
                .forEach(spread -> catalogue.add(FINE, spread, sizes.all(), List.of(levels.last(), levels.mean())));
        catalogue.add(FINE, own.residual(), List.of(sizes.last(), levels.last().times(sizes.last())), sizes.faded());
    }

    private Memory memory(Residuals own) {
        return memories.computeIfAbsent(own.label(), unseen -> Memory.of(own.residual(), own.counts(), given));
    }

    private List<Series> earlierResiduals(Residuals own) {
        return equations.stream()
                .filter(other -> other.outcome() < own.outcome())
                .map(Residuals::residual)
                .toList();
    }

    private static List<Series> products(List<Series> left, List<Series> right) {
        return left.stream().flatMap(a -> right.stream().map(a::times)).toList();
    }

    /** Returns the products of two different ones. */
    private static List<Series> pairs(List<Series> all) {
        return all.size() * (all.size() - 1) > 2 * Catalogue.LARGEST_FAMILY
                ? List.of()
                : IntStream.range(0, all.size())
                        .boxed()
                        .flatMap(a -> products(all.subList(0, a), all.subList(a, a + 1)).stream())
                        .toList();
    }

    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    private static List<Series> join(List<Series>... lists) {
        return Stream.of(lists).flatMap(List::stream).toList();
    }
}

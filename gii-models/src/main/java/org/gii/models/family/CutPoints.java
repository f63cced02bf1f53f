package org.gii.models.family;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.expr.Category;
import org.gii.api.expr.Expr;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.Observation;
import org.gii.api.model.Period;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The link of ordered levels: the outcome's level is the number of cut points below the latent variable. */
record CutPoints(ErrorShape shape, List<String> levels) implements SingleIndexModel.Link {
    static final Option<List<String>> LEVELS = Option.label(
                    "levels", "the outcome's values, lowest first; by default its numbers in rising order")
            .list();

    private static final int MOST_LEVELS = 30;

    static CutPoints of(ErrorShape shape, Options options, Panel data) {
        List<String> levels = options.find(LEVELS).orElseGet(() -> numbers(options, data));
        if (levels.size() < 2 || levels.size() > MOST_LEVELS) {
            throw options.error(
                    LEVELS,
                    "an ordered outcome has 2 to " + MOST_LEVELS + " levels, but this one has " + levels.size());
        }
        return new CutPoints(shape, levels);
    }

    /** Returns the codes that the data have for the lowest and the highest level. */
    static double[] ends(Options options, Panel data) {
        Column column = data.variable(
                        options.get(SingleIndexModel.FORMULA).response().text())
                .column();
        List<String> levels = of(ErrorShape.NORMAL, options, data).levels();
        return new double[] {column.code(levels.get(0)), column.code(levels.get(levels.size() - 1))};
    }

    @Override
    public Past.Coding coding() {
        return Past.Coding.of(levels, true);
    }

    @Override
    public boolean absorbsIntercept() {
        return true;
    }

    @Override
    public Expr innovation(Period t) {
        return shape.draw(t);
    }

    @Override
    public List<Expr> own(ModelBuilder model, String prefix) {
        return IntStream.range(1, levels.size())
                .mapToObj(c -> model.parameter(prefix + "cut" + c, shape.quantile((double) c / levels.size())))
                .toList();
    }

    @Override
    public Observation observe(Period t, String name, Expr latent, List<Expr> cuts) {
        return Observation.discrete(name, Category.ordered(latent, cuts), levels);
    }

    @Override
    public Map<String, Double> startValues(Sample sample, DesignMatrix design) {
        double[] shares = SingleIndexModel.cumulativeShares(sample);
        // The small steps keep apart the cuts of levels so rare that their shares are clipped.
        return IntStream.range(1, levels.size())
                .boxed()
                .collect(Collectors.toMap(c -> "cut" + c, c -> shape.quantile(shares[c - 1]) + 1e-3 * c));
    }

    private static List<String> numbers(Options options, Panel data) {
        String outcome = options.get(SingleIndexModel.FORMULA).response().text();
        Column column = data.variable(outcome).column();
        if (!column.isNumeric()) {
            throw options.error(
                    LEVELS, outcome + " is text, whose order only you know; list its values here, lowest first");
        }
        return Arrays.stream(column.distinct()).mapToObj(column::label).toList();
    }
}

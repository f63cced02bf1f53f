package org.gii.models.family;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.expr.Category;
import org.gii.api.expr.Expr;
import org.gii.api.model.Model;
import org.gii.api.model.ModelBuilder;
import org.gii.api.model.ModelType;
import org.gii.api.model.Observation;
import org.gii.api.sample.Sample;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The ordered probit: the outcome's level is the number of cut points below x′b + error. */
@AutoService(ModelType.class)
public final class OrderedProbit implements ModelType {
    private static final int MOST_LEVELS = 30;
    private static final Option<List<String>> LEVELS = Option.label(
                    "levels", "the outcome's values, lowest first; by default its numbers in rising order")
            .list();

    @Override
    public String name() {
        return "ordered-probit";
    }

    @Override
    public String description() {
        return "ordered levels with cut points, and the panel options of probit";
    }

    @Override
    public List<Option<?>> options() {
        return Dynamics.options(SingleIndexModel.FORMULA, LEVELS, StopLevels.OPTION);
    }

    @Override
    public Model create(Options options, Panel data) {
        List<String> levels = options.find(LEVELS).orElseGet(() -> numbers(options, data));
        if (levels.size() < 2 || levels.size() > MOST_LEVELS) {
            throw options.error(
                    LEVELS,
                    "an ordered outcome has 2 to " + MOST_LEVELS + " levels, but this one has " + levels.size());
        }
        return new SingleIndexModel(options, data, new CutPoints(levels));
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

    private record CutPoints(List<String> levels) implements SingleIndexModel.Link {
        @Override
        public Past.Coding coding() {
            return Past.Coding.of(levels, true);
        }

        @Override
        public boolean absorbsIntercept() {
            return true;
        }

        @Override
        public List<Expr> cuts(ModelBuilder model, String prefix) {
            return IntStream.range(1, levels.size())
                    .mapToObj(c -> model.parameter(prefix + "cut" + c, LinearIndex.probit((double) c / levels.size())))
                    .toList();
        }

        @Override
        public Observation observe(String name, Expr latent, List<Expr> cuts) {
            return Observation.discrete(name, Category.ordered(latent, cuts), levels);
        }

        @Override
        public Map<String, Double> startValues(Sample sample, DesignMatrix design) {
            double[] shares = SingleIndexModel.cumulativeShares(sample);
            // The small steps keep apart the cuts of levels so rare that their shares are clipped.
            return IntStream.range(1, levels.size())
                    .boxed()
                    .collect(Collectors.toMap(c -> "cut" + c, c -> LinearIndex.probit(shares[c - 1]) + 1e-3 * c));
        }
    }
}

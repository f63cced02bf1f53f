package org.gii.matching;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gii.api.auxiliary.AuxiliaryModel;
import org.gii.api.data.Panel;
import org.gii.api.expr.Expr;

/** Sets up the rough searches of a fit. The model may be far from the data, so their statistics are fitted to the data. */
record Searches(Setting setting) {
    /** A search uses at most this many unit-periods of a large sample, though never fewer than so many units. */
    private static final int MOST_CELLS = 100_000;

    private static final int LEAST_UNITS = 1000;

    /** It uses only the leading candidates, which are the broadest. */
    private static final int STATISTICS_PER_PARAMETER = 12;

    private static final int LEAST_STATISTICS = 80;

    /** Returns the start, moved as far as it takes to bring the {@link Means} near those of the data. */
    double[] startWithMeans() {
        return on(Means.of(setting.estimation().sample()))
                .approach("means", setting.estimation().start());
    }

    /** Returns steps along the axes, each of which changes the means or the outcomes by a fair share of their spread. */
    Probes probesOfMeans() {
        return on(Means.of(setting.estimation().sample()))
                .probesAt(setting.estimation().start());
    }

    /** Returns the search on an auxiliary model's statistics. */
    RoughSearch onLeading(AuxiliaryModel model) {
        int most = Math.max(
                LEAST_STATISTICS,
                STATISTICS_PER_PARAMETER * setting.estimation().parameters().size());
        return on(leading(model, most));
    }

    /** Returns the first few of an auxiliary model's candidates, or the model itself if it offers none. */
    static AuxiliaryModel leading(AuxiliaryModel model, int most) {
        Map<String, Expr> leading = new LinkedHashMap<>();
        model.candidates().entrySet().stream().limit(most).forEach(one -> leading.put(one.getKey(), one.getValue()));
        return leading.isEmpty() ? model : AuxiliaryModel.moments(leading);
    }

    private RoughSearch on(AuxiliaryModel statistics) {
        Panel panel = setting.estimation().sample().panel();
        SimulatedComparison comparison =
                setting.compare(statistics, SampleShape.of(panel, Math.max(LEAST_UNITS, MOST_CELLS / panel.periods())));
        return new RoughSearch(
                comparison, comparison.termVariances(), setting.estimation().parameters(), setting.trail());
    }
}

package org.gii.core.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.core.data.Arrangement;
import org.gii.matching.published.PublishedMoments;

/** The tables of a spec, and the keys that the engine itself reads from {@code [estimator]}. */
public final class Tables {
    public static final Option<String> METHOD =
            Option.text("method", "the estimator").orElse("gii");
    public static final Option<Long> SEED = Option.of(
                    "seed", "a whole number", "the seed of all random draws", Tables::whole)
            .orElse(1);
    public static final Option<Boolean> PROFILES = Option.flag(
                    "profiles", "trace the criterion along each parameter, for a report")
            .orElse(false);
    static final List<Option<?>> ESTIMATOR = List.of(METHOD, SEED, PROFILES);

    private static final List<String> NAMES = List.of(
            "data",
            "model",
            "parameters",
            "estimator",
            "auxiliary",
            "optimizer",
            "inference",
            PublishedMoments.TABLE,
            "simulate",
            "study");

    private Tables() {}

    /** Returns the keys that the engine reads for a fit, by table. */
    public static Map<String, List<Option<?>>> options() {
        Map<String, List<Option<?>>> options = new LinkedHashMap<>();
        options.put("data", Layout.OPTIONS);
        options.put("model", List.of(NamedModel.TYPE));
        options.put("estimator", ESTIMATOR);
        options.put("auxiliary", List.of(FitServices.AUXILIARY_TYPE));
        options.put("optimizer", Searcher.OPTIONS);
        options.put("inference", Hypotheses.OPTIONS);
        options.put(PublishedMoments.TABLE, PublishedMoments.OPTIONS);
        return options;
    }

    /** Refuses a table that no command reads. */
    public static void requireKnown(Spec spec) {
        for (String table : spec.asMap().keySet()) {
            if (!NAMES.contains(table)) {
                throw InputException.at(table, Names.unknown("table", table, NAMES));
            }
        }
    }

    /** Arranges a table as a spec says. The keys of a file are left to its reader to check. */
    public static Panel panel(Table data, Spec spec) {
        Options layout = spec.table("data");
        return Arrangement.of(data, layout.asMap().containsKey("file") ? layout : layout.complete(Layout.OPTIONS));
    }

    /** Returns a spec's seed. */
    public static long seed(Spec spec) {
        return spec.table("estimator").get(SEED);
    }

    static List<Option<?>> join(List<Option<?>> engine, List<Option<?>> plugin) {
        return Stream.concat(engine.stream(), plugin.stream()).toList();
    }

    private static Long whole(Object value) {
        if (value instanceof Long number) {
            return number;
        }
        throw new InputException("expected a whole number, but found "
                + (value instanceof String ? "the text \"" + value + "\"; write a number without quotes" : value));
    }
}

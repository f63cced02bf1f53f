package org.gii.core.synthetic;

import java.util.List;
import java.util.Map;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The spec's {@code [simulate]} table. */
public final class SimulateOptions {
    static final Option<Integer> UNITS =
            Option.integer("units", 1, 100_000_000, "the number of units; with a data file, by default its own units");
    static final Option<Integer> PERIODS = Option.integer(
            "periods", 1, 2000, "without a data file, the number of periods; by default 1, or 5 if data.time is set");
    static final Option<Integer> UNOBSERVED = Option.integer(
                    "unobserved", 0, 2000, "the number of early periods whose outcomes are left missing")
            .orElse(0);
    static final Option<Options> COVARIATES = Option.table(
                    "covariates",
                    "without a data file, how to draw each covariate: normal (the default), uniform or binary, with individual- in front if it is constant over time, or a list of equally likely labels")
            .orElse(Map.of());
    static final Option<Options> VALUES = Option.table(
            "values", "true values for the parameters that [parameters] leaves out, from which a fit does not start");
    public static final List<Option<?>> ALL = List.of(UNITS, PERIODS, UNOBSERVED, COVARIATES, VALUES);

    private SimulateOptions() {}
}

package org.gii.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gii.api.data.Table;
import org.gii.api.spec.Spec;

/**
 * A data set drawn from a model.
 *
 * @param table the covariates and the outcomes
 * @param spec the spec, with a {@code [data]} table that describes the layout of these data
 * @param parameters the parameter values that were used
 * @param defaulted the parameters to which the spec gave no value, and which took the model's start values
 */
public record SimulatedData(Table table, Spec spec, Map<String, Double> parameters, List<String> defaulted) {
    /** Copies the collections. */
    public SimulatedData {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        defaulted = List.copyOf(defaulted);
    }
}

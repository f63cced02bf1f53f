package org.gii.core.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gii.api.Bounds;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.gii.api.model.Parameter;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** The spec's {@code [parameters]} table: each key is a parameter, with a start value or a table of settings. */
public final class ParameterTable {
    private static final Option<Double> START = Option.number("start", "the start value");
    private static final Option<Double> LOWER = Option.number("lower", "the lower bound");
    private static final Option<Double> UPPER = Option.number("upper", "the upper bound");
    private static final Option<Double> FIXED = Option.number("fixed", "the value at which to hold the parameter");

    private final Map<String, Options> settings = new LinkedHashMap<>();

    /** Reads and checks the table. */
    public ParameterTable(Options table) {
        table.asMap().forEach((name, value) -> {
            Map<?, ?> entry = value instanceof Map<?, ?> map ? map : Map.of(START.name(), value);
            settings.put(name, Options.of("parameters." + name, entry).complete(List.of(START, LOWER, UPPER, FIXED)));
        });
    }

    /** Returns the start value that the table gives a parameter. */
    public Optional<Double> start(String name) {
        return of(name).find(START);
    }

    Optional<Double> fixed(String name, Bounds declared) {
        Optional<Double> value = of(name).find(FIXED);
        if (value.isPresent()
                && !(declared.lower() <= value.get()
                        && value.get() <= declared.upper()
                        && Double.isFinite(value.get()))) {
            throw of(name).error(FIXED, value.get() + " is outside the model's range for it, " + declared);
        }
        return value;
    }

    /** Returns a parameter as the table changes it. A bound can be narrowed, but not widened. */
    Parameter apply(Parameter declared) {
        Options entry = of(declared.name());
        try {
            Bounds bounds = new Bounds(
                    Math.max(declared.bounds().lower(), entry.find(LOWER).orElse(Double.NEGATIVE_INFINITY)),
                    Math.min(declared.bounds().upper(), entry.find(UPPER).orElse(Double.POSITIVE_INFINITY)));
            return new Parameter(
                    declared.name(), entry.find(START).orElseGet(() -> inside(declared.start(), bounds)), bounds);
        } catch (InputException e) {
            throw e.under("parameters." + declared.name());
        }
    }

    /** Returns a value, or a point a little inside the bounds if it is not between them. */
    static double inside(double value, Bounds bounds) {
        if (bounds.contains(value)) {
            return value;
        }
        double edge = value <= bounds.lower() ? bounds.lower() : bounds.upper();
        double margin = 0.1 * Math.min(bounds.upper() - bounds.lower(), Math.max(1, Math.abs(edge)));
        return value <= bounds.lower() ? edge + margin : edge - margin;
    }

    void requireKnown(Collection<String> declared) {
        for (String name : settings.keySet()) {
            if (!declared.contains(name)) {
                throw InputException.at("parameters." + name, Names.unknown("parameter", name, declared));
            }
        }
    }

    private Options of(String name) {
        return settings.getOrDefault(name, Options.none());
    }
}

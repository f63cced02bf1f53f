package org.gii.api.spec;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gii.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What to estimate and how: the tables of a spec file, as an immutable value.
 *
 * <pre>{@code
 * Spec spec = Spec.empty().with("model.type", "probit").with("model.formula", "y ~ x");
 * }</pre>
 */
public final class Spec implements Serializable {
    private static final long serialVersionUID = 1;

    private final Options tables;

    private Spec(Options tables) {
        this.tables = tables;
    }

    /** Returns a spec without tables. */
    public static Spec empty() {
        return new Spec(Options.none());
    }

    /**
     * Returns a spec with a copy of the given tables, each a map from keys to values.
     *
     * @throws InputException if a key stands outside any table
     */
    public static Spec of(Map<String, ?> tables) {
        tables.forEach((name, table) -> {
            if (!(table instanceof Map)) {
                throw InputException.at(name, "this key must stand under a table heading such as [model]");
            }
        });
        return new Spec(Options.of("", tables));
    }

    /**
     * Returns this spec with one value set.
     *
     * @param key {@code table.key}; all that follows the first dot is the key, as in {@code parameters.price.bus}
     */
    public Spec with(String key, Object value) {
        int dot = key.indexOf('.');
        if (dot <= 0 || dot == key.length() - 1) {
            throw new InputException("'" + key + "' is not of the form table.key, as in model.type");
        }
        String table = key.substring(0, dot);
        return withTable(table, table(table).with(key.substring(dot + 1), value));
    }

    /** Returns this spec with a whole table replaced. An empty table is left out. */
    public Spec withTable(String name, Options table) {
        Map<String, Object> changed = new LinkedHashMap<>(tables.asMap());
        changed.compute(name, (key, old) -> table.asMap().isEmpty() ? null : table.asMap());
        return of(changed);
    }

    /** Returns a table, which is empty if the spec lacks it. */
    public Options table(String name) {
        return Options.of(name, (Map<?, ?>) tables.asMap().getOrDefault(name, Map.of()));
    }

    /** Returns the tables by name, each an unmodifiable map. */
    public Map<String, Object> asMap() {
        return tables.asMap();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spec that && tables.equals(that.tables);
    }

    @Override
    public int hashCode() {
        return tables.hashCode();
    }

    @Override
    public String toString() {
        return tables.toString();
    }
}

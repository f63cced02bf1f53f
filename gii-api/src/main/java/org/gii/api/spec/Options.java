package org.gii.api.spec;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.jspecify.annotations.Nullable;

/**
 * One immutable table of a spec, such as {@code [model]}. A value is a {@code String}, {@code Long}, {@code Double} or
 * {@code Boolean}, a list of values, or a map from text to values.
 */
public final class Options implements Serializable {
    private static final long serialVersionUID = 1;

    private final String table;
    private final Map<String, Object> values;

    private Options(String table, Map<String, Object> values) {
        this.table = table;
        this.values = values;
    }

    /**
     * Returns a table with a copy of the given keys and values.
     *
     * @param table the name that messages put before a key, such as {@code "model"}; may be empty
     */
    public static Options of(String table, Map<?, ?> values) {
        return new Options(table, plainMap(values));
    }

    /** Returns a table without keys, in which every option has its default. */
    public static Options none() {
        return of("", Map.of());
    }

    /**
     * Returns an option's value, or else its default.
     *
     * @throws InputException if it has neither, or the value is not of the option's type
     */
    public <T> T get(Option<T> option) {
        return find(option)
                .orElseThrow(() ->
                        error(option, "this key is missing; it takes " + option.type() + ": " + option.description()));
    }

    /** Returns an option's value, or else its default, if it has either. */
    public <T> Optional<T> find(Option<T> option) {
        try {
            return Optional.ofNullable(values.get(option.name()))
                    .or(option::defaultValue)
                    .map(option::read);
        } catch (InputException e) {
            throw e.under(key(option.name()));
        }
    }

    /** Tells whether the table itself sets an option. */
    public boolean has(Option<?> option) {
        return values.containsKey(option.name());
    }

    /** Returns an error about an option's value, tied to its key. */
    public InputException error(Option<?> option, String message) {
        return InputException.at(key(option.name()), message);
    }

    /** Returns this table with one key set. */
    public Options with(String name, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return of(table, changed);
    }

    /** Returns this table without an option's key. */
    public Options without(Option<?> option) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.remove(option.name());
        return of(table, changed);
    }

    /**
     * Checks this table against the options that it may hold, and returns it with their defaults filled in.
     *
     * @throws InputException for an unknown key, with a suggestion, or for a value of the wrong type
     */
    public Options complete(List<Option<?>> known) {
        List<String> names = known.stream().map(Option::name).toList();
        for (String name : values.keySet()) {
            if (!names.contains(name)) {
                throw InputException.at(key(name), Names.unknown("key", name, names));
            }
        }
        Map<String, Object> filled = new LinkedHashMap<>(values);
        for (Option<?> option : known) {
            if (find(option).isPresent()) {
                option.defaultValue().ifPresent(value -> filled.putIfAbsent(option.name(), value));
            }
        }
        return of(table, filled);
    }

    /** Returns the keys and values, unmodifiable and in the order given. */
    public Map<String, Object> asMap() {
        return values;
    }

    private String key(String name) {
        return table.isEmpty() ? name : table + "." + name;
    }

    static Object plain(@Nullable Object value) {
        if (value instanceof String || value instanceof Boolean || value instanceof Long || value instanceof Double) {
            return value;
        } else if (value instanceof Integer number) {
            return number.longValue();
        } else if (value instanceof Enum<?> constant) {
            return Option.word(constant);
        } else if (value instanceof Collection<?> items) {
            return items.stream().map(Options::plain).toList();
        } else if (value instanceof Map<?, ?> map) {
            return plainMap(map);
        }
        throw new InputException("a spec holds text, numbers, true or false, lists and tables, but not " + value);
    }

    private static Map<String, Object> plainMap(Map<?, ?> map) {
        Map<String, Object> copy = new LinkedHashMap<>();
        map.forEach((name, value) -> copy.put(String.valueOf(name), plain(value)));
        return Collections.unmodifiableMap(copy);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Options that && table.equals(that.table) && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(table, values);
    }

    @Override
    public String toString() {
        return values.toString();
    }
}

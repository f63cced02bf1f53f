package org.gii.cli.serve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gii.api.InputException;

/** A map that the host has sent. A field that is missing or of another type is the host's mistake. */
record Message(Map<?, ?> fields) {
    /** Tells whether this asks for something. */
    boolean is(String action) {
        return action.equals(fields.get("do"));
    }

    <T> Optional<T> find(String name, Class<T> type) {
        return Optional.ofNullable(fields.get(name)).map(value -> as(name, value, type));
    }

    <T> T get(String name, Class<T> type) {
        return find(name, type).orElseThrow(() -> new InputException("the message lacks its '" + name + "'"));
    }

    boolean flag(String name) {
        return find(name, Boolean.class).orElse(false);
    }

    /** Returns a list's items. A single value is a list of one, and a missing one a list of none. */
    <T> List<T> list(String name, Class<T> type) {
        Object value = fields.get(name);
        List<?> items = value == null ? List.of() : value instanceof List<?> list ? list : List.of(value);
        return items.stream().map(item -> as(name, item, type)).toList();
    }

    private static <T> T as(String name, Object value, Class<T> type) {
        if (!type.isInstance(value)) {
            throw new InputException("'" + name + "' must be of the type " + type.getSimpleName());
        }
        return type.cast(value);
    }
}

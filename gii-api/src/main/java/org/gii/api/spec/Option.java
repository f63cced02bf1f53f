package org.gii.api.spec;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.gii.api.InputException;
import org.gii.api.Names;
import org.jspecify.annotations.Nullable;

/**
 * A key that a table of the spec may hold: its name, type, default and meaning. A plugin keeps its options as
 * constants, lists them so that misspelt keys are caught and {@code gii list} can describe them, and reads them with
 * {@link Options#get}.
 *
 * @param <T> the type of the value
 */
public final class Option<T> {
    private final String name;
    private final String type;
    private final String description;
    private final Function<Object, T> reader;
    private final @Nullable Object defaultValue;

    private Option(
            String name, String type, String description, Function<Object, T> reader, @Nullable Object defaultValue) {
        this.name = name;
        this.type = type;
        this.description = description;
        this.reader = reader;
        this.defaultValue = defaultValue;
    }

    /**
     * Declares an option of any shape.
     *
     * @param type the accepted values in words, such as {@code "a number"}
     * @param reader converts a value of the spec (see {@link Options}), or throws an {@link InputException}
     */
    public static <T> Option<T> of(String name, String type, String description, Function<Object, T> reader) {
        return new Option<>(name, type, description, reader, null);
    }

    /** Declares an option whose value is any text. */
    public static Option<String> text(String name, String description) {
        return of(name, "text", description, value -> as(String.class, value, "text in quotes"));
    }

    /** Declares an option whose value is true or false. */
    public static Option<Boolean> flag(String name, String description) {
        return of(name, "true or false", description, value -> as(Boolean.class, value, "true or false"));
    }

    /** Declares an option whose value is a number; TOML's {@code inf} counts as one. */
    public static Option<Double> number(String name, String description) {
        return of(name, "a number", description, value -> {
            double number = as(Number.class, value, "a number").doubleValue();
            if (Double.isNaN(number)) {
                throw mismatch("a number", value);
            }
            return number;
        });
    }

    /** Declares an option whose value is a whole number from {@code least} to {@code most}. */
    public static Option<Integer> integer(String name, int least, int most, String description) {
        String type = "a whole number from " + least + " to " + most;
        return of(name, type, description, value -> {
            double number = as(Number.class, value, type).doubleValue();
            if (number != Math.rint(number) || number < least || number > most) {
                throw mismatch(type, value);
            }
            return (int) number;
        });
    }

    /** Declares an option whose values are an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Option<E> choice(String name, Class<E> choices, String description) {
        Map<String, E> byWord = new LinkedHashMap<>();
        for (E constant : choices.getEnumConstants()) {
            byWord.put(word(constant), constant);
        }
        return of(name, String.join(" | ", byWord.keySet()), description, value -> {
            E found = byWord.get(String.valueOf(value));
            if (found == null) {
                throw new InputException(Names.unknown("value", String.valueOf(value), byWord.keySet()));
            }
            return found;
        });
    }

    /** Declares an option whose value names something in the data, and so may be text or a number. */
    public static Option<String> label(String name, String description) {
        return of(name, "text or a number", description, value -> {
            if (value instanceof Double number && Double.isFinite(number)) {
                return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
            }
            return value instanceof Long ? value.toString() : as(String.class, value, "text or a number");
        });
    }

    /** Declares an option whose value is a table of keys of its own. */
    public static Option<Options> table(String name, String description) {
        return of(name, "a table", description, value -> Options.of("", as(Map.class, value, "a table")));
    }

    /** Returns this option for a list of such values. A single value reads as a list of one. */
    public Option<List<T>> list() {
        return of(name, "a list of " + type, description, value -> {
            List<?> items = value instanceof List<?> list ? list : List.of(value);
            return items.stream().<T>map(reader).toList();
        });
    }

    /** Returns this option limited to the values that pass a test, which {@code requirement} puts in words. */
    public Option<T> where(Predicate<T> test, String requirement) {
        Function<Object, T> checked = value -> {
            T converted = reader.apply(value);
            if (!test.test(converted)) {
                throw mismatch(requirement, value);
            }
            return converted;
        };
        return new Option<>(name, requirement, description, checked, defaultValue);
    }

    /** Returns this option with a default, given as a spec would hold it or as an enum constant. */
    public Option<T> orElse(Object value) {
        Object plain = Options.plain(value);
        T unused = reader.apply(plain);
        return new Option<>(name, type, description, reader, plain);
    }

    /** Returns the key, without its table. */
    public String name() {
        return name;
    }

    /** Returns the accepted values in words. */
    public String type() {
        return type;
    }

    /** Returns what the option does, in a phrase. */
    public String description() {
        return description;
    }

    /** Returns the default as a spec would hold it, if there is one. */
    public Optional<Object> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    T read(Object value) {
        return reader.apply(value);
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <V> V as(Class<V> type, Object value, String expected) {
        if (!type.isInstance(value)) {
            throw mismatch(expected, value);
        }
        return type.cast(value);
    }

    private static InputException mismatch(String expected, Object value) {
        String found = value instanceof String ? "\"" + value + "\"" : value.toString();
        boolean quoted = value instanceof String text
                && text.matches("[+-]?[\\d.]+([eE][+-]?\\d+)?|true|false")
                && expected.matches("a (whole )?number.*|true or false");
        return new InputException(
                "expected " + expected + ", but found " + found + (quoted ? "; write it without quotes" : ""));
    }
}

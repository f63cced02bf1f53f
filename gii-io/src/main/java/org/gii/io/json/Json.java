package org.gii.io.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Makes JSON values without losing anything: NaN is null, and infinity is a number too large for a double. */
final class Json {
    private static final BigDecimal OVERFLOW = new BigDecimal("1e999");
    private static final Gson PRINTER = new GsonBuilder()
            .serializeNulls()
            .disableHtmlEscaping()
            .setPrettyPrinting()
            .create();

    private Json() {}

    /** Converts text, a number, a truth value, or a list, array or map of such values. */
    static JsonElement of(Object value) {
        if (value instanceof Double number && !Double.isFinite(number)) {
            return number.isNaN() ? JsonNull.INSTANCE : new JsonPrimitive(number > 0 ? OVERFLOW : OVERFLOW.negate());
        } else if (value instanceof double[] numbers) {
            return of(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof List<?> items) {
            JsonArray array = new JsonArray();
            items.forEach(item -> array.add(of(item)));
            return array;
        } else if (value instanceof Map<?, ?> entries) {
            JsonObject object = new JsonObject();
            entries.forEach((key, entry) -> object.add(key.toString(), of(entry)));
            return object;
        }
        return PRINTER.toJsonTree(value);
    }

    /** Prints in ASCII, which no console or pipe garbles. */
    static String print(JsonElement value) {
        StringBuilder ascii = new StringBuilder();
        PRINTER.toJson(value).chars().forEach(c -> {
            if (c < 0x7F) {
                ascii.append((char) c);
            } else {
                ascii.append(String.format(Locale.ROOT, "\\u%04x", c));
            }
        });
        return ascii.append('\n').toString();
    }
}

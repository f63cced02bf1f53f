package org.gii.io.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.io.file.Faults;

/** A value in a JSON file, which knows its place so that it can complain when it is not what was expected. */
record JsonValue(String file, String place, JsonElement element) {
    private static final int MOST_NESTING = 64;
    private static final Pattern POSITION = Pattern.compile("line \\d+ column \\d+");

    static JsonValue parse(String file, String text) {
        try (JsonReader reader = new JsonReader(new StringReader(text))) {
            reader.setStrictness(Strictness.STRICT);
            reader.setNestingLimit(MOST_NESTING);
            JsonElement root = JsonParser.parseReader(reader);
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw Faults.damaged(file, "more text follows its end");
            }
            return new JsonValue(file, "", root);
        } catch (IOException | JsonParseException e) {
            Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
            throw Faults.damaged(file, "it is not valid JSON" + (position.find() ? " at " + position.group() : ""));
        }
    }

    boolean has(String key) {
        return element instanceof JsonObject object && object.has(key);
    }

    JsonValue get(String key) {
        if (!has(key)) {
            throw expected("an object with '" + key + "'");
        }
        return new JsonValue(
                file,
                place.isEmpty() ? key : place + "." + key,
                element.getAsJsonObject().get(key));
    }

    /** Returns a list that the files of earlier releases lack. */
    JsonValue listOrEmpty(String key) {
        return has(key) ? get(key) : new JsonValue(file, place, new JsonArray());
    }

    boolean isNull() {
        return element.isJsonNull();
    }

    String text() {
        return primitive(JsonPrimitive::isString, "text").getAsString();
    }

    boolean flag() {
        return primitive(JsonPrimitive::isBoolean, "true or false").getAsBoolean();
    }

    double number() {
        return isNull()
                ? Double.NaN
                : primitive(JsonPrimitive::isNumber, "a number").getAsDouble();
    }

    long whole() {
        try {
            return Long.parseLong(
                    primitive(JsonPrimitive::isNumber, "a whole number").getAsString());
        } catch (NumberFormatException e) {
            throw expected("a whole number");
        }
    }

    int count() {
        if (whole() < 0 || whole() > Integer.MAX_VALUE) {
            throw expected("a count");
        }
        return (int) whole();
    }

    List<Double> numbers() {
        return list(JsonValue::number);
    }

    <T> List<T> list(Function<JsonValue, T> reader) {
        if (!(element instanceof JsonArray array)) {
            throw expected("a list");
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> reader.apply(new JsonValue(file, place + "[" + i + "]", array.get(i))))
                .toList();
    }

    <T> Map<String, T> map(Function<JsonValue, T> reader) {
        if (!(element instanceof JsonObject object)) {
            throw expected("an object");
        }
        Map<String, T> entries = new LinkedHashMap<>();
        object.keySet().forEach(key -> entries.put(key, reader.apply(get(key))));
        return entries;
    }

    /** Returns the value as a spec holds it, where 1 and 1.0 differ. */
    Object plain() {
        if (element.isJsonObject()) {
            return map(JsonValue::plain);
        } else if (element.isJsonArray()) {
            return list(JsonValue::plain);
        } else if (element instanceof JsonPrimitive value && !value.isNumber()) {
            return value.isString() ? text() : flag();
        } else if (!isNull() && element.getAsString().matches("-?\\d+")) {
            return whole();
        }
        return number();
    }

    InputException expected(String what) {
        return Faults.damaged(file, (place.isEmpty() ? "it" : Faults.quote(place)) + " should be " + what);
    }

    private JsonPrimitive primitive(Predicate<JsonPrimitive> test, String what) {
        if (element instanceof JsonPrimitive value && test.test(value)) {
            return value;
        }
        throw expected(what);
    }
}

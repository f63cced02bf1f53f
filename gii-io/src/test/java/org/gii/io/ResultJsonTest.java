package org.gii.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.result.Diagnostics;
import org.gii.api.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultJsonTest {
    @TempDir
    Path directory;

    private Result read(String json) throws IOException {
        return ResultJson.read(Files.writeString(directory.resolve("fit.json"), json));
    }

    @Test
    void readsBackEveryPart() throws IOException, ReflectiveOperationException {
        Result result = Results.full("größe \"<\n\\ 😀");
        String json = ResultJson.render(result);
        assertThat(json).isASCII();
        assertThat(parts(read(json))).isEqualTo(parts(result));
    }

    /** Calls every accessor, so that a part added later cannot be forgotten. */
    private static Map<String, Object> parts(Object whole) throws ReflectiveOperationException {
        Map<String, Object> parts = new HashMap<>();
        for (Method method : whole.getClass().getDeclaredMethods()) {
            if (Modifier.isPublic(method.getModifiers()) && method.getParameterCount() == 0) {
                Object part = method.invoke(whole);
                parts.put(
                        method.getName(),
                        part instanceof Diagnostics ? parts(part) : Arrays.deepToString(new Object[] {part}));
            }
        }
        return parts;
    }

    @Test
    void keepsEveryBitOfANumber() throws IOException {
        double[] numbers = DoubleStream.concat(
                        DoubleStream.of(-0.0, Double.MIN_VALUE, Double.MAX_VALUE, Double.NEGATIVE_INFINITY, Double.NaN),
                        new SplittableRandom(1).longs(50).mapToDouble(Double::longBitsToDouble))
                .toArray();
        List<String> names =
                IntStream.range(0, numbers.length).mapToObj(j -> "b" + j).toList();
        Result result = Results.bare("sml", names, numbers, numbers)
                .logLikelihood(-1 / 3.0)
                .build();
        Result copy = read(ResultJson.render(result));
        assertThat(copy.parameters()).isEqualTo(result.parameters());
        assertThat(copy.logLikelihood()).hasValue(-1 / 3.0);
    }

    @Test
    void hasTheFieldsThatScriptsRelyOn() {
        JsonObject json =
                JsonParser.parseString(ResultJson.render(Results.full("x"))).getAsJsonObject();
        assertThat(json.keySet())
                .contains(
                        "formatVersion",
                        "method",
                        "converged",
                        "parameters",
                        "covariance",
                        "units",
                        "observations",
                        "logLikelihood",
                        "warnings",
                        "seconds",
                        "spec",
                        "seed",
                        "dataHash",
                        "versions");
        assertThat(json.getAsJsonArray("functions").get(0))
                .hasToString("{\"name\":\"ratio\",\"estimate\":4.5,\"standardError\":null}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "formatVersion": 1 | "formatVersion": 2 | has formatVersion 2, but this gii reads up to 1
            "formatVersion": 1 | "version": 1 | is not a result
            "units": 545 | "units": "many" | 'units' should be a whole number
            "estimate": 0.9 | "estimat": 0.9 | 'parameters[1]' should be an object with 'estimate'
            "standardError": 0.09 | "standardError": 0.9 | standard error of lag(union)
            "covariance": [ | "covariance": [[], | a matrix of 3 by 3
            "seconds": 1.5 | "seconds": NaN | not valid JSON at line
            """)
    void refusesAlteredFiles(String old, String altered, String message) {
        assertThatThrownBy(() -> read(ResultJson.render(Results.full("x")).replace(old, altered)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("fit.json", message);
    }

    @Test
    void refusesAFileCutShortDoubledOrNestedWithoutEnd() {
        String json = ResultJson.render(Results.full("x"));
        Stream.concat(
                        IntStream.range(0, json.length() / 37).mapToObj(i -> json.substring(0, 37 * i)),
                        Stream.of(json + json, "[".repeat(100_000)))
                .forEach(text -> assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class));
    }
}

package org.gii.io.toml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gii.api.spec.Spec;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * The content of a TOML file as plain values.
 *
 * @param tables the top-level keys and their values, in the order of the file
 * @param lines the line of each key, which is written with dots and without quotes
 */
public record TomlSpec(Map<String, Object> tables, Map<String, Integer> lines) {
    private static final int MOST_NESTING = 16;
    private static final TomlParseOptions PARSING =
            TomlParseOptions.sourceless().withMaxNestingDepth(MOST_NESTING);

    /** Parses the text of a file. */
    public static TomlSpec parse(String file, String text) {
        // Old Mac editors end lines with a lone CR.
        String unified = text.replace("\r\n", "\n").replace('\r', '\n');
        TomlParseResult parsed = Toml.parse(unified, PARSING);
        if (parsed.hasErrors()) {
            throw SyntaxErrors.explain(file, unified, parsed.errors().get(0));
        }
        Map<String, Integer> lines = new HashMap<>();
        return new TomlSpec(table(parsed, "", lines), lines);
    }

    /** Returns a spec as TOML. */
    public static String print(Spec spec) {
        return Toml.toToml(spec.asMap());
    }

    /** Returns the value that text stands for in TOML, or else the text itself. */
    public static Object valueOrText(String text) {
        TomlParseResult parsed = Toml.parse("value = " + text, PARSING);
        Object value = parsed.hasErrors() || parsed.size() != 1 ? null : parsed.get("value");
        return value == null ? text : plain(value, "", new HashMap<>());
    }

    private static Map<String, Object> table(TomlTable table, String prefix, Map<String, Integer> lines) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String key = prefix + entry.getKey();
            TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
            if (position != null) {
                lines.putIfAbsent(key, position.line());
            }
            values.put(entry.getKey(), plain(entry.getValue(), key + ".", lines));
        }
        return values;
    }

    private static Object plain(Object value, String prefix, Map<String, Integer> lines) {
        if (value instanceof TomlTable table) {
            return table(table, prefix, lines);
        } else if (value instanceof TomlArray array) {
            // The tables of a list share their keys, so no one line can be blamed for such a key.
            return IntStream.range(0, array.size())
                    .mapToObj(i -> plain(array.get(i), prefix, new HashMap<>()))
                    .toList();
        }
        // A spec has no type for dates.
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }
}

package org.gii.io.toml;

import java.util.List;
import java.util.regex.Pattern;
import org.gii.api.InputException;
import org.tomlj.TomlParseError;

/** Adds the likely cause to a complaint of the TOML parser. */
final class SyntaxErrors {
    private record Hint(Pattern line, String remedy) {
        Hint(String line, String remedy) {
            this(Pattern.compile(line), remedy);
        }
    }

    private static final List<Hint> HINTS = List.of(
            new Hint(
                    "^[^\"#]*[\u2018\u2019\u201C\u201D\u201E]|^[^\"#]*\"[^\"]*[\u201C\u201D][^\"]*$",
                    "the line has curly quotes, as word processors type them; use straight ones (\")"),
            new Hint(
                    "^[^\"#]*\"[^\"]*\\\\",
                    "a backslash in double quotes starts an escape; write a path with / or in single quotes"),
            new Hint(
                    "^[^\"'#]*[\u00A0\u202F\u200B\u3000]",
                    "the line has a no-break or other special space; type a plain one"),
            new Hint("^[^\"'#=\\[]*[():^*][^=]*=", "a key with such characters needs quotes, as in \"lag(y)\" = 0.5"),
            new Hint("^[^=#]*=\\s*(True|TRUE|False|FALSE)\\b", "write true and false in lower case"),
            new Hint("^[^=#]*=\\s*[+-]?(\\.\\d|\\d+,\\d)", "write a number as in 0.5, with a digit before a point"),
            new Hint("^[^=#]*=\\s*+(?!true|false|inf)[\\p{L}./~]", "text needs quotes, as in type = \"probit\""));

    private SyntaxErrors() {}

    static InputException explain(String file, String text, TomlParseError error) {
        int number = error.position().line();
        // The start of a line is enough for a hint, and bounds the time that the patterns can take.
        String line = text.lines().skip(number - 1L).findFirst().orElse("");
        String start = line.substring(0, Math.min(line.length(), 500));
        String hint = HINTS.stream()
                .filter(candidate -> candidate.line().matcher(start).find())
                .map(found -> "; " + found.remedy())
                .findFirst()
                .orElse("");
        return new InputException(
                file + ", line " + number + ", column " + error.position().column() + ": " + error.getMessage() + hint);
    }
}

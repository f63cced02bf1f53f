package org.gii.io;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gii.api.InputException;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.io.file.Faults;
import org.gii.io.file.HomeDirectory;
import org.gii.io.file.TextFile;
import org.gii.io.toml.TomlSpec;

/** A spec as it was read from a file and changed on the command line, which knows where each key came from. */
public final class SpecFile {
    private static final int MOST_MEGABYTES = 1;
    private static final Pattern DATA_FILE = Pattern.compile("(?i).*\\.(csv|tsv|tab|dat|dta|xlsx?|parquet|zip|gz)");
    private static final Pattern QUOTED_PART = Pattern.compile("(?<=^|\\.)\\s*(?:\"([^\"]*)\"|'([^']*)')\\s*(?=\\.|$)");
    private static final Pattern PARAMETER_SETTING = Pattern.compile("parameters\\.(.+)\\.(start|lower|upper|fixed)");

    private final Path path;
    private final Spec spec;
    private final Map<String, String> places;

    private SpecFile(Path path, Spec spec, Map<String, String> places) {
        this.path = path;
        this.spec = spec;
        this.places = places;
    }

    /**
     * Reads a TOML file of up to 1 MB, or takes the spec out of a stored result if the name ends in {@code .json}.
     *
     * @throws InputException if the file cannot be read or parsed; a syntax error comes with its line and column
     */
    public static SpecFile read(Path path) {
        if (path.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
            return new SpecFile(path, ResultJson.read(path).provenance().spec(), Map.of());
        }
        TomlSpec toml = parse(path);
        Map<String, String> places = new HashMap<>();
        toml.lines().forEach((key, line) -> places.put(key, path + ", line " + line));
        try {
            Spec spec = Spec.of(toml.tables());
            requireNoEscapes(spec);
            return new SpecFile(path, spec, places);
        } catch (InputException e) {
            throw new InputException(new SpecFile(path, Spec.empty(), places).explain(e), e);
        }
    }

    private static TomlSpec parse(Path path) {
        try {
            return TomlSpec.parse(path.toString(), TextFile.read(path, "a spec", MOST_MEGABYTES));
        } catch (InputException e) {
            if (!DATA_FILE.matcher(path.toString()).matches()) {
                throw e;
            }
            throw new InputException(
                    path
                            + " looks like data, but this command takes a spec: a TOML file that names the data and the model, as in [data] file = \""
                            + path.getFileName()
                            + "\" [model] type = \"probit\" formula = \"y ~ x\", each on a line of its own",
                    e);
        }
    }

    /** A Windows path such as {@code "data\travel.csv"} is valid TOML, but holds a tab. */
    private static void requireNoEscapes(Spec spec) {
        if (spec.table("data").asMap().get("file") instanceof String file
                && file.chars().anyMatch(Character::isISOControl)) {
            throw InputException.at(
                    "data.file",
                    "a backslash in double quotes starts an escape, such as \\t for a tab; "
                            + "write the path with / or in single quotes");
        }
    }

    /** Returns the file, as it was given to {@link #read}. */
    public Path path() {
        return path;
    }

    /** Returns the tables and keys in the order of the file, with the changes made by {@link #with}. */
    public Spec spec() {
        return spec;
    }

    /**
     * Returns the path of a file that the spec names, which is relative to the spec's directory unless it is absolute.
     * Backslashes separate directories on any system, and {@code ~} is the home directory.
     */
    public Path resolve(String file) {
        try {
            Path literal = path.resolveSibling(file);
            return Files.exists(literal) ? literal : path.resolveSibling(HomeDirectory.expand(file.replace('\\', '/')));
        } catch (InvalidPathException e) {
            throw new InputException(path + ": " + Faults.quote(file) + " is not a file name: " + e.getReason(), e);
        }
    }

    /**
     * Returns this spec with one value set, as {@code --set} does.
     *
     * @param assignment {@code table.key=value}. The value is TOML if it parses as such, and otherwise plain text. All
     *     after the first dot is the key, with or without the quotes of TOML, except that {@code parameters.NAME.start}, {@code .lower}, {@code .upper} and
     *     {@code .fixed} set one entry of a parameter's table and keep the others.
     * @throws InputException if the assignment is not of that form
     */
    public SpecFile with(String assignment) {
        int equals = equalsSign(assignment);
        String key = QUOTED_PART
                .matcher(assignment.substring(0, Math.max(0, equals)).strip())
                .replaceAll("$1$2");
        if (key.indexOf('.') <= 0 || key.endsWith(".")) {
            throw new InputException(
                    "--set " + Faults.quote(assignment) + ": expected table.key=value, as in estimator.seed=7");
        }
        Object value = TomlSpec.valueOrText(assignment.substring(equals + 1).strip());
        Map<String, String> moved = new HashMap<>(places);
        moved.keySet().removeIf(known -> known.startsWith(key + "."));
        moved.put(key, "--set");
        moved.putIfAbsent(key.substring(0, key.indexOf('.')), "--set");
        Matcher setting = PARAMETER_SETTING.matcher(key);
        if (!setting.matches()) {
            return new SpecFile(path, spec.with(key, value), moved);
        }
        String parameter = "parameters." + setting.group(1);
        moved.merge(parameter, "--set", (old, set) -> old.endsWith(set) ? old : old + " and " + set);
        Options settings = settings(setting.group(1)).with(setting.group(2), value);
        return new SpecFile(path, spec.with(parameter, settings.asMap()), moved);
    }

    /** Finds the first {@code =} outside parentheses and quoted keys, since a parameter may be named {@code I(x==1)}. */
    private static int equalsSign(String assignment) {
        int depth = 0;
        char quote = 0;
        for (int i = 0; i < assignment.length(); i++) {
            char c = assignment.charAt(i);
            if (quote != 0 || ((c == '"' || c == '\'') && i > 0 && assignment.charAt(i - 1) == '.')) {
                quote = quote == 0 ? c : c == quote ? 0 : quote;
            } else if (c == '=' && depth == 0) {
                return i;
            } else {
                depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            }
        }
        return -1;
    }

    private Options settings(String parameter) {
        Object old = spec.table("parameters").asMap().getOrDefault(parameter, Map.of());
        return Options.of("", old instanceof Map<?, ?> table ? table : Map.of("start", old));
    }

    /**
     * Returns a fault's message on one line. If the fault has a {@linkplain InputException#key() key}, the message
     * starts with where that came from: the file and line, {@code --set}, or just the file if the key is absent.
     */
    public String explain(InputException fault) {
        String message = String.valueOf(fault.getMessage());
        return fault.key()
                .map(key -> place(key) + ": " + message)
                .orElse(message)
                .replaceAll("\\R\\h*", " ");
    }

    private String place(String key) {
        String place = places.get(key);
        if (place != null) {
            return place;
        }
        int dot = key.lastIndexOf('.');
        return dot > key.indexOf('.') ? place(key.substring(0, dot)) : path.toString();
    }
}

package org.gii.cli.serve;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gii.api.InputException;
import org.gii.api.data.Layout;
import org.gii.api.numeric.Matrices;
import org.gii.api.result.Estimate;
import org.gii.api.result.Result;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.api.spec.Spec;
import org.gii.io.DataFiles;
import org.gii.io.SpecFile;
import org.gii.io.file.HomeDirectory;

/** The spec of a request: that of a file or a result, with the request's keys on top. */
record RequestSpec(Spec spec, Optional<SpecFile> file) {
    private static final Set<String> OF_ESTIMATOR = Set.of("method", "seed");
    private static final Set<String> TABLES = Set.of(
            "data", "model", "parameters", "estimator", "auxiliary", "optimizer", "inference", "moments", "simulate");
    private static final double LARGEST_WHOLE = 0x1p53;

    static RequestSpec of(Message request, Optional<Result> result) {
        Optional<SpecFile> file = request.find("file", String.class).map(name -> SpecFile.read(path(request, name)));
        Spec spec = result.map(saved -> saved.provenance().spec())
                .or(() -> file.map(SpecFile::spec))
                .orElse(Spec.empty());
        Optional<Path> named = file.flatMap(
                read -> read.spec().table("data").find(DataFiles.FILE).map(read::resolve));
        spec = named.isPresent()
                ? spec.with(
                        "data.file", named.get().toAbsolutePath().normalize().toString())
                : spec;
        for (Estimate estimate : result.map(Result::parameters).orElse(List.of())) {
            spec = spec.with("parameters." + estimate.name(), estimate.estimate());
        }
        for (Map<?, ?> keys : request.list("keys", Map.class)) {
            for (Map.Entry<?, ?> key : keys.entrySet()) {
                spec = with(spec, key.getKey().toString(), plain(key.getValue()));
            }
        }
        if (request.fields().containsKey("data")) {
            Options layout = spec.table("data");
            for (Option<?> ofFile : DataFiles.OPTIONS) {
                layout = layout.without(ofFile);
            }
            spec = spec.withTable("data", layout);
        } else if (spec.table("data").has(DataFiles.FILE)) {
            spec = spec.with(
                    "data.file",
                    path(request, spec.table("data").get(DataFiles.FILE)).toString());
        }
        return new RequestSpec(implied(spec, request), file);
    }

    /** Finds a file from the host's working directory, which may have changed since the engine's start. */
    static Path path(Message request, String name) {
        return Path.of(request.find("directory", String.class).orElse(""))
                .resolve(HomeDirectory.expand(name))
                .toAbsolutePath()
                .normalize();
    }

    /** Returns a fault's message, with the line of the file if the key stands there. */
    String explain(InputException fault) {
        return file.map(read -> read.explain(fault)).orElse(String.valueOf(fault.getMessage()));
    }

    /** Sets a whole table's keys, or {@code table.key}, or a bare key in the table to which it belongs. */
    private static Spec with(Spec spec, String key, Object value) {
        if (TABLES.contains(key) && value instanceof Map<?, ?> table) {
            Spec changed = spec;
            for (Map.Entry<?, ?> entry : table.entrySet()) {
                changed = with(changed, key + "." + entry.getKey(), entry.getValue());
            }
            return changed;
        } else if (key.startsWith("parameters.")) {
            return spec.with(key, value);
        }
        String name = key.equals("model") ? "type" : key.replace('_', '-');
        boolean ofData =
                Layout.OPTIONS.stream().anyMatch(option -> option.name().equals(name));
        return spec.with(
                name.contains(".")
                        ? name
                        : (ofData ? "data." : OF_ESTIMATOR.contains(name) ? "estimator." : "model.") + name,
                value);
    }

    /** Fills in what a host's own objects say already. */
    private static Spec implied(Spec given, Message request) {
        Map<String, Object> model = given.table("model").asMap();
        Spec spec = model.containsKey("equations") && !model.containsKey("type")
                ? given.with("model.type", "equations")
                : given;
        if (request.flag("simulator")) {
            return spec.with("model.type", SimulatorType.NAME)
                    .with(
                            "model.parameters",
                            model.getOrDefault(
                                    "parameters",
                                    spec.table("parameters").asMap().keySet()));
        } else if (String.valueOf(model.get("type")).startsWith("ordered-")
                && !model.containsKey("levels")
                && model.get("formula") instanceof String formula) {
            List<String> levels =
                    Frames.order(request, formula.split("~", -1)[0].strip().replace("`", ""));
            return levels.isEmpty() ? spec : spec.with("model.levels", levels);
        }
        return spec;
    }

    /** R has no other whole numbers than doubles, and a spec no arrays. */
    private static Object plain(Object value) {
        if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) <= LARGEST_WHOLE) {
            return number.longValue();
        } else if (value instanceof double[] vector) {
            return plain(Arrays.stream(vector).boxed().toList());
        } else if (value instanceof double[][] columns) {
            return plain(Arrays.asList(Matrices.transpose(columns)));
        } else if (value instanceof List<?> items) {
            return items.stream().map(RequestSpec::plain).toList();
        } else if (value instanceof Map<?, ?> table) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            table.forEach((key, item) -> copy.put(key, plain(item)));
            return copy;
        }
        return value;
    }
}

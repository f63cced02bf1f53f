package org.gii.core.checkpoint;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gii.api.data.Column;
import org.gii.api.data.Table;
import org.gii.api.spec.Spec;
import org.jspecify.annotations.Nullable;

/** What must be the same for a run to resume from a checkpoint. How it is computed is part of the format. */
public final class Identity {
    private Identity() {}

    /** Returns the parts of a run's identity by name. Where the data file lies is no part of it. */
    public static Map<String, String> of(
            String command, Spec spec, long seed, @Nullable Table data, List<Path> pluginJars) {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put("command", command);
        identity.put(
                "spec",
                hash(digest ->
                        digest.update(settings("", spec.asMap()).toString().getBytes(StandardCharsets.UTF_8))));
        identity.put("seed", Long.toString(seed));
        identity.put(
                "data", data == null ? "none" : hash(digest -> data.columns().forEach(column -> add(digest, column))));
        identity.put("plugins", hash(digest -> pluginJars.forEach(jar -> addClasses(digest, jar))));
        return identity;
    }

    /** Returns a fingerprint of the jars that hold some classes. It is no part of a run's identity. */
    public static String build(Stream<Class<?>> classes) {
        List<Path> jars = classes.flatMap(Identity::location)
                .distinct()
                .sorted(Comparator.comparing(Path::getFileName))
                .toList();
        return hash(digest -> jars.forEach(jar -> addClasses(digest, jar))).substring(0, 16);
    }

    private static Stream<Path> location(Class<?> type) {
        return Stream.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .filter(url -> url != null && url.getProtocol().equals("file"))
                .map(url -> Path.of(URI.create(url.toString().replace(" ", "%20"))));
    }

    /** Returns every value under its full key, in the order of the keys. */
    private static SortedMap<String, String> settings(String key, Object value) {
        SortedMap<String, String> settings = new TreeMap<>();
        if (value instanceof Map<?, ?> table) {
            table.forEach((name, inner) -> settings.putAll(settings(key + "." + name, inner)));
            if (table.isEmpty()) {
                settings.put(key, "{}");
            }
        } else if (value instanceof List<?> list) {
            IntStream.range(0, list.size()).forEach(i -> settings.putAll(settings(key + "." + i, list.get(i))));
        } else if (!key.equals(".data.file") && !key.equals(".estimator.seed")) {
            // Double.toString differs between Java versions.
            settings.put(
                    key, value instanceof Number number ? Double.toHexString(number.doubleValue()) : value.toString());
        }
        return settings;
    }

    private static void add(MessageDigest digest, Column column) {
        digest.update(column.name().getBytes(StandardCharsets.UTF_8));
        ByteBuffer cell = ByteBuffer.allocate(Double.BYTES);
        for (int row = 0; row < column.size(); row++) {
            digest.update(
                    column.isNumeric()
                            ? cell.putLong(0, Double.doubleToLongBits(column.value(row)))
                                    .array()
                            : (column.text(row) + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    /** A jar that is built again from the same source has other time stamps, but the same classes. */
    private static void addClasses(MessageDigest digest, Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            file.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .map(entry -> entry.getName() + entry.getCrc())
                    .sorted()
                    .forEach(text -> digest.update(text.getBytes(StandardCharsets.UTF_8)));
        } catch (IOException unreadable) {
            // A directory of classes is no release, and a broken jar was skipped when the plugins were loaded.
        }
    }

    private static String hash(Consumer<MessageDigest> content) {
        MessageDigest digest = Bytes.sha256();
        content.accept(digest);
        return HexFormat.of().formatHex(digest.digest());
    }
}

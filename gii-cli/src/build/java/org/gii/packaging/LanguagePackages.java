package org.gii.packaging;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Writes the Python wheel and the R source package, so that building them needs neither language. */
public final class LanguagePackages {
    /** What the packages carry of the distribution. The launcher fits the example once, to make its class cache. */
    private static final List<String> ENGINE = List.of(
            "bin",
            "lib",
            "gii-examples/specs/union.toml",
            "gii-examples/data/union.csv",
            "gii-examples/data/README.md");

    private final Path root;
    private final Path target;
    private final String version;
    private final Instant time;

    private LanguagePackages(Path root, Path target, String version, Instant time) {
        this.root = root;
        this.target = target;
        this.version = version;
        this.time = time;
    }

    /** Takes the project's directory, that of the build, the version, and the time that every entry gets. */
    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        LanguagePackages packages = new LanguagePackages(
                Path.of(arguments[0]), Path.of(arguments[1]), arguments[2], Instant.parse(arguments[3]));
        packages.wheel();
        packages.sourcePackage();
    }

    private void wheel() throws IOException, NoSuchAlgorithmException {
        String about = "gii-" + version + ".dist-info/";
        Map<String, byte[]> files = new LinkedHashMap<>();
        add(files, "", root.resolve("gii-python/src"), List.of("gii"));
        addEngine(files, "gii/engine/");
        files.put(about + "METADATA", versioned("gii-python/METADATA"));
        files.put(
                about + "WHEEL",
                bytes("Wheel-Version: 1.0\nGenerator: gii\nRoot-Is-Purelib: true\nTag: py3-none-any\n"));
        StringBuilder listing = new StringBuilder();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(file.getValue());
            listing.append(file.getKey() + ",sha256="
                    + Base64.getUrlEncoder().withoutPadding().encodeToString(digest) + "," + file.getValue().length
                    + "\n");
        }
        files.put(about + "RECORD", bytes(listing + about + "RECORD,,\n"));
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(target.resolve("gii-" + version + "-py3-none-any.whl")))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(LocalDateTime.ofInstant(time, ZoneOffset.UTC));
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
    }

    private void sourcePackage() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("gii/DESCRIPTION", versioned("gii-r/DESCRIPTION"));
        add(files, "gii/", root.resolve("gii-r"), List.of("LICENSE", "NAMESPACE", "R", "man", "tests"));
        addEngine(files, "gii/inst/engine/");
        try (OutputStream out = new GZIPOutputStream(
                        Files.newOutputStream(target.resolve("gii_" + version + ".tar.gz")), 1 << 16);
                TarArchiveOutputStream tar = new TarArchiveOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setSize(file.getValue().length);
                entry.setModTime(time.toEpochMilli());
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        }
    }

    /** Spark is left out, and so is Parquet, which both languages read themselves and which is most of the size. */
    private void addEngine(Map<String, byte[]> files, String prefix) throws IOException {
        add(files, prefix, target.resolve("distribution/gii-" + version), ENGINE);
        files.keySet()
                .removeIf(name -> name.startsWith(prefix + "lib/spark/") || name.startsWith(prefix + "lib/formats/"));
    }

    private static void add(Map<String, byte[]> files, String prefix, Path base, List<String> parts)
            throws IOException {
        for (String part : parts) {
            try (Stream<Path> paths = Files.walk(base.resolve(part))) {
                for (Path path : paths.filter(Files::isRegularFile)
                        .filter(file -> !file.toString().endsWith(".pyc"))
                        .sorted()
                        .toList()) {
                    files.put(prefix + base.relativize(path).toString().replace('\\', '/'), Files.readAllBytes(path));
                }
            }
        }
    }

    private byte[] versioned(String file) throws IOException {
        return bytes(Files.readString(root.resolve(file)).replace("@VERSION@", version));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

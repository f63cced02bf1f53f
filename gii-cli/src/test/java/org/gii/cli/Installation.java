package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The distribution archive, unpacked once in a path with spaces, and the programs that tests start from it. */
final class Installation {
    static final Path HOME = unpack();
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Installation() {}

    static Run gii(Path directory, Object... arguments) throws IOException, InterruptedException {
        return run(command(
                directory,
                Stream.concat(Stream.of(HOME.resolve("bin/gii")), Stream.of(arguments))
                        .toArray()));
    }

    static ProcessBuilder command(Path directory, Object... words) {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(words).map(Object::toString).toList()).directory(directory.toFile());
        Map<String, String> environment = builder.environment();
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("XDG_CACHE_HOME", HOME.resolveSibling("cache").toString());
        environment.put(
                "PATH",
                String.join(
                        File.pathSeparator,
                        HOME.resolve("bin").toString(),
                        Path.of(JAVA).getParent().toString(),
                        System.getProperty("maven.home") + "/bin",
                        environment.get("PATH")));
        environment.put(
                "SPARK_HOME",
                Path.of("../gii-spark/target/spark-home").toAbsolutePath().toString());
        environment.put("SPARK_SCALA_VERSION", "2.13");
        environment.put("SPARK_LOCAL_IP", "127.0.0.1");
        return builder;
    }

    static Run run(ProcessBuilder builder) throws IOException, InterruptedException {
        Path out = Files.createTempFile(HOME.getParent(), "out", ".txt");
        Path err = Files.createTempFile(HOME.getParent(), "err", ".txt");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        if (!process.waitFor(4, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Returns a class path of the distribution's jars whose names match a pattern. */
    static String libraries(String pattern) {
        return Stream.of(HOME.resolve("lib").toFile().listFiles())
                .filter(jar -> jar.getName().matches(pattern) && jar.isFile())
                .map(File::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Compiles sources from this module's test resources into a jar, which lists one of them as a service. */
    static void buildJar(Path jar, Class<?> service, String... classes) throws IOException {
        Path compiled = Files.createTempDirectory(HOME.getParent(), "classes");
        Stream<String> sources = Stream.of(classes).map(name -> "src/test/resources/third-party/" + name + ".java");
        tool(
                "javac",
                Stream.concat(Stream.of("-cp", libraries("gii-api.*"), "-d", compiled.toString()), sources)
                        .toArray(String[]::new));
        Files.writeString(
                Files.createDirectories(compiled.resolve("META-INF/services")).resolve(service.getName()),
                "thirdparty." + classes[0]);
        Files.createDirectories(jar.getParent());
        tool("jar", "cf", jar.toString(), "-C", compiled.toString(), ".");
    }

    /** Compiles a module from this module's test resources into a jar that declares its services as a module alone. */
    static void buildModule(Path jar, String name, String modulePath) throws IOException {
        Path compiled = Files.createTempDirectory(HOME.getParent(), "classes");
        tool(
                "javac",
                "-proc:none",
                "-p",
                modulePath,
                "-d",
                compiled.toString(),
                "--module-source-path",
                "src/test/resources/modules",
                "-m",
                name);
        Files.createDirectories(jar.getParent());
        tool("jar", "cf", jar.toString(), "-C", compiled.resolve(name).toString(), ".");
    }

    /** Builds a modular plugin with a modular library of its own, in a directory as Maven would leave them. */
    static void buildModularPlugin(Path home) throws IOException {
        Path library = home.resolve("lib/curves.jar");
        String api = libraries("(gii-api|jspecify).*");
        buildModule(library, "curves", api);
        buildModule(home.resolve("curved-1.0.jar"), "curved", api + File.pathSeparator + library);
        try (FileSystem zip = FileSystems.newFileSystem(home.resolve("curved-1.0.jar"))) {
            assertThat(zip.getPath("curves")).doesNotExist();
        }
    }

    static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private static Path unpack() {
        try {
            Path archive = Path.of(System.getProperty("archive"));
            Path parent = Files.createTempDirectory(archive.getParent(), "with some spaces ");
            Process unzip = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "jar")
                                    .toString(),
                            "xf",
                            archive.toString())
                    .directory(parent.toFile())
                    .start();
            assertThat(unzip.waitFor()).isZero();
            Path home = parent.resolve(archive.getFileName().toString().replace(".zip", ""));
            // The jar tool, unlike unzip, drops the permissions.
            assertThat(home.resolve("bin/gii").toFile().setExecutable(true)).isTrue();
            return home;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}

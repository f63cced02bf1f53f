package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.core.Gii;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Discovery within this process; {@link PluginsIT} and {@link SparkIT} go through the archive. */
class PluginLayersTest {
    @TempDir
    Path directory;

    private static void tool(String name, Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }

    private void build(String module, Path jar) throws Exception {
        List<String> needed = new ArrayList<>();
        for (Class<?> type : List.of(Table.class, Nullable.class)) {
            needed.add(Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        Path classes = directory.resolve("classes");
        tool(
                "javac",
                "-proc:none",
                "-p",
                String.join(File.pathSeparator, needed),
                "-d",
                classes,
                "--module-source-path",
                "src/test/resources/modules",
                "-m",
                module);
        Files.createDirectories(jar.getParent());
        tool("jar", "cf", jar, "-C", classes.resolve(module), ".");
    }

    @Test
    void eachDirectoryGetsALayerAndABrokenJarIsNamed() throws Exception {
        Path plugins = directory.resolve("plugins");
        build("curves", plugins.resolve("lib/curves.jar"));
        build("curved", plugins.resolve("curved.jar"));
        Files.writeString(plugins.resolve("broken.jar"), "no archive");
        Gii gii = Gii.builder().plugins(plugins).build();
        assertThat(gii.pluginProblems()).singleElement().asString().contains("broken.jar");
        assertThat(gii.plugins())
                .filteredOn(info -> info.plugin().name().equals("curved"))
                .singleElement()
                .satisfies(info -> {
                    Module module = info.plugin().getClass().getModule();
                    assertThat(module.getName()).isEqualTo("curved");
                    assertThat(module.getLayer().findModule("curves")).isPresent();
                    assertThat(ModuleLayer.boot().findModule("curves")).isEmpty();
                });
    }

    @Test
    void aDirectoryWithoutJarsIsRefused() {
        assertThatThrownBy(() -> Gii.builder().plugins(directory).build())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mvn package");
    }
}

package org.gii.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.core.Gii;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "new-plugin", description = "Write a Maven project with a working model plugin and its test.")
final class NewPluginCommand extends EngineCommand {
    /** Each template, and where it goes. */
    private static final Map<String, String> FILES = Map.of(
            "pom.xml", "pom.xml",
            "README.md", "README.md",
            "spec.toml", "spec.toml",
            "module-info.java", "src/main/java/module-info.java",
            "MyModel.java", "src/main/java/@package@/MyModel.java",
            "MyModelTest.java", "src/test/java/@package@/MyModelTest.java");

    @CommandLine.Parameters(paramLabel = "DIR", description = "A new or empty directory, whose name the model takes.")
    Path directory = Path.of("");

    @Override
    int run() {
        String name = name();
        Map<String, String> values = Map.of(
                "@name@",
                name,
                "@package@",
                name.replace('-', '_') + "_plugin",
                "@version@",
                Gii.version(),
                "@repository@",
                Home.find().resolve("maven").toUri().toASCIIString().replace("&", "%26"));
        try {
            if (Files.exists(directory)) {
                try (Stream<Path> entries = Files.list(directory)) {
                    if (entries.findAny().isPresent()) {
                        throw new InputException(directory + " is not empty; name a new directory");
                    }
                }
            }
            for (Map.Entry<String, String> file : FILES.entrySet()) {
                Path target = directory.resolve(filled(file.getValue(), values));
                Files.createDirectories(target.toAbsolutePath().getParent());
                try (InputStream template = Objects.requireNonNull(
                        NewPluginCommand.class.getResourceAsStream(file.getKey() + ".template"))) {
                    Files.writeString(
                            target, filled(new String(template.readAllBytes(), StandardCharsets.UTF_8), values));
                }
            }
        } catch (IOException e) {
            throw new InputException("cannot write a project to " + directory + ": " + e, e);
        }
        print("Wrote the model '" + name + "' to " + directory + ". Its README.md says how to build and run it.\n");
        return Main.DONE;
    }

    /** Returns the directory's name as a plugin's, unless a plugin has that already. */
    private String name() {
        String words = String.valueOf(directory.toAbsolutePath().normalize().getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", " ")
                .strip()
                .replace(' ', '-');
        boolean taken = engine().plugins().stream()
                .anyMatch(info -> info.plugin().name().equals(words));
        return words.matches("[a-z].*") && !taken ? words : ("my-" + (words.isEmpty() ? "model" : words));
    }

    private static String filled(String template, Map<String, String> values) {
        String text = template;
        for (Map.Entry<String, String> value : values.entrySet()) {
            text = text.replace(value.getKey(), value.getValue());
        }
        return text;
    }
}

package org.gii.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gii.cli.Installation.HOME;
import static org.gii.cli.Installation.command;
import static org.gii.cli.Installation.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual as printed. A block fenced as {@code sh} is run, and one whose fence names a file is saved under that
 * name; long runs are fenced as {@code console}, and are not run.
 */
class DocsIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)(?: (\\S+))?\\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("]\\(((?!http)[^)#]+)");

    static Stream<String> pages() {
        return Stream.concat(
                Stream.of("README.md"),
                Stream.of(HOME.resolve("docs").toFile().list())
                        .filter(name -> name.endsWith(".md"))
                        .sorted()
                        .map(name -> "docs/" + name));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void runsAsPrinted(String page, @TempDir Path directory) throws Exception {
        String text = Files.readString(HOME.resolve(page));
        assertThat(LINK.matcher(text).results().map(link -> Path.of("..", page).resolveSibling(link.group(1))))
                .allMatch(Files::exists);
        Files.createSymbolicLink(directory.resolve("gii-examples"), HOME.resolve("gii-examples"));
        Files.createSymbolicLink(directory.resolve("gii"), HOME.resolve("bin/gii"));
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            if (block.group(2) != null) {
                Files.writeString(directory.resolve(block.group(2)), block.group(3));
            } else if (block.group(1).equals("sh")) {
                ProcessBuilder shell = command(directory, "sh", "-ec", block.group(3));
                shell.environment().put("GII_HOME", HOME.toString());
                run(shell).output();
            }
        }
    }
}

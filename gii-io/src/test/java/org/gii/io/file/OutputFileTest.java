package org.gii.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.gii.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path directory;

    private static OutputFile check(Path path, Path... inputs) {
        return OutputFile.check(path, List.of(inputs), List.of());
    }

    @Test
    void leavesNothingBehindUntilItWrites() {
        OutputFile file = check(directory.resolve("fit.json"));
        assertThat(directory).isEmptyDirectory();
        file.write("größe");
        assertThat(file.path()).usingCharset(UTF_8).hasContent("größe");
        assertThat(directory.toFile().list()).containsExactly("fit.json");
    }

    @Test
    void keepsTheOldFileIfWritingFails() throws IOException {
        Path path = Files.writeString(directory.resolve("fit.json"), "old");
        assertThatThrownBy(() -> check(path).write(out -> {
                    out.write("half".repeat(10_000));
                    throw new IOException("the disk is full");
                }))
                .isInstanceOf(InputException.class)
                .hasMessage("cannot write " + path + ": the disk is full");
        assertThat(path).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("fit.json");
    }

    @Test
    void keepsTheFinishedOutputIfItCannotTakeTheOldFilesPlace() throws IOException {
        Path path = directory.resolve("fit.csv");
        OutputFile file = check(path);
        Files.writeString(directory.resolve("new-1-fit.csv"), "an earlier run");
        // No system renames a file over a directory, as Windows will not over a file that is open.
        Files.createDirectories(path.resolve("held"));
        assertThatThrownBy(() -> file.write("finished"))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("new-2-fit.csv");
        assertThat(directory.resolve("new-1-fit.csv")).hasContent("an earlier run");
        assertThat(directory.resolve("new-2-fit.csv")).hasContent("finished");
    }

    @Test
    void refusesPathsThatCannotBeWritten() {
        assertThatThrownBy(() -> check(directory)).hasMessageContaining("it is a directory");
        assertThatThrownBy(() -> check(directory.resolve("no/fit.json"))).hasMessageContaining("no directory");
        assertThatThrownBy(() -> check(directory.resolve("x".repeat(300)))).hasMessageStartingWith("cannot write");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void knowsAnInputOrAnotherOutputUnderAnyName() throws IOException {
        Path input = Files.writeString(directory.resolve("data.csv"), "x");
        Path alias = Files.createSymbolicLink(directory.resolve("alias"), directory);
        for (Path name : List.of(
                alias.resolve("data.csv"),
                Files.createSymbolicLink(directory.resolve("soft"), input),
                Files.createLink(directory.resolve("hard"), input))) {
            assertThatThrownBy(() -> check(name, input)).hasMessageContaining("would replace the input");
        }
        OutputFile first = check(directory.resolve("new.json"));
        Path dangling = Files.createSymbolicLink(directory.resolve("dangling"), alias.resolve("new.json"));
        assertThatThrownBy(() -> OutputFile.check(dangling, List.of(), List.of(first)))
                .hasMessageContaining("another output");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsLinksAndPermissions() throws IOException {
        Path real = directory.resolve("real");
        Path link = Files.createSymbolicLink(directory.resolve("link"), real);
        check(link).write("first");
        assertThat(Files.getPosixFilePermissions(real))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(directory.resolve("ordinary"))));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        check(link).write("second");
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("second");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r-----");
    }
}

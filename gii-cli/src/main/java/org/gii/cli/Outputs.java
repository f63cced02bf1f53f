package org.gii.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gii.api.InputException;
import org.gii.io.OutputFile;
import org.jspecify.annotations.Nullable;

/** The files that a command is to write. Each is checked when it is named, which is before the work starts. */
final class Outputs {
    private final List<Path> inputs;
    private final List<OutputFile> files = new ArrayList<>();
    private boolean standardOutputTaken;

    Outputs(List<Path> inputs) {
        this.inputs = inputs;
    }

    /** Somewhere to put a text, which is made only if it is wanted. */
    @FunctionalInterface
    interface Target {
        void write(Supplier<String> text);
    }

    /** Returns the target for an option's value: nowhere, a file, or for {@code -} a printer of standard output. */
    Target target(@Nullable Path path, Consumer<String> printer) {
        if (path == null) {
            return text -> {};
        } else if (!path.toString().equals("-")) {
            OutputFile file = file(path);
            return text -> file.write(text.get());
        } else if (standardOutputTaken) {
            throw new InputException("only one output can go to '-', the standard output");
        }
        standardOutputTaken = true;
        return text -> printer.accept(text.get());
    }

    /** Returns the target for the table on the screen, which gives way to any output that was sent to {@code -}. */
    Target screen(Consumer<String> printer) {
        return text -> {
            if (!standardOutputTaken) {
                printer.accept(text.get());
            }
        };
    }

    OutputFile file(Path path) {
        OutputFile file = OutputFile.check(path, inputs, files);
        files.add(file);
        return file;
    }
}

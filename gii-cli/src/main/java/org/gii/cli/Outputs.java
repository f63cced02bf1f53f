package org.gii.cli;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gii.api.InputException;
import org.gii.api.data.Table;
import org.gii.io.DataFiles;
import org.gii.io.csv.CsvOutput;
import org.gii.io.file.OutputFile;
import org.gii.io.report.LatexLetters;
import org.jspecify.annotations.Nullable;

/** The files that a command is to write. Each is checked when it is named, which is before the work starts. */
final class Outputs {
    private final List<Path> inputs;
    private final Consumer<String> printer;
    private final List<OutputFile> files = new ArrayList<>();
    private boolean standardOutputTaken;

    Outputs(List<Path> inputs, Consumer<String> printer) {
        this.inputs = inputs;
        this.printer = printer;
    }

    /** Somewhere to put a text, which is made only if it is wanted. */
    @FunctionalInterface
    interface Target {
        void write(Supplier<String> text);
    }

    /** Returns the target for an option's value: nowhere, a file, or for {@code -} standard output. */
    Target target(@Nullable Path path) {
        if (path == null) {
            return text -> {};
        }
        Consumer<String> destination = takesStandardOutput(path) ? printer : file(path)::write;
        return text -> destination.accept(text.get());
    }

    /** Returns the destination of a data set as CSV: a file, or for {@code -} standard output. */
    Consumer<Table> data(Path path) {
        if (takesStandardOutput(path)) {
            return table -> {
                StringWriter text = new StringWriter();
                CsvOutput.write(table, text);
                printer.accept(text.toString());
            };
        }
        OutputFile file = file(path);
        return table -> DataFiles.write(table, file.path());
    }

    /** Returns the target for the table on the screen, which gives way to any output that was sent to {@code -}. */
    Target screen() {
        return text -> {
            if (!standardOutputTaken) {
                printer.accept(text.get());
            }
        };
    }

    /** Returns a table for LaTeX, after a warning if a document needs more than the standard fonts to print it. */
    static String checkedLatex(String table, Consumer<String> warn) {
        LatexLetters.needs(table).ifPresent(warn);
        return table;
    }

    private boolean takesStandardOutput(Path path) {
        if (!path.toString().equals("-")) {
            return false;
        } else if (standardOutputTaken) {
            throw new InputException("only one output can go to '-', the standard output");
        }
        standardOutputTaken = true;
        return true;
    }

    private OutputFile file(Path path) {
        OutputFile file = OutputFile.check(path, inputs, files);
        files.add(file);
        return file;
    }
}

package org.gii.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.gii.api.InputException;
import org.gii.api.Progress;
import org.gii.api.data.Layout;
import org.gii.api.data.Table;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;
import org.gii.io.csv.CsvOutput;
import org.gii.io.file.Faults;
import org.gii.io.file.InputFile;
import org.gii.io.file.OutputFile;
import org.gii.io.table.Keys;
import org.gii.io.table.Reading;

/**
 * Reads tables from CSV and TSV, Stata {@code .dta} and Excel {@code .xlsx} files, and writes them as CSV. The content
 * tells the format, whatever the file's name. Text and Stata files may be compressed with gzip, and any may be the one data file in a zip archive. Parquet and other formats are a {@link TableFormat}.
 */
public final class DataFiles {
    /** The keys of the spec's {@code [data]} table that concern the file, beside {@link Layout#OPTIONS}. */
    public static final List<Option<?>> OPTIONS = Keys.ALL;

    /** The key that names the file, to be resolved by {@link SpecFile#resolve}. */
    public static final Option<String> FILE = Keys.FILE;

    private DataFiles() {}

    /** Does what {@link #read(Path, Options, Progress)} does, unheard. */
    public static Table read(Path path, Options data) {
        return read(path, data, Progress.NONE);
    }

    /**
     * Reads a whole file. The id and cluster columns keep their spelling, so that {@code 007} and {@code 7} differ:
     * they are text unless every cell is a plain whole number. Dates in the time column become text such as
     * {@code 2024-03-31}.
     *
     * @param data the spec's {@code [data]} table, with any of {@link #OPTIONS} and {@link Layout#OPTIONS}
     * @throws InputException if a key is unknown, or the file is unreadable, damaged, ambiguous or too large
     * @throws CancellationException if the progress asks for that, or the thread is interrupted
     */
    public static Table read(Path path, Options data, Progress progress) {
        return read(path, data, progress, Runtime.getRuntime().maxMemory());
    }

    static Table read(Path path, Options data, Progress progress, long heap) {
        Options keys = data.complete(
                Stream.concat(OPTIONS.stream(), Layout.OPTIONS.stream()).toList());
        try (InputFile file = InputFile.of(path)) {
            Reading job = new Reading(file, keys, progress, heap);
            try {
                return Formats.read(job);
            } catch (OutOfMemoryError e) {
                throw job.outOfMemory();
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        } catch (IOException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the reading of " + path + " was interrupted");
            }
            throw Faults.unreadable(path, e);
        }
    }

    /**
     * Writes a table atomically as CSV from which {@link #read} gets the same numbers and text. CSV has no place for
     * value labels, so a labelled column of numbers is written as its numbers.
     *
     * @throws InputException if the file cannot be written
     */
    public static void write(Table table, Path path) {
        OutputFile.check(path, List.of(), List.of()).write(out -> CsvOutput.write(table, out));
    }
}

package org.gii.io.file;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.gii.api.InputException;

/** A data file that can be read from its start any number of times, even if it is compressed or a pipe. */
public final class InputFile implements Closeable {
    private static final int BUFFER = 1 << 16;
    private static final long MOST_COPIED = 16L << 30;

    private final String name;
    private final Path path;
    private final boolean isCopy;
    private final long size;
    private final boolean compressed;
    private long furthest;

    private InputFile(String name, Path path, boolean isCopy) throws IOException {
        this.name = name;
        this.path = path;
        this.isCopy = isCopy;
        size = Files.size(path);
        try (InputStream in = Files.newInputStream(path)) {
            compressed = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
        }
    }

    /** Opens a file. A pipe is copied to a temporary file, which {@link #close} deletes. */
    public static InputFile of(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException(path + " is a directory; name the data file in it");
        } else if (Files.isRegularFile(path)) {
            return new InputFile(path.toString(), path, false);
        }
        try (InputStream in = Files.newInputStream(path)) {
            return copyOf(path.toString(), in::transferTo);
        }
    }

    /** Writes the bytes of a temporary file. */
    @FunctionalInterface
    public interface Source {
        /** Writes all of them. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Returns a temporary file under some name, which {@link #close} deletes. */
    public static InputFile copyOf(String name, Source source) throws IOException {
        Path copy = Files.createTempFile("gii", ".data");
        try (OutputStream out = new Limited(Files.newOutputStream(copy))) {
            source.writeTo(out);
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
        return new InputFile(name, copy, true);
    }

    /** Returns the name for messages. */
    public String name() {
        return name;
    }

    /** Returns where the bytes are stored. */
    public Path path() {
        return path;
    }

    /** Returns the number of stored bytes. */
    public long size() {
        return size;
    }

    /** Tells whether the stored bytes are in gzip format. */
    public boolean isCompressed() {
        return compressed;
    }

    /** Returns the share of the stored bytes that the latest stream to read has got through. */
    public double shareRead() {
        return (double) furthest / Math.max(1, size);
    }

    /** Returns the first bytes of the content, or all if there are fewer. */
    public byte[] head(int count) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(count);
        }
    }

    /** Returns a new buffered stream of the content. */
    public InputStream open() throws IOException {
        InputStream stored = new Counting(Files.newInputStream(path));
        try {
            return new BufferedInputStream(compressed ? new GZIPInputStream(stored, BUFFER) : stored, BUFFER);
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        if (isCopy) {
            Files.delete(path);
        }
    }

    private static final class Limited extends FilterOutputStream {
        private long total;

        Limited(OutputStream out) {
            super(new BufferedOutputStream(out, BUFFER));
        }

        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
            total += count;
            if (total > MOST_COPIED) {
                throw new IOException(
                        "a pipe or an archive may bring at most " + (MOST_COPIED >> 30) + " GB; use a plain file");
            }
            out.write(bytes, from, count);
        }
    }

    private final class Counting extends FilterInputStream {
        private long position;

        Counting(InputStream stored) {
            super(stored);
        }

        @Override
        public int read(byte[] into, int from, int most) throws IOException {
            int count = super.read(into, from, most);
            position += Math.max(0, count);
            furthest = position;
            return count;
        }
    }
}

package org.gii.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.gii.api.InputException;

/**
 * A file to be written when the work is done, checked before the work starts. It is written under a temporary name
 * and then renamed, so that nobody sees half of it and a failure leaves the old file as it was.
 */
public final class OutputFile {
    private static final int MOST_LINKS = 40;
    private static final Pattern DESCRIPTOR = Pattern.compile("/dev/(stdout|stderr|fd/\\d+)");

    private final Path path;
    private final Path target;
    private final boolean isStream;

    /** Writes text that is too large to hold in a string. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of the text, and leaves the writer open. */
        void writeTo(Writer out) throws IOException;
    }

    private OutputFile(Path path) throws IOException {
        this.path = path;
        // Renaming would put a plain file in the place of a device or a pipe.
        isStream = (Files.exists(path) && !Files.isRegularFile(path))
                || DESCRIPTOR.matcher(path.toString()).matches();
        target = isStream ? path : followLinks(path.toAbsolutePath());
    }

    /**
     * Checks that a file can be written, and leaves no trace.
     *
     * @param inputs the files that the work reads
     * @param outputs the other files that it will write
     * @throws InputException if the path is a directory, lies in none, is not writable, or is one of those files under
     *     any name
     */
    public static OutputFile check(Path path, Collection<Path> inputs, Collection<OutputFile> outputs) {
        try {
            if (Files.isDirectory(path)) {
                throw new IOException("it is a directory; name a file in it");
            }
            OutputFile file = new OutputFile(path);
            file.requireDistinct(inputs, outputs);
            file.requireWritable();
            return file;
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    /** Returns the path as it was given. */
    public Path path() {
        return path;
    }

    /**
     * Replaces the file's content with text, in UTF-8.
     *
     * @throws InputException if that fails, as on a full disk
     */
    public void write(String text) {
        write(out -> out.write(text));
    }

    /** Does what {@link #write(String)} does, for text that is made as it is written. */
    public void write(Content content) {
        try {
            if (isStream) {
                try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
                    encode(content, out);
                }
            } else {
                replace(content);
            }
        } catch (IOException e) {
            throw unwritable(path, e);
        } catch (UncheckedIOException e) {
            throw unwritable(path, Objects.requireNonNull(e.getCause()));
        }
    }

    private void replace(Content content) throws IOException {
        Path draft = newDraft();
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                encode(content, Channels.newOutputStream(channel));
                channel.force(false);
            }
        } catch (IOException | RuntimeException | Error e) {
            Files.deleteIfExists(draft);
            throw e;
        }
        try {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new InputException(
                    "cannot replace " + path + ", which another program may hold open: " + Faults.reason(e)
                            + ". The finished output is in " + keep(draft),
                    e);
        }
    }

    /** Gives finished output a name beside its target, if it can, and returns where it is. */
    private Path keep(Path draft) {
        for (int number = 1; ; number++) {
            try {
                return Files.move(draft, target.resolveSibling("new-" + number + "-" + target.getFileName()));
            } catch (FileAlreadyExistsException taken) {
                // An earlier run's output is kept too.
            } catch (IOException e) {
                return draft;
            }
        }
    }

    private static void encode(Content content, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        content.writeTo(writer);
        writer.flush();
    }

    /** Unlike {@link Files#createTempFile}, this gives the permissions of any new file. */
    private Path newDraft() throws IOException {
        return Files.createFile(target.resolveSibling(".gii-" + UUID.randomUUID() + ".tmp"));
    }

    private void requireDistinct(Collection<Path> inputs, Collection<OutputFile> outputs) throws IOException {
        for (Path input : inputs) {
            if (isSameFile(input)) {
                throw new IOException("that would replace the input " + input + "; choose another name");
            }
        }
        for (OutputFile other : outputs) {
            if (!isStream && (target.equals(other.target) || isSameFile(other.target))) {
                throw new IOException("another output goes to " + other.path + " too; give each a file of its own");
            }
        }
    }

    private boolean isSameFile(Path other) throws IOException {
        return Files.isRegularFile(target) && Files.exists(other) && Files.isSameFile(target, other);
    }

    private void requireWritable() throws IOException {
        if (!Files.exists(target)) {
            // Only the file system knows which names it takes.
            Files.delete(Files.createFile(target));
        } else if (!Files.isWritable(target)) {
            throw new IOException("it is read-only");
        } else if (!isStream) {
            Files.delete(newDraft());
        }
    }

    /** Returns the file that writing to a path would reach, which need not exist. */
    private static Path followLinks(Path path) throws IOException {
        Path reached = path;
        for (int links = 0; Files.isSymbolicLink(reached); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("its links go round in a circle");
            }
            reached = reached.resolveSibling(Files.readSymbolicLink(reached));
        }
        Path directory = reached.getParent();
        if (directory == null || !Files.isDirectory(directory)) {
            throw new IOException("there is no directory " + directory + "; create it first");
        }
        return directory.toRealPath().resolve(reached.getFileName());
    }

    private static InputException unwritable(Path path, IOException cause) {
        return new InputException("cannot write " + path + ": " + Faults.reason(cause), cause);
    }
}

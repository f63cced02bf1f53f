package org.gii.core.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.gii.api.InputException;

/**
 * A journal in a directory. The file {@code identity} says which run it belongs to, and {@code journal} holds records
 * that are only ever appended: a length, a CRC-32, a key and a value. A record that a crash cut short fails its check
 * and is dropped, so the file is whole at every moment.
 */
public final class FileJournal implements Journal {
    private static final int FORMAT = 1;
    private static final String HEADING = "gii checkpoint, format ";
    private static final int HEADER = 2 * Integer.BYTES;
    private static final long NANOS_BETWEEN_SYNCS = 1_000_000_000;

    /** Closing any channel to a file drops the process's lock on it, so a second one must not even be opened. */
    private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

    private final Path directory;
    private final String build;
    private final RandomAccessFile file;
    private final Map<String, Long> offsets = new HashMap<>();
    private long end;
    private long lastSync = System.nanoTime();

    private FileJournal(Path directory, RandomAccessFile file, String build) {
        this.build = build;
        this.directory = directory;
        this.file = file;
    }

    /**
     * Opens or starts a checkpoint.
     *
     * @param identity what must be the same for the run to resume, by name
     * @throws InputException if the checkpoint is of another run or is in use, or cannot be written
     */
    public static Journal open(Path given, Map<String, String> identity, String build) {
        Path directory;
        try {
            directory = Files.createDirectories(given).toRealPath();
        } catch (IOException e) {
            throw unusable(given, e);
        }
        if (!IN_USE.add(directory)) {
            throw inUse(given);
        }
        FileJournal journal = null;
        try {
            if (!Files.exists(directory.resolve("identity"))
                    && directory.resolve("journal").toFile().length() > 0) {
                throw new InputException(
                        given + " holds a file named journal but is not a checkpoint; choose another directory");
            }
            journal = new FileJournal(
                    directory, new RandomAccessFile(directory.resolve("journal").toFile(), "rw"), build);
            if (isLockedElsewhere(journal.file.getChannel())) {
                throw inUse(given);
            }
            journal.identify(identity);
            journal.recover();
            return journal;
        } catch (IOException | RuntimeException e) {
            if (journal != null) {
                journal.close();
            }
            IN_USE.remove(directory);
            throw e instanceof RuntimeException unchecked ? unchecked : unusable(given, e);
        }
    }

    @Override
    public synchronized Optional<byte[]> read(String key) {
        Long offset = offsets.get(key);
        try {
            return offset == null
                    ? Optional.empty()
                    : record(offset)
                            .map(body -> Bytes.read(body, in -> {
                                in.readUTF();
                                return in.readAllBytes();
                            }));
        } catch (IOException e) {
            throw unusable(directory, e);
        }
    }

    @Override
    public synchronized void write(String key, byte[] value) {
        if (offsets.containsKey(key)) {
            return;
        }
        byte[] body = Bytes.write(out -> {
            out.writeUTF(key);
            out.write(value);
        });
        try {
            // After a failed write the next one starts at the same place, so no broken record ever hides a whole one.
            file.seek(end);
            file.write(ByteBuffer.allocate(HEADER + body.length)
                    .putInt(body.length)
                    .putInt(checksum(body))
                    .put(body)
                    .array());
            if (System.nanoTime() - lastSync > NANOS_BETWEEN_SYNCS) {
                file.getFD().sync();
                lastSync = System.nanoTime();
            }
        } catch (IOException e) {
            throw new InputException(
                    "cannot write to the checkpoint " + directory + ": " + e.getMessage()
                            + ". What it held is safe; make room and run the same command again",
                    e);
        }
        offsets.put(key, end);
        end += HEADER + body.length;
    }

    @Override
    public String build() {
        return build;
    }

    @Override
    public synchronized void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw unusable(directory, e);
        } finally {
            IN_USE.remove(directory);
        }
    }

    /** Takes the lock. Some network mounts have no locks, and there a checkpoint does without. */
    static boolean isLockedElsewhere(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    private void identify(Map<String, String> identity) throws IOException {
        List<String> lines = new ArrayList<>(List.of(HEADING + FORMAT));
        identity.forEach((name, value) -> lines.add(name + ": " + value));
        Path stored = directory.resolve("identity");
        if (!Files.exists(stored)) {
            // Without the sync, a crash could leave the name with no content.
            Path draft = Files.write(
                    directory.resolve("identity.new"),
                    lines,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            Files.move(draft, stored, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        List<String> found = new String(Files.readAllBytes(stored), StandardCharsets.UTF_8)
                .lines()
                .toList();
        if (found.isEmpty() || !found.get(0).equals(lines.get(0))) {
            boolean newer = !found.isEmpty() && found.get(0).startsWith(HEADING);
            throw new InputException(
                    directory + (newer ? " was written by a newer gii; upgrade, or" : " is not a checkpoint;")
                            + " choose another directory");
        }
        List<String> different = identity.keySet().stream()
                .filter(name -> !found.contains(name + ": " + identity.get(name)))
                .toList();
        if (!different.isEmpty()) {
            throw new InputException("the checkpoint " + directory + " is of a run with other "
                    + String.join(" and ", different) + "; repeat that run's command, or choose another directory");
        }
    }

    private void recover() throws IOException {
        for (Optional<byte[]> body = record(end); body.isPresent(); body = record(end)) {
            offsets.put(Bytes.read(body.get(), in -> in.readUTF()), end);
            end += HEADER + body.get().length;
        }
        file.setLength(end);
    }

    private Optional<byte[]> record(long offset) throws IOException {
        long room = file.length() - offset - HEADER;
        if (room < 0) {
            return Optional.empty();
        }
        ByteBuffer header = ByteBuffer.allocate(HEADER);
        file.seek(offset);
        file.readFully(header.array());
        int length = header.getInt();
        if (length < Short.BYTES || length > room) {
            return Optional.empty();
        }
        byte[] body = new byte[length];
        file.readFully(body);
        return checksum(body) == header.getInt() ? Optional.of(body) : Optional.empty();
    }

    private static int checksum(byte[] body) {
        CRC32 crc = new CRC32();
        crc.update(body);
        return (int) crc.getValue();
    }

    private static InputException inUse(Path directory) {
        return new InputException("the checkpoint " + directory
                + " is in use by another run; wait for it to end, or choose another directory");
    }

    private static InputException unusable(Path directory, Exception cause) {
        return new InputException("cannot use " + directory + " as a checkpoint: " + cause.getMessage(), cause);
    }
}

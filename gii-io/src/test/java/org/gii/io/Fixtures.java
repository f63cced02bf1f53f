package org.gii.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gii.api.data.Table;

/** The files that other programs wrote, which the README beside them describes. */
final class Fixtures {
    private Fixtures() {}

    static byte[] bytes(String name) throws IOException {
        try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    /** Reads bytes from a file whose name does not give their format away. */
    static Table read(Path directory, byte[] bytes, String keys) throws IOException {
        return DataFiles.read(Files.write(directory.resolve("data"), bytes), Tables.keys(keys));
    }

    static Table read(Path directory, String name, String keys) throws IOException {
        return read(directory, bytes(name), keys);
    }
}

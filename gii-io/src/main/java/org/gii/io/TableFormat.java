package org.gii.io;

import java.io.IOException;
import java.nio.file.Path;
import org.gii.api.data.Table;

/**
 * A reader of a binary format, which {@link DataFiles} finds as a service: on the class path, or among the jars in the
 * directory {@code formats} beside gii-io's own.
 */
public interface TableFormat {
    /** Tells whether a file's first bytes, as Latin-1 text, are this format's. */
    boolean recognizes(String head);

    /**
     * Reads a whole file. Dates and times become ISO text. The spec's keys are applied afterwards.
     *
     * @throws IOException if the file is damaged
     */
    Table read(Path file) throws IOException;
}

package org.gii.core.checkpoint;

import java.util.Optional;

/** Finished pieces of work by key. Several threads may use one at once. */
public interface Journal extends AutoCloseable {
    /** Keeps nothing. */
    Journal NONE = new Journal() {
        @Override
        public Optional<byte[]> read(String key) {
            return Optional.empty();
        }

        @Override
        public void write(String key, byte[] value) {}
    };

    /** Returns what was written under a key, in this run or an earlier one. */
    Optional<byte[]> read(String key);

    /** Keeps a value, unless the key has one already. */
    void write(String key, byte[] value);

    /** Returns a fingerprint of the running code, with which to key work that no other code could continue. */
    default String build() {
        return "";
    }

    @Override
    default void close() {}
}

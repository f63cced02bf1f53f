package org.gii.core.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileJournalTest {
    @Test
    void doesWithoutALockThatCannotBeTried(@TempDir Path directory) throws IOException {
        FileChannel channel =
                FileChannel.open(directory.resolve("journal"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        // A closed channel throws an IOException from tryLock, as does one on a mount without locks.
        channel.close();
        assertThatThrownBy(channel::tryLock).isInstanceOf(IOException.class);
        assertThat(FileJournal.isLockedElsewhere(channel)).isFalse();
    }
}

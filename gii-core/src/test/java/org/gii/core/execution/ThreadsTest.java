package org.gii.core.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.gii.api.InputException;
import org.gii.api.execution.Execution;
import org.junit.jupiter.api.Test;

class ThreadsTest {
    private final Execution.Parts<Integer> parts =
            new Threads(4).distribute(IntStream.range(0, 50).boxed().toList());

    @Test
    void deliversInOrderWhateverTheTiming() {
        List<Integer> delivered = new ArrayList<>();
        parts.run(
                3,
                (part, round) -> {
                    LockSupport.parkNanos(part % 7 * 100_000L);
                    return 3 * part + round;
                },
                delivered::add);
        assertThat(delivered)
                .containsExactlyElementsOf(IntStream.range(0, 150).boxed().toList());
    }

    @Test
    void throwsTheEarliestFailure() {
        assertThatThrownBy(() -> parts.run(
                        1,
                        (part, round) -> {
                            if (part >= 20) {
                                throw new InputException("part " + part);
                            }
                            return part;
                        },
                        result -> {}))
                .hasMessage("part 20");
    }
}

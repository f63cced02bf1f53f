package org.gii.core;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gii.api.execution.Execution;

/** Runs each task on a copy made by serialization, as a cluster does, and hands back a copy of its result. */
final class Serializing implements Execution {
    @Override
    public <P extends Serializable> Parts<P> distribute(List<P> parts) {
        List<P> sent = parts.stream().map(Serializing::copy).toList();
        return new Parts<>() {
            @Override
            public <R> void run(int rounds, Task<P, R> task, Consumer<R> inOrder) {
                Task<P, R> remote = copy(task);
                for (P part : sent) {
                    IntStream.range(0, rounds).forEach(round -> inOrder.accept(copy(remote.run(part, round))));
                }
            }
        };
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
            }
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }
}

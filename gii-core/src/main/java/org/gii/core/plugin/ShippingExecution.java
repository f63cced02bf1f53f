package org.gii.core.plugin;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.gii.api.execution.Execution;
import org.jspecify.annotations.Nullable;

/** Has a cluster's workers read each task with the plugins' own class loaders, and not with the cluster's. */
record ShippingExecution(Execution cluster, Shipment shipment) implements Execution {
    @Override
    public void offer(Runnable help) {
        cluster.offer(help);
    }

    @Override
    public <P extends Serializable> Parts<P> distribute(List<P> parts) {
        Parts<P> held = cluster.distribute(parts);
        return new Parts<>() {
            @Override
            public <R> void run(int rounds, Task<P, R> task, Consumer<R> inOrder) {
                held.run(rounds, new Packed<>(shipment, task), inOrder);
            }

            @Override
            public void close() {
                held.close();
            }
        };
    }

    @Override
    public <P extends Serializable, R> void runEach(List<P> parts, Task<P, R> task, Consumer<R> asFinished) {
        cluster.runEach(parts, new Packed<>(shipment, task), asFinished);
    }

    /** A task that travels as bytes, and is read when it first runs. */
    private static final class Packed<P, R> implements Task<P, R> {
        private static final long serialVersionUID = 1;

        private final Shipment shipment;
        private transient @Nullable Task<P, R> task;
        private byte[] bytes = {};

        Packed(Shipment shipment, Task<P, R> task) {
            this.shipment = shipment;
            this.task = task;
        }

        @Override
        public R run(P part, int round) {
            return task().run(part, round);
        }

        private synchronized void writeObject(ObjectOutputStream out) throws IOException {
            if (bytes.length == 0) {
                ByteArrayOutputStream buffer = new ByteArrayOutputStream();
                try (ObjectOutputStream inner = new ObjectOutputStream(buffer)) {
                    inner.writeObject(task);
                }
                bytes = buffer.toByteArray();
            }
            out.defaultWriteObject();
        }

        @SuppressWarnings({"unchecked", "BanSerializableRead"
        }) // The bytes are those that writeObject made of the task.
        private synchronized Task<P, R> task() {
            if (task == null) {
                try (ObjectInputStream in = new PluginInput(new ByteArrayInputStream(bytes), shipment.unpack())) {
                    task = (Task<P, R>) in.readObject();
                } catch (IOException | ClassNotFoundException e) {
                    throw new IllegalStateException("a worker cannot read its task", e);
                }
            }
            return task;
        }
    }

    private static final class PluginInput extends ObjectInputStream {
        private final Plugins plugins;

        PluginInput(InputStream in, Plugins plugins) throws IOException {
            super(in);
            this.plugins = plugins;
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            String element = type.getName().replaceAll("^\\[+L|;$", "");
            for (PluginClassLoader loader : plugins.loaders()) {
                if (loader.owns(element)) {
                    return Class.forName(type.getName(), false, loader);
                }
            }
            try {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            } catch (ClassNotFoundException e) {
                return super.resolveClass(type);
            }
        }
    }
}

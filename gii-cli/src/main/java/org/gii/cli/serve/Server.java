package org.gii.cli.serve;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.gii.api.InputException;
import org.gii.core.Gii;

/** Answers one host's requests, one at a time, until its pipe closes or it is gone. */
public final class Server {
    /** Rises only when a host that was written for the number before would misread a message. */
    private static final int PROTOCOL = 1;

    private static final long BEAT_MILLISECONDS = 200;

    private final Host host;
    private final Requests requests;

    /**
     * Sets up a server.
     *
     * @param engines starts the builder of each engine that the requests need
     */
    public Server(OutputStream out, Supplier<Gii.Builder> engines) {
        this.host = new Host(out);
        this.requests = new Requests(host, engines);
    }

    /**
     * Serves in other threads, and returns as soon as the host has left, even in the middle of a fit.
     *
     * @throws InputException if the host sends what is not a message
     */
    public void serve(InputStream in) {
        CompletableFuture<Void> over = new CompletableFuture<>();
        host.tell(Map.of("event", "ready", "protocol", PROTOCOL, "version", Gii.version()));
        start("gii-pipe", over, () -> listen(new WireReader(in)));
        start("gii-requests", over, this::work);
        start("gii-progress", over, () -> repeat(over, host::beat));
        // A child of the host may have inherited the pipe, and then its end is not seen.
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        start(
                "gii-parent",
                over,
                () -> repeat(over, () -> {
                    if (!ProcessHandle.current().parent().equals(parent)) {
                        over.complete(null);
                    }
                }));
        try {
            over.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof InputException garbled ? garbled : e;
        } finally {
            host.receive(Host.END);
        }
    }

    /** Returns what to tell a user whose work did not fit in the heap. */
    public static String outOfMemory() {
        long heap = Runtime.getRuntime().maxMemory();
        return "this needs more than the " + (heap >> 20)
                + " MB of heap that Java has; allow more, as in GII_JAVA_OPTS=-Xmx" + ((heap >> 29) + 1) + "g";
    }

    private void listen(WireReader reader) {
        try {
            while (true) {
                host.receive(reader.read());
            }
        } catch (EOFException closed) {
            // That is how a host says goodbye.
        } catch (IOException e) {
            throw new InputException("the host broke the protocol: " + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            throw new InputException(outOfMemory(), e);
        }
    }

    private void work() {
        for (Message request = host.nextRequest(); !request.is("end"); request = host.nextRequest()) {
            host.answer(requests.answer(request));
        }
    }

    private static void repeat(CompletableFuture<Void> over, Runnable step) {
        while (!over.isDone()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BEAT_MILLISECONDS));
            step.run();
        }
    }

    /** Starts a thread with whose end the serving ends. */
    private static void start(String name, CompletableFuture<Void> over, Runnable work) {
        Thread thread = new Thread(
                () -> {
                    work.run();
                    over.complete(null);
                },
                name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, fault) -> over.completeExceptionally(fault));
        thread.start();
    }
}

package org.gii.cli;

import java.util.concurrent.CompletableFuture;
import org.gii.core.Gii;

/** Loads the engine's classes on another core while the arguments and the spec are parsed, which takes about as long. */
final class Preload {
    private static CompletableFuture<?> loading = CompletableFuture.completedFuture(true);

    private Preload() {}

    static synchronized void begin() {
        loading = CompletableFuture.runAsync(Preload::load, work -> {
            Thread thread = new Thread(work, "gii-preload");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** Waits for it. A fault is left for the real engine to meet and report. */
    static synchronized void await() {
        loading.handle((done, fault) -> true).join();
    }

    private static void load() {
        VectorModule.load();
        Gii.create();
    }
}

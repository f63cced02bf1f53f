package org.gii.cli.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.gii.api.Progress;

/** The program at the other end of the pipes. While it waits for an answer it hears of the progress, and may cancel. */
final class Host implements Progress {
    /** The last message of all. */
    static final Message END = new Message(Map.of("do", "end"));

    private final WireWriter writer;
    private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
    private volatile boolean cancelled;
    private volatile Map<String, Object> progress = Map.of();
    private volatile Forecast forecast = new Forecast();
    private boolean waiting;

    Host(OutputStream out) {
        this.writer = new WireWriter(out);
    }

    /** Takes in a message as it arrives. */
    void receive(Message message) {
        if (!message.is("outcomes")) {
            cancelled = message.is("cancel") || message.is("end");
        }
        inbox.add(message);
    }

    /** Waits for a request. What is left over from the last one is passed over. */
    Message nextRequest() {
        Message next = take();
        while (next.is("cancel") || next.is("outcomes")) {
            next = take();
        }
        report("starting", 0, 0);
        forecast = new Forecast();
        synchronized (this) {
            waiting = true;
        }
        return next;
    }

    /** Ends a request. */
    synchronized void answer(Map<String, ?> answer) {
        waiting = false;
        tell(answer);
    }

    /** Sends an event, and waits for the outcomes that it asks for. */
    Message ask(Map<String, ?> event) {
        // Fits that run side by side, as in a bootstrap, take turns.
        synchronized (inbox) {
            if (!cancelled) {
                tell(event);
                Message reply = take();
                if (reply.is("outcomes")) {
                    return reply;
                }
                cancelled = true;
                inbox.add(reply);
            }
            throw new CancellationException("cancelled");
        }
    }

    synchronized void tell(Map<String, ?> event) {
        try {
            writer.write(event);
        } catch (IOException gone) {
            receive(END);
        }
    }

    /** Sends the progress, if the host waits. That also lets a host that cannot interrupt a read look for interrupts. */
    synchronized void beat() {
        if (waiting) {
            Map<String, Object> event = new HashMap<>(progress);
            forecast.minutesLeft().ifPresent(minutes -> event.put("minutesLeft", minutes));
            tell(event);
        }
    }

    @Override
    public void report(String activity, long done, long total) {
        progress = Map.of("event", "progress", "activity", activity, "done", done, "total", total);
    }

    @Override
    public void forecast(double seconds) {
        forecast.set(seconds);
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    private Message take() {
        try {
            return inbox.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return END;
        }
    }
}

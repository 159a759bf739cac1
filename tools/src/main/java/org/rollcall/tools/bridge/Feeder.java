package org.rollcall.tools.bridge;

import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a station the messages of waiting frames, in order, as it has room. It has no thread: whoever brings a frame or
 * ends a message does the work, which spares a wake-up for each.
 */
final class Feeder<M> {
    private final Supplier<@Nullable List<M>> nextFrame;
    private final IntSupplier room;
    private final Function<M, CompletableFuture<?>> send;
    private final Executor later;
    private final ArrayDeque<M> messages = new ArrayDeque<>();
    private int unfinished;
    private boolean isFeeding;
    private boolean willRetry;

    /** {@code later} is for when another program has taken all the room, since nothing tells when that ends. */
    Feeder(
            Supplier<@Nullable List<M>> nextFrame,
            IntSupplier room,
            Function<M, CompletableFuture<?>> send,
            Executor later) {
        this.nextFrame = nextFrame;
        this.room = room;
        this.send = send;
        this.later = later;
    }

    synchronized void feed() {
        // A message that is refused ends within the loop below.
        if (isFeeding) {
            return;
        }
        isFeeding = true;
        try {
            while (hasRoom() && hasMessage()) {
                unfinished++;
                var unused = send.apply(messages.remove()).thenRun(this::onFinished);
            }
        } finally {
            isFeeding = false;
        }
    }

    private boolean hasRoom() {
        boolean hasRoom = room.getAsInt() > 0;
        if (!hasRoom && unfinished == 0 && !willRetry) {
            willRetry = true;
            later.execute(this::onRetry);
        }
        return hasRoom;
    }

    private boolean hasMessage() {
        List<M> frame = messages.isEmpty() ? nextFrame.get() : null;
        if (frame != null) {
            messages.addAll(frame);
        }
        return !messages.isEmpty();
    }

    private synchronized void onFinished() {
        unfinished--;
        feed();
    }

    private synchronized void onRetry() {
        willRetry = false;
        feed();
    }
}

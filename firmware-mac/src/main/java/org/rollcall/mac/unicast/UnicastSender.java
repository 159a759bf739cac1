package org.rollcall.mac.unicast;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.support.Platform;

/** Sends messages to single stations, one at a time. */
public final class UnicastSender implements Sender, Unicast.Listener {
    private final Platform platform;
    private final MessageUnicast transfer;
    private final Frame header = Frames.newHeader();

    private @Nullable Message message;

    public UnicastSender(Platform platform, MessageUnicast.Source unicasts) {
        this.platform = platform;
        transfer = unicasts.newUnicast(this);
    }

    @Override
    public void onMessage(Message message) {
        this.message = message;
        QueuedMessage queued = (QueuedMessage) message;
        transfer.send(
                queued.writeDataHeader(header),
                message.payload(),
                message.length(),
                platform.dataRate(message.destination()),
                queued.ownRetryLimit());
    }

    @Override
    public void onWithdrawn(Message message) {
        transfer.abandon();
    }

    @Override
    public void onDone(boolean acknowledged) {
        Message done = requireNonNull(message);
        if (!acknowledged) {
            done.giveUp();
            return;
        }
        if (transfer.retries() > 0) {
            platform.counters.increment(Counter.RETRY);
        }
        if (transfer.retries() > 1) {
            platform.counters.increment(Counter.MULTIPLE_RETRY);
        }
        platform.counters.increment(Counter.TRANSMITTED_FRAME);
        done.confirm(0);
        done.finish();
    }

    /** See {@link Mac#borrowUnicast}. */
    public @Nullable Message lend(long receiver, int maxLength) {
        Message held = message;
        return held != null && held.destination() == receiver && held.length() <= maxLength && transfer.lend()
                ? held
                : null;
    }

    public void takeBack(boolean acknowledged) {
        transfer.takeBack(acknowledged);
    }
}

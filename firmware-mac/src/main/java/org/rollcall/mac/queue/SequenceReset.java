package org.rollcall.mac.queue;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.protocol.Unicast;

/**
 * Holds a message back while each member that might mistake it for a duplicate is told, by an acknowledged action
 * frame, to forget this station's sequence numbers. Nothing that a member who cannot be told says is trusted.
 */
final class SequenceReset implements Sender, Unicast.Listener {
    private final Mac mac;
    private final SequenceNumbers numbers;
    private final Dispatcher dispatcher;
    private final Unicast unicast;
    private final Frame header = Frames.newHeader();
    private final byte[] body = new byte[VendorAction.PREFIX_BYTES];

    private @Nullable QueuedMessage message;
    private int member;

    SequenceReset(SequenceNumbers numbers, Dispatcher dispatcher, Mac mac, MessageUnicast.Source unicasts) {
        this.mac = mac;
        this.numbers = numbers;
        this.dispatcher = dispatcher;
        unicast = unicasts.newUnicast(this);
        VendorAction.writePrefix(body, CodePoints.ACTION_SEQUENCE_RESET);
    }

    boolean isBusy() {
        return message != null;
    }

    boolean isNeededFor(QueuedMessage message) {
        return nextStale(message, 0) < message.memberCount();
    }

    @Override
    public void onMessage(Message message) {
        this.message = (QueuedMessage) message;
        resetFrom(0);
    }

    @Override
    public void onWithdrawn(Message message) {
        this.message = null;
        unicast.abandon();
    }

    @Override
    public void onDone(boolean acknowledged) {
        QueuedMessage held = requireNonNull(message);
        if (acknowledged) {
            numbers.onReset(held.roll.neighbor(member));
        } else if (held.slot == Neighbors.UNICAST_SLOT) {
            // A first copy is never taken for a duplicate, so its ACK can be trusted.
            held.ownRetryLimit = 1;
        } else {
            held.roll.settle(member, Claim.FAILED, Reason.RETRIES);
        }
        resetFrom(member + 1);
    }

    private void resetFrom(int first) {
        QueuedMessage held = requireNonNull(message);
        member = nextStale(held, first);
        if (member == held.memberCount()) {
            message = null;
            dispatcher.handOver(held);
            return;
        }
        mac.writeActionHeader(header, held.member(member));
        unicast.send(header, body, body.length, mac.controlRate(), held.ownRetryLimit);
    }

    private int nextStale(QueuedMessage message, int first) {
        int index = first;
        while (index < message.memberCount()
                && !(message.isOpen(index)
                        && numbers.needsReset(
                                message.slot,
                                message.roll.neighbor(index),
                                dispatcher.senderOf(message).reorderSpan()))) {
            index++;
        }
        return index;
    }
}

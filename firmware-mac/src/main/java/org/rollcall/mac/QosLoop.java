package org.rollcall.mac;

import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.DirectedSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.stream.StreamSender;

/** The event loop of a station of 802.11n or later, which also serves each category's queue and the block ack agreements. */
final class QosLoop extends TimedLoop {
    private final QosCore qos;

    /** Makes a protocol's halves for 802.11n and later. */
    private static final class QosHalves implements Protocol {
        private final Protocol protocol;

        QosHalves(Protocol protocol) {
            this.protocol = protocol;
        }

        @Override
        public Sender sender(Mac mac) {
            return protocol.qosSender(mac);
        }

        @Override
        public Member member(Mac mac) {
            return protocol.qosMember(mac);
        }
    }

    QosLoop(QosCore core, Protocol protocol) {
        super(core, new QosHalves(protocol));
        qos = core;
        core.queues.stream(!sender.carriesAll(), sender instanceof DirectedSender);
        if (sender instanceof DirectedSender directed && directed.sendsRts()) {
            for (StreamSender each : core.senders) {
                each.protectCopies();
            }
        }
    }

    @Override
    public void onAggregateEnd(long endNanos) {
        qos.blockAcks.onAggregateEnd(endNanos);
        super.onAggregateEnd(endNanos);
    }

    @Override
    void onOwnFrame() {
        if (qos.blockAcks.onOwnFrame(frame, this)) {
            return;
        }
        // During an exchange it goes unacknowledged, and comes again.
        if (frame.kind() == FrameKind.ACTION && !qos.edca.isInUse()) {
            qos.streams.onAction(frame);
        }
        super.onOwnFrame();
    }

    /** An outcome's callback may send, so it goes round until no message has come. */
    @Override
    void runQueues(long nowNanos) {
        long seen;
        do {
            seen = qos.queues.streamedCount();
            for (int category = 0; category < Category.COUNT; category++) {
                qos.queues.of(category).run(nowNanos, qos.edca.isInUse());
            }
            for (StreamSender each : qos.senders) {
                each.run(nowNanos, qos.edca.isInUse());
            }
            qos.edca.follow(qos.queues.commonCategory());
            super.runQueues(nowNanos);
        } while (seen != qos.queues.streamedCount());
        qos.edca.follow(qos.queues.commonCategory());
    }

    @Override
    long queueDeadlineNanos() {
        long dueNanos = super.queueDeadlineNanos();
        for (int category = 0; category < Category.COUNT; category++) {
            dueNanos = Math.min(dueNanos, qos.senders[category].deadlineNanos());
            dueNanos = Math.min(dueNanos, qos.queues.of(category).deadlineNanos(qos.edca.isInUse()));
        }
        return dueNanos;
    }
}

package org.rollcall.mac;

import org.rollcall.mac.access.Edca;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.queue.CategoryQueues;
import org.rollcall.mac.queue.MessageQueue;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.receive.BlockAckReceiver;
import org.rollcall.mac.stream.StreamSender;
import org.rollcall.mac.stream.Streams;
import org.rollcall.mac.support.TimedPlatform;
import org.rollcall.mac.unicast.Transfers;

/** What 802.11n adds to the core of a timed radio: EDCA in place of DCF, and block ack agreements. */
final class QosCore extends TimedCore {
    final Edca edca;
    final CategoryQueues queues;
    final Streams streams;
    final StreamSender[] senders = new StreamSender[Category.COUNT];
    final BlockAckReceiver blockAcks;

    QosCore(TimedPlatform platform, StationListener listener) {
        this(withQueues(platform), listener, new Edca());
    }

    private QosCore(TimedPlatform platform, StationListener listener, Edca edca) {
        super(platform, listener, edca);
        this.edca = edca;
        queues = new CategoryQueues(platform, queue);
        streams = new Streams(platform, blockAckWindow());
        for (int category = 0; category < senders.length; category++) {
            senders[category] = new StreamSender(this, platform.config, edca, category, queues.of(category), streams);
        }
        blockAcks = new BlockAckReceiver(this, receiver, management());
    }

    @Override
    Transfers management() {
        return new Transfers(platform, edca.management(), edca.attempts(Category.VOICE));
    }

    @Override
    MessageQueue queueFor(QueuedMessage message) {
        return queues.queueFor(message);
    }

    @Override
    public int txopLimitNanos() {
        return edca.txopLimitNanos(edca.followed());
    }

    private static TimedPlatform withQueues(TimedPlatform platform) {
        platform.maxMessages *= platform.config.busyCategories;
        return platform;
    }
}

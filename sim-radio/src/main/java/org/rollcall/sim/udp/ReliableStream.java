package org.rollcall.sim.udp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.rollcall.sim.wire.ByteStream;

/**
 * A byte stream on datagrams that may be lost, doubled or reordered: cumulative acknowledgements, and everything
 * unacknowledged sent again after a timeout. In lock step, each answer carries the acknowledgement for free.
 */
final class ReliableStream implements ByteStream {
    /** How often {@link #tick} is to be called while {@link #isSettled} is false. */
    static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** The longest that a live end is silent. */
    static final long KEEPALIVE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final long FIRST_RESEND_NANOS = 4 * TICK_NANOS;
    /** Added to twice the usual wait for an answer, before the other end is urged. */
    private static final long URGE_MARGIN_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private static final int WINDOW_BYTES = 32 * 1024;

    private final int id;
    private final BiConsumer<ReliableStream, ByteBuf> send;
    private final LongSupplier clock;
    private final ByteBuf datagram = Unpooled.buffer(Datagram.MAX_BYTES);

    /** Its readable bytes are those not yet acknowledged, starting at {@link #acknowledged}. */
    private final ByteBuf outgoing = Unpooled.buffer();

    private final ByteBuf incoming = Unpooled.buffer();

    // Places in the two streams, modulo 2^32.
    private int acknowledged;
    private int sent;
    private int flushed;
    private int received;
    private int receivedAndTold;

    private boolean peerTakesBundles;
    private boolean owesAcknowledgement;
    private long lastSentNanos;
    private long lastHeardNanos;
    private long progressNanos;
    private long resendAfterNanos = FIRST_RESEND_NANOS;

    // When the answer now awaited was asked for, or 0; the usual wait for one; and when to urge the other end.
    private long askedNanos;
    private long usualWaitNanos;
    private long urgeAfterNanos = URGE_MARGIN_NANOS;
    private long urgedNanos;

    /** {@code send} must be done with the buffer when it returns. The clock is monotonic, in nanoseconds. */
    ReliableStream(int id, BiConsumer<ReliableStream, ByteBuf> send, LongSupplier clock) {
        this.id = id;
        this.send = send;
        this.clock = clock;
        lastSentNanos = clock.getAsLong();
        lastHeardNanos = lastSentNanos;
    }

    @Override
    public ByteBuf outgoing() {
        return outgoing;
    }

    @Override
    public ByteBuf incoming() {
        return incoming;
    }

    @Override
    public void flush() {
        askedNanos = clock.getAsLong();
        urgedNanos = askedNanos;
        urgeAfterNanos = Math.min(2 * usualWaitNanos + URGE_MARGIN_NANOS, KEEPALIVE_NANOS);
        if (isAcknowledged()) {
            progressNanos = askedNanos;
        }
        flushed = acknowledged + outgoing.readableBytes();
        sendWindow();
    }

    /** Whether the other end has everything that was flushed. */
    boolean isAcknowledged() {
        return acknowledged == flushed;
    }

    boolean isSettled() {
        return isAcknowledged() && !owesAcknowledgement;
    }

    boolean peerTakesBundles() {
        return peerTakesBundles;
    }

    long silenceNanos() {
        return clock.getAsLong() - lastHeardNanos;
    }

    /** Starts counting the other end's silence afresh. */
    void excuseSilence() {
        lastHeardNanos = clock.getAsLong();
    }

    void receive(ByteBuf packet) {
        lastHeardNanos = clock.getAsLong();
        peerTakesBundles = Datagram.has(packet, Datagram.TAKES_BUNDLES);
        int newlyAcknowledged = Datagram.acknowledged(packet) - acknowledged;
        if (newlyAcknowledged > 0 && newlyAcknowledged <= flushed - acknowledged) {
            acknowledged += newlyAcknowledged;
            sent = sent - acknowledged < 0 ? acknowledged : sent;
            outgoing.skipBytes(newlyAcknowledged).discardSomeReadBytes();
            progressNanos = lastHeardNanos;
            resendAfterNanos = FIRST_RESEND_NANOS;
        }
        int length = packet.readableBytes() - Datagram.HEADER_BYTES;
        int known = received - Datagram.offset(packet);
        if (known >= 0 && known < length) {
            incoming.discardSomeReadBytes().writeBytes(packet, Datagram.HEADER_BYTES + known, length - known);
            received += length - known;
            usualWaitNanos +=
                    askedNanos == 0 ? 0 : (Math.min(lastHeardNanos - askedNanos, urgeAfterNanos) - usualWaitNanos) / 8;
            askedNanos = 0;
        }
        owesAcknowledgement |= length > 0;
        boolean urged = Datagram.has(packet, Datagram.URGENT) && known >= length;
        sent = urged ? acknowledged : sent;
        sendWindow();
        if (urged && isAcknowledged()) {
            acknowledge();
        }
        if (received - receivedAndTold >= WINDOW_BYTES / 2) {
            acknowledge();
        }
    }

    /** Resends, acknowledges, or shows that this end is alive, whichever is due. */
    void tick() {
        long now = clock.getAsLong();
        if (!isAcknowledged() && now - progressNanos >= resendAfterNanos) {
            sent = acknowledged;
            progressNanos = now;
            resendAfterNanos = Math.min(2 * resendAfterNanos, KEEPALIVE_NANOS);
            sendWindow();
        } else if (now - lastSentNanos >= (owesAcknowledgement ? TICK_NANOS : KEEPALIVE_NANOS)) {
            acknowledge();
        }
    }

    void acknowledge() {
        sendNext(0, 0);
    }

    /** For an end that can do nothing until an answer comes. Returns how long it may wait before it calls again. */
    long urgeIfDue() {
        long now = clock.getAsLong();
        if (now - urgedNanos >= urgeAfterNanos) {
            urgedNanos = now;
            urgeAfterNanos = Math.min(2 * urgeAfterNanos, KEEPALIVE_NANOS);
            urge();
        }
        return urgedNanos + urgeAfterNanos - now;
    }

    /** Sends again what is unacknowledged, and has the other end do the same. */
    void urge() {
        sent = acknowledged;
        sendNext(Math.min(flushed - sent, Datagram.MAX_PAYLOAD_BYTES), Datagram.URGENT);
        sendWindow();
    }

    private void sendWindow() {
        while (sent != flushed && sent - acknowledged < WINDOW_BYTES) {
            sendNext(Math.min(flushed - sent, Datagram.MAX_PAYLOAD_BYTES), 0);
        }
    }

    private void sendNext(int length, int flags) {
        Datagram.writeHeader(datagram.clear(), flags, id, sent, received);
        datagram.writeBytes(outgoing, outgoing.readerIndex() + (sent - acknowledged), length);
        sent += length;
        receivedAndTold = received;
        owesAcknowledgement = false;
        lastSentNanos = clock.getAsLong();
        send.accept(this, datagram);
    }
}

package org.rollcall.mac.pace;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.layer.RadioLayer;

/** Holds the station to its pace, and echoes the probes of others. It allocates everything in its constructor. */
public final class PacedRadio extends RadioLayer {
    /** About what a link's own headers add to a frame, so that short frames are not taken to be free. */
    private static final int LINK_BYTES = 64;

    /** A host wakes late. The time that a waiting station loses in that way is made up for, up to this much if the queue is deep. */
    private static final long LATE_CREDIT_NANOS = 32 * Units.MILLISECOND;

    private static final long IDLE_CREDIT_NANOS = 2 * Units.MILLISECOND;

    private final Entropy entropy;
    private final Pace pace;
    private final Prober prober;
    private final Watches watches;
    private final PaceFrame passing = new PaceFrame(new Frame(0));
    private final Frame sending = new Frame(0);
    private final PaceFrame own = PaceFrame.blank();

    private long freeNanos = Long.MIN_VALUE;
    private boolean waiting;

    /** The wake in which a wait last ended. */
    private long releasedNanos = Long.MIN_VALUE;

    /** {@code senders} is how many other stations' probes it can echo at one time. */
    public PacedRadio(PacketRadio radio, Clock clock, Entropy entropy, int senders) {
        this(radio, clock, entropy, senders, true);
    }

    /** A station that sends only a few answers has few probes on their way, and saves 13 kB by keeping no more. */
    public PacedRadio(PacketRadio radio, Clock clock, Entropy entropy, int senders, boolean sendsMuch) {
        super(radio, clock);
        this.entropy = entropy;
        int frameBytes = radio.largestFrameBytes() + LINK_BYTES;
        pace = new Pace(frameBytes);
        prober = new Prober(pace, frameBytes, entropy.randomBits(), sendsMuch);
        watches = new Watches(senders);
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return (int) Math.max(below.sendingNanos(frameBytes, rate), Units.nanos(frameBytes + LINK_BYTES, pace.rate()));
    }

    @Override
    public boolean setsPace() {
        return true;
    }

    @Override
    public boolean canSend() {
        if (freeNanos <= nowNanos() || prober.isBursting()) {
            return below.canSend();
        }
        waiting = true;
        rearm();
        return false;
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        long nowNanos = nowNanos();
        int bytes = headerLength + bodyLength + LINK_BYTES;
        prober.onSent(Frames.destination(sending.wrap(header, headerLength)), bytes, nowNanos);
        releasedNanos = waiting ? nowNanos : releasedNanos;
        waiting = false;
        long creditNanos =
                releasedNanos == nowNanos ? Units.part(LATE_CREDIT_NANOS, pace.queueScale()) : IDLE_CREDIT_NANOS;
        freeNanos = Math.max(freeNanos, nowNanos - creditNanos) + Units.nanos(bytes, pace.rate());
        below.send(header, headerLength, body, bodyOffset, bodyLength, rate);
        probe();
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
        Frame frame = passing.frame.wrap(bytes, length);
        if (!frame.isReadable() || !frame.hasSequenceControl() || frame.transmitter() == address()) {
            super.onReceived(bytes, length, rssiCentiDbm);
        } else if (!passing.isForPace()) {
            watches.count(frame.transmitter(), Frames.destination(frame), address());
            super.onReceived(bytes, length, rssiCentiDbm);
        } else if (passing.isProbe() && !Address.isGroup(frame.transmitter())) {
            if (passing.kind() == PaceFrame.DRAINING_PROBE) {
                pace.onOtherDraining(nowNanos());
            }
            Watch watch = watches.claim(frame.transmitter(), nowNanos());
            if (watch != null) {
                watch.onProbe(passing, address(), nowNanos(), entropy);
            }
        } else if (passing.isEcho() && frame.receiver() == address() && !Address.isGroup(frame.transmitter())) {
            prober.onEcho(passing, watches.busySenders(nowNanos()), nowNanos());
        }
    }

    @Override
    protected long dueNanos() {
        return waiting ? freeNanos : NEVER;
    }

    @Override
    protected void beforeWake() {
        for (Watch watch = watches.firstOwing(); watch != null && below.canSend(); watch = watches.firstOwing()) {
            watch.writeEcho(own, address(), nowNanos());
            sendOwn();
        }
        probe();
    }

    private void probe() {
        if (prober.isDue(nowNanos()) && below.canSend()) {
            prober.writeProbe(own, address(), nowNanos());
            sendOwn();
        }
    }

    private void sendOwn() {
        byte[] bytes = own.frame.bytes();
        int header = own.frame.bodyOffset();
        below.send(bytes, header, bytes, header, own.frame.bodyLength(), phy().lowestRate());
    }
}

package org.rollcall.mac.multicast.emcd;

import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

/** Of two vanguards that start together, the shorter one's sender hears the other as it stops, and gives way. */
final class EmcdSender extends RoundSender implements Timer.Listener {
    /** How long a byte lasts at 1 kb/s. */
    private static final long BYTE_NANOS = 8_000_000;

    private final Timer timer;
    private final Energy carrier = new Energy();
    private final Frame vanguard;
    private final int lengths;

    /** The padding that lasts a slot. */
    private final int stepBytes;

    private long vanguardEndNanos;

    EmcdSender(Mac mac, int lengths) {
        super(mac);
        this.lengths = lengths;
        timer = mac.newTimer(this);
        stepBytes = (int) (((long) mac.phy().slotNanos() * mac.controlRate().kbps() + BYTE_NANOS - 1) / BYTE_NANOS);
        vanguard = new Frame(CodedControl.BYTES_WITH_TRANSMITTER + (lengths - 1) * stepBytes);
    }

    @Override
    public boolean needsMembers() {
        return false;
    }

    @Override
    public boolean repeatsData() {
        return false;
    }

    @Override
    protected boolean asksMembers() {
        return false;
    }

    @Override
    protected void beginRound(long startNanos) {
        int duration = Durations.covering((long) mac.phy().pifsNanos() + dataAirtimeNanos());
        CodedControl.write(vanguard, CodePoints.CONTROL_VANGUARD, message().destination(), mac.address(), duration)
                .setLength(CodedControl.BYTES_WITH_TRANSMITTER + mac.random(lengths) * stepBytes);
        channel().transmit(vanguard, mac.controlRate(), startNanos);
    }

    @Override
    protected void onFrameSent(long endNanos) {
        vanguardEndNanos = endNanos;
        timer.set(endNanos + mac.phy().pifsNanos() - mac.leadNanos());
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        carrier.onChange(busy, atNanos);
    }

    /** A vanguard of the same length ends too soon after this one to be sensed. */
    @Override
    public void onTimer() {
        if (carrier.wasPresentAfter(vanguardEndNanos + mac.phy().ccaNanos())) {
            retry();
        } else {
            sendAndFinish(mac.nowNanos() + mac.leadNanos());
        }
    }
}

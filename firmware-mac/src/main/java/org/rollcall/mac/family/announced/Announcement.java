package org.rollcall.mac.family.announced;

import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Timer;

/** What a station remembers of the last RTS for a group: whose data is to come, and when. */
public final class Announcement {

    private final Mac mac;
    private final RtsOptions options;

    private boolean open;
    private long sender;
    private long group;
    private int number;
    private boolean had;
    private long dataStartNanos;
    private long dataEndNanos;
    private int lateNanos;
    private long driftNanos;

    private boolean carrier;
    private long carrierSinceNanos;

    public Announcement(Mac mac, RtsOptions options) {
        this.mac = mac;
        this.options = options;
    }

    /** The data may come up to {@code lateNanos} after the times given. */
    public void open(long sender, long group, int number, long dataStartNanos, long dataEndNanos, int lateNanos) {
        expect(sender, group, number, dataStartNanos, dataEndNanos, lateNanos);
        lookUpMessage();
    }

    /** Finds out what {@link #hadMessage} is to say. */
    public void lookUpMessage() {
        had = number != GroupRts.NO_NUMBER && mac.hasMessage(sender, group, number);
    }

    /** Like {@link #open}, but without {@link #lookUpMessage}, which costs a reply some time. */
    public void expect(long sender, long group, int number, long dataStartNanos, long dataEndNanos, int lateNanos) {
        open = true;
        this.sender = sender;
        this.group = group;
        this.number = number;
        this.dataStartNanos = dataStartNanos;
        this.dataEndNanos = dataEndNanos;
        this.lateNanos = lateNanos + Durations.TOLERANCE_NANOS;
        driftNanos = Durations.driftNanos(dataEndNanos - mac.nowNanos());
    }

    public void close() {
        open = false;
    }

    public boolean isOpen() {
        return open;
    }

    public long sender() {
        return sender;
    }

    /** The data's sequence number, or {@link GroupRts#NO_NUMBER}. */
    public int number() {
        return number;
    }

    /** Whether this station already had the message when it was announced. */
    public boolean hadMessage() {
        return had;
    }

    public long dataStartNanos() {
        return dataStartNanos;
    }

    public long dataEndNanos() {
        return dataEndNanos;
    }

    /** By then the data has ended, if it was sent. */
    public long deadlineNanos() {
        return dataEndNanos + lateNanos;
    }

    /** How far the sender's clock and this one may part from the announcement to the data's end. */
    public long driftNanos() {
        return driftNanos;
    }

    /** Sets a timer to the deadline, or to the end of data that is late by drift. */
    public void await(Timer timer) {
        timer.setAfterFrame(deadlineNanos(), driftNanos);
    }

    /** Whether a group's data frame is the one announced. */
    public boolean announces(Frame data, long endNanos) {
        return open
                && data.transmitter() == sender
                && data.receiver() == group
                && (number == GroupRts.NO_NUMBER || number == data.sequenceNumber())
                && isDataEnd(endNanos);
    }

    /** Hands up a group's data frame as the options allow, and returns whether the station now has its message. */
    public boolean accept(Frame data, boolean announced) {
        return isAllowed(data, announced) && mac.accept(data);
    }

    /** What {@link #accept} would return. */
    public boolean wants(Frame data, boolean announced) {
        return isAllowed(data, announced) && mac.wants(data);
    }

    /** Data that reserves no time is plain multicast, which has no RTS. */
    private boolean isAllowed(Frame data, boolean announced) {
        return announced || options.dataWithoutRts || data.reservedNanos() == 0;
    }

    public void onCarrier(boolean busy, long atNanos) {
        carrier = busy;
        carrierSinceNanos = busy ? atNanos : carrierSinceNanos;
    }

    /**
     * Whether the medium, which is still busy, has been so from when the data was to start until about its end. The
     * data was then sent, most likely, and could not be read.
     */
    public boolean wasOnTheAir(long untilNanos) {
        return open
                && carrier
                && isDataEnd(untilNanos)
                && carrierSinceNanos <= dataStartNanos + lateNanos + mac.phy().ccaNanos();
    }

    public void forget(long restartedSender) {
        open &= sender != restartedSender;
    }

    private boolean isDataEnd(long nanos) {
        return nanos >= dataEndNanos - Durations.TOLERANCE_NANOS - driftNanos && nanos <= deadlineNanos() + driftNanos;
    }
}

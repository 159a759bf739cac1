package org.rollcall.mac.family.gcr;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Window;

/**
 * One channel access of a sender: data frames, and then polls. All is planned first, so that each Duration covers the rest, and
 * the data is then sent in the same order. Before 802.11n it is a {@link Burst} of single frames.
 */
public class Turn {
    final Mac mac;
    final Burst burst;
    final int sifsNanos;
    Rate rate;

    public Turn(Mac mac) {
        this.mac = mac;
        burst = new Burst(mac);
        sifsNanos = mac.phy().sifsNanos();
        rate = mac.controlRate();
    }

    /** For start only: a window that is as wide as such turns can serve, or else so wide. */
    Window newWindow(int mostSpan) {
        return new Window(Math.min(mostSpan, mac.blockAckWindow()), mac.maxMessages(), mac.maxNeighbors());
    }

    /** What a message's frame adds to a turn at a rate. */
    public int sendingNanos(Rate rate, int messageBytes) {
        return rate.airtimeNanos(messageBytes + Frames.DATA_OVERHEAD_BYTES) + sifsNanos;
    }

    /** {@code protectionNanos} is the time of an exchange that goes first, with the SIFS after it; or 0. */
    void begin(long startNanos, int protectionNanos, Rate rate) {
        this.rate = rate;
        burst.begin(startNanos, protectionNanos);
    }

    /** Plans a data frame if there is room, as there is for the first, and returns whether it did. */
    public boolean addData(int messageBytes, boolean concealed) {
        return burst.add(airtimeNanos(messageBytes, concealed));
    }

    /** The same for a poll and its answers. */
    public boolean addPoll(int nanos) {
        return burst.add(nanos);
    }

    /** The Duration of a frame that ends at this time. */
    public final int durationAfter(long frameEndNanos) {
        return burst.durationAfter(frameEndNanos);
    }

    /** Sends the next data frame of the plan. Returns false if it only joined an aggregate, which needs the next one too. */
    boolean send(Channel channel, Frame header, Message message, int ackPolicy, long startNanos) {
        header.setDuration(
                durationAfter(startNanos + airtimeNanos(message.length(), header.receiver() == Amsdu.GCR_CONCEALMENT)));
        channel.transmit(header, message.payload(), 0, message.length(), rate, startNanos);
        return true;
    }

    private int airtimeNanos(int messageBytes, boolean concealed) {
        return rate.airtimeNanos(messageBytes + Frames.DATA_OVERHEAD_BYTES + (concealed ? Amsdu.ENCLOSURE_BYTES : 0));
    }
}

package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Mac;

/** The frames that one burst carries at one rate: an aggregate where the rate has those, and otherwise single frames a SIFS apart. */
final class Load {
    private final Mac mac;
    private final Channel channel;
    private final Burst burst;
    private final Aggregate aggregate;

    private Rate rate;
    private boolean isAggregate;
    private int left;
    private int firstBytes;

    Load(Mac mac, Channel channel, Burst burst) {
        this.mac = mac;
        this.channel = channel;
        this.burst = burst;
        aggregate = new Aggregate(mac);
        rate = mac.controlRate();
    }

    /** Begins the plan, in a burst that has room for a frame. An aggregate leaves so much of the burst free. */
    void begin(Rate rate, int spareNanos) {
        this.rate = rate;
        left = 0;
        isAggregate = mac.aggregateBytes(rate) > 0;
        if (isAggregate) {
            aggregate.begin(rate, burst.roomNanos() - spareNanos);
        }
    }

    /** Plans a data frame with a body this long. Returns whether it fits. */
    boolean addData(int bodyBytes) {
        return add(Frames.headerBytes() + bodyBytes, Frames.QOS_BYTES);
    }

    boolean addAction(int bodyBytes) {
        return add(Frames.headerBytes() + bodyBytes, 0);
    }

    /** Ends the plan. A frame that is alone needs no aggregate. */
    void close() {
        if (isAggregate && left > 0) {
            isAggregate = left > 1;
            burst.add(isAggregate ? aggregate.nanos() : airtimeNanos(firstBytes));
        }
    }

    /** The frames that are planned, and have yet to be sent. */
    int left() {
        return left;
    }

    /** Whether its data frames must be QoS data. */
    boolean isAggregate() {
        return isAggregate;
    }

    /** Sends the next frame. Returns whether the radio is now armed: an aggregate waits for its last frame. */
    boolean send(Frame header, byte[] body, int offset, int length, long startNanos) {
        left--;
        int nanos = isAggregate ? aggregate.nanos() : airtimeNanos(header.length() + length);
        header.setDuration(burst.durationAfter(startNanos + nanos));
        if (!isAggregate) {
            channel.transmit(header, body, offset, length, rate, startNanos);
            return true;
        }
        channel.addSubframe(header, body, offset, length);
        if (left == 0) {
            channel.transmitAggregate(rate, startNanos);
        }
        return left == 0;
    }

    /** What the air pays for one of its frames, in the long run. */
    int costNanos(int frameBytes) {
        return isAggregate
                ? Aggregate.subframeNanos(rate, frameBytes)
                : airtimeNanos(frameBytes) + mac.phy().meanAccessNanos();
    }

    private boolean add(int frameBytes, int qosBytes) {
        if (!(isAggregate ? aggregate.add(frameBytes + qosBytes) : burst.add(airtimeNanos(frameBytes)))) {
            return false;
        }
        firstBytes = left++ == 0 ? frameBytes : firstBytes;
        return true;
    }

    private int airtimeNanos(int frameBytes) {
        return rate.airtimeNanos(frameBytes + Phy.FCS_BYTES);
    }
}

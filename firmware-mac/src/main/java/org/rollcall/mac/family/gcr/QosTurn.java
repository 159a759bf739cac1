package org.rollcall.mac.family.gcr;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.QosControl;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/**
 * A turn under EDCA, whose data goes in aggregates. It keeps within the TXOP limit. A limit of 0 allows one aggregate, and
 * any number of polls. Those take at most 3 ms here. Without aggregates, as at a legacy rate, the whole turn is a burst of 3 ms.
 */
public final class QosTurn extends Turn {
    /** More than fit in a TXOP, unless they are tiny. */
    private static final int MOST_PARTS = 64;

    private final Aggregate aggregate;

    // By part of the data, which is an aggregate or a lone frame.
    private final int[] frames = new int[MOST_PARTS];
    private final int[] nanos = new int[MOST_PARTS];

    private int mostParts;
    private int pollingNanos;
    private int parts;
    private boolean isLastConcealed;
    private int sentParts;
    private int sentFrames;

    public QosTurn(Mac mac) {
        super(mac);
        aggregate = new Aggregate(mac);
    }

    @Override
    Window newWindow(int mostSpan) {
        int span = Math.min(mostSpan, mac.blockAckWindow());
        // A window that slides has gaps, so even a short queue can use all of its span.
        int messages = mac.maxMessages() == 0 ? 0 : span;
        return span > Bitmap.SIZE
                ? Window.wide(span, messages, mac.maxNeighbors())
                : new Window(span, messages, mac.maxNeighbors());
    }

    @Override
    public int sendingNanos(Rate rate, int messageBytes) {
        return mac.aggregateBytes(rate) > 0
                ? Aggregate.subframeNanos(rate, Amsdu.MESSAGE + messageBytes)
                : mac.sendingNanos(Amsdu.MESSAGE + messageBytes, rate);
    }

    @Override
    void begin(long startNanos, int protectionNanos, Rate rate) {
        this.rate = rate;
        int txopLimitNanos = mac.txopLimitNanos();
        boolean aggregates = mac.aggregateBytes(rate) > 0;
        mostParts = aggregates && txopLimitNanos == 0 ? 1 : MOST_PARTS;
        int mostNanos = aggregates ? Integer.MAX_VALUE : Burst.MAX_NANOS;
        burst.begin(startNanos, protectionNanos, txopLimitNanos == 0 ? mostNanos : Math.min(txopLimitNanos, mostNanos));
        pollingNanos = 0;
        parts = 0;
        sentParts = 0;
        sentFrames = 0;
    }

    /** The frames of an aggregate have one receiver, so concealed ones and others go in different parts. */
    @Override
    public boolean addData(int messageBytes, boolean concealed) {
        int frameBytes = messageBytes
                + (concealed ? Amsdu.MESSAGE : Frames.headerBytes() + (rate.isLegacy() ? 0 : Frames.QOS_BYTES));
        if (parts > 0 && concealed == isLastConcealed && aggregate.add(frameBytes)) {
            burst.lengthen(aggregate.nanos() - nanos[parts - 1]);
            nanos[parts - 1] = aggregate.nanos();
            frames[parts - 1]++;
            return true;
        }
        int loneNanos = rate.airtimeNanos(frameBytes + Phy.FCS_BYTES);
        int roomNanos = burst.roomNanos();
        if (parts == mostParts || !burst.add(loneNanos)) {
            return false;
        }
        aggregate.begin(rate, roomNanos);
        aggregate.add(frameBytes);
        isLastConcealed = concealed;
        frames[parts] = 1;
        nanos[parts++] = loneNanos;
        return true;
    }

    @Override
    public boolean addPoll(int pollNanos) {
        if ((pollingNanos > 0 && pollingNanos + pollNanos > Burst.MAX_NANOS) || !burst.add(pollNanos)) {
            return false;
        }
        pollingNanos += sifsNanos + pollNanos;
        return true;
    }

    /** At a legacy rate some member may know nothing of QoS, so a frame that is not concealed stays as it is. */
    @Override
    boolean send(Channel channel, Frame header, Message message, int ackPolicy, long startNanos) {
        if (header.kind() == FrameKind.QOS_DATA) {
            QosControl.setTid(header, Category.tid(message.category()));
        } else if (!rate.isLegacy()) {
            Frames.makeQos(header, Category.tid(message.category()), ackPolicy);
        }
        header.setDuration(durationAfter(startNanos + nanos[sentParts]));
        if (frames[sentParts] == 1) {
            channel.transmit(header, message.payload(), 0, message.length(), rate, startNanos);
        } else {
            channel.addSubframe(header, message.payload(), 0, message.length());
            if (++sentFrames < frames[sentParts]) {
                return false;
            }
            channel.transmitAggregate(rate, startNanos);
        }
        sentParts++;
        sentFrames = 0;
        return true;
    }
}

package org.rollcall.mac.receive;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.QosControl;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.support.Counters;
import org.rollcall.mac.support.Platform;

/** Hands up the whole messages that no protocol took, through the duplicate filter. It answers nothing. */
public class Receiver {
    final Platform platform;
    final Counters counters;
    final Neighbors neighbors;
    final StationListener listener;
    final DuplicateFilter duplicates;

    public Receiver(Platform platform, Neighbors neighbors, StationListener listener) {
        this.platform = platform;
        counters = platform.counters;

        this.neighbors = neighbors;
        this.listener = listener;
        duplicates = new DuplicateFilter(platform.config.duplicateEntries, counters);
    }

    /** Takes a frame whose receiver is a group, and returns whether the program above now has its message. */
    public final boolean onGroupFrame(Frame frame) {
        long group = frame.receiver();
        if (!wants(frame)) {
            return false;
        }
        counters.increment(Counter.RECEIVED_FRAGMENT);
        if (deliverOnce(frame, group)) {
            counters.increment(Counter.GROUP_RECEIVED_FRAME);
        }
        return true;
    }

    /** Whether {@link #onGroupFrame} would take it. */
    public final boolean wants(Frame frame) {
        return frame.isWholeMessage()
                && frame.isIn(platform.bssid)
                && (frame.receiver() == Address.BROADCAST || neighbors.isMemberOf(frame.receiver()));
    }

    /** Like {@link #onGroupFrame}, for a whole frame to this station, which a protocol will acknowledge in its own way. */
    public final boolean onPiggybacked(Frame frame) {
        if (!frame.isWholeMessage()) {
            return false;
        }
        counters.increment(Counter.RECEIVED_FRAGMENT);
        deliverOnce(frame, platform.config.address);
        return true;
    }

    public final boolean hasMessage(long sender, long group, int sequenceNumber) {
        return duplicates.holds(sender, group, sequenceNumber << 4);
    }

    /** Returns whether the frame was new. */
    final boolean deliverOnce(Frame frame, long destination) {
        if (!isNew(frame, keyOf(frame, destination))) {
            return false;
        }
        deliver(frame);
        return true;
    }

    final void deliver(Frame frame) {
        if (platform.dsFlag == Frame.FROM_DS && platform.phy.standard().hasMcs()) {
            platform.deliveredCategory = Category.of(frame);
        }
        listener.onDelivered(
                Frames.source(frame),
                Frames.finalDestination(frame),
                frame.bytes(),
                frame.bodyOffset(),
                frame.bodyLength());
    }

    /** QoS data for one station is numbered by its TID. A group has one run of numbers for all categories. */
    static long keyOf(Frame frame, long destination) {
        return frame.kind() == FrameKind.QOS_DATA && !Address.isGroup(destination)
                ? DuplicateFilter.streamKey(QosControl.tid(frame))
                : destination;
    }

    final boolean isNew(Frame frame, long key) {
        int cell = duplicates.cellOf(frame.transmitter(), key);
        if (duplicates.isDuplicate(cell, frame)) {
            counters.increment(Counter.FRAME_DUPLICATE);
            return false;
        }
        duplicates.record(cell, frame);
        return true;
    }
}

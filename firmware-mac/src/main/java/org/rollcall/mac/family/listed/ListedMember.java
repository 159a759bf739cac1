package org.rollcall.mac.family.listed;

import org.rollcall.mac.family.announced.Announcement;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;

/** Keeps the timetable of the last list for its groups, and acknowledges the data that comes by it. */
public abstract class ListedMember implements Member {
    protected final Mac mac;
    protected final Announcement announcement;

    private final ReplySchedule ackSlots;
    private int place;
    private long exchangeEndNanos;

    protected ListedMember(Mac mac, ReplySchedule ackSlots, RtsOptions options) {
        this.mac = mac;
        this.ackSlots = ackSlots;
        announcement = new Announcement(mac, options);
    }

    /** Whether a frame is a list of this protocol. */
    protected abstract boolean isList(Frame frame);

    /** From the end of a list to the start of its data. */
    protected abstract long beforeDataNanos(Frame list);

    /** A list has been taken in, which may or may not name this station. */
    protected abstract void onList(Frame list, long endNanos);

    /** This station has the announced message, and its data has just ended. */
    protected abstract void onDataHeld(long dataEndNanos);

    @Override
    public final boolean onFrame(Frame frame, Reception reception) {
        long endNanos = reception.endNanos();
        if (Frames.isGroupData(frame)) {
            boolean announced = announcement.announces(frame, endNanos);
            // The answer goes first, since it is due in a SIFS.
            if (announced && announcement.wants(frame, announced)) {
                announcement.close();
                exchangeEndNanos += endNanos - announcement.dataEndNanos();
                onDataHeld(endNanos);
            }
            announcement.accept(frame, announced);
        } else if (isList(frame) && mac.isMemberOf(frame.receiver())) {
            long dataStartNanos = endNanos + beforeDataNanos(frame);
            long dataEndNanos = dataStartNanos + MemberListFrame.dataAirtimeNanos(frame);
            announcement.expect(
                    CodedControl.transmitter(frame),
                    frame.receiver(),
                    MemberListFrame.sequenceNumber(frame),
                    dataStartNanos,
                    dataEndNanos,
                    0);
            exchangeEndNanos = dataEndNanos + ackSlots.spanNanos(MemberListFrame.memberCount(frame));
            place = MemberListFrame.placeOf(frame, mac.address());
            onList(frame, endNanos);
        } else {
            return false;
        }
        return true;
    }

    @Override
    public final void onSequenceReset(long sender) {
        announcement.forget(sender);
    }

    /** In the last list, or {@link MemberListFrame#ABSENT}. */
    protected final int place() {
        return place;
    }

    /** Whether this station has a slot that starts then, and can take it. An answer that would be late is not sent. */
    protected final boolean canAnswerAt(long startNanos) {
        return place != MemberListFrame.ABSENT && mac.canReply() && startNanos >= mac.nowNanos() + mac.leadNanos();
    }

    /** The Duration of an answer that ends then. */
    protected final int durationAfter(long endNanos) {
        return Durations.covering(exchangeEndNanos - endNanos);
    }
}

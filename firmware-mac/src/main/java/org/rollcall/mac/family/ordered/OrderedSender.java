package org.rollcall.mac.family.ordered;

import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.listed.ListedSender;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySlots;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;

final class OrderedSender extends ListedSender {
    /** Clocks part by at most 66 µs in an exchange, and the shortest turn has 40. */
    private static final int NEAR_TURNS = 2;

    private final ReplySlots ctsTurns;
    private final ReplySlots ackTurns;
    private final boolean alwaysAsks;
    private boolean gotCts;

    OrderedSender(Mac mac, ReplySlots ackTurns, boolean alwaysAsks) {
        super(mac, ackTurns);
        this.ackTurns = ackTurns;
        this.alwaysAsks = alwaysAsks;
        ctsTurns = Ordered.ctsTurns(mac);
    }

    @Override
    protected void beginListing(Frame into) {
        gotCts = false;
        int code = asksForCts() ? CodePoints.CONTROL_LISTING_RTS : CodePoints.CONTROL_ACK_ORDER;
        MemberListFrame.write(
                into, code, message().destination(), mac.address(), message().sequenceNumber(), dataAirtimeNanos());
    }

    @Override
    protected long beforeDataNanos(int members) {
        return ctsTurns.untilNextFrameNanos(asksForCts() ? members : 0);
    }

    /** The last member's clock may be slow, and its CTS would destroy the data for all. */
    @Override
    protected long lateCtsNanos() {
        return asksForCts() ? Durations.driftNanos(ctsTurns.spanNanos(listedCount())) : 0;
    }

    @Override
    protected boolean isCleared() {
        return gotCts || !asksForCts();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (state() == State.AWAIT_CLEARANCE) {
            gotCts |= frame.is(FrameKind.CTS, mac.address());
        } else if (state() == State.AWAIT_ACK) {
            // A receipt names its member, so one that has drifted into a turn beside its own still counts.
            int place = ackTurns.placeOf(0, reception.startNanos() - frameEndNanos());
            for (int near = place - NEAR_TURNS; near <= place + NEAR_TURNS; near++) {
                confirmIfFrom(memberAt(near), frame);
            }
        }
        return false;
    }

    private void confirmIfFrom(int member, Frame frame) {
        if (member != ReplySlots.NOBODY
                && Receipt.is(frame, mac.address(), message().member(member))
                && Receipt.last(frame) == message().sequenceNumber()) {
            message().confirm(member);
        }
    }

    private boolean asksForCts() {
        return alwaysAsks || !isFirstRound();
    }
}

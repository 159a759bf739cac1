package org.rollcall.mac.family.ordered;

import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.listed.ListedSender;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;

/** Takes a CTS and a receipt from each listed member, one after another. */
public final class OrderedSender extends ListedSender {
    /** Clocks part by at most 66 µs in an exchange, and the shortest slot has 40. */
    private static final int NEAR_SLOTS = 2;

    private final ReplySchedule ctsSlots;
    private final ReplySchedule ackSlots;
    private final boolean alwaysAsks;
    private int ctsCount;

    /** Without {@code alwaysAsks}, a first round asks for no CTS. */
    public OrderedSender(Mac mac, boolean alwaysAsks) {
        this(mac, OrderedSlots.forReceipts(mac), alwaysAsks);
    }

    private OrderedSender(Mac mac, ReplySchedule ackSlots, boolean alwaysAsks) {
        super(mac, ackSlots);
        this.ackSlots = ackSlots;
        this.alwaysAsks = alwaysAsks;
        ctsSlots = OrderedSlots.forCts(mac);
    }

    @Override
    protected void beginList(Frame into) {
        ctsCount = 0;
        int code = asksForCts() ? CodePoints.CONTROL_LISTING_RTS : CodePoints.CONTROL_ACK_ORDER;
        MemberListFrame.write(
                into, code, message().destination(), mac.address(), message().sequenceNumber(), dataAirtimeNanos());
    }

    @Override
    protected long beforeDataNanos(int members) {
        return ctsSlots.untilNextFrameNanos(asksForCts() ? members : 0);
    }

    /** The last member's clock may be slow, and its CTS would destroy the data for all. */
    @Override
    protected long lateCtsNanos() {
        return asksForCts() ? Durations.driftNanos(ctsSlots.spanNanos(listedCount())) : 0;
    }

    @Override
    protected boolean isCleared() {
        return ctsCount > 0 || !asksForCts();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (state() == State.AWAIT_CLEARANCE) {
            ctsCount += frame.is(FrameKind.CTS, mac.address()) ? 1 : 0;
        } else if (state() == State.AWAIT_ACK) {
            // A receipt names its member, so one that has drifted into a slot beside its own still counts.
            int place = ackSlots.placeOf(0, reception.startNanos() - frameEndNanos());
            for (int near = place - NEAR_SLOTS; near <= place + NEAR_SLOTS; near++) {
                confirmIfFrom(memberAt(near), frame);
            }
        }
        return false;
    }

    private void confirmIfFrom(int member, Frame frame) {
        if (member != ReplySchedule.NOBODY
                && Receipt.is(frame, mac.address(), message().member(member))
                && Receipt.last(frame) == message().sequenceNumber()) {
            message().confirm(member);
        }
    }

    private boolean asksForCts() {
        return alwaysAsks || !isFirstRound();
    }
}

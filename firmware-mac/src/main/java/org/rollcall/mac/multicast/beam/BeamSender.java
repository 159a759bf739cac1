package org.rollcall.mac.multicast.beam;

import org.rollcall.hal.Tone;
import org.rollcall.mac.family.pulse.PulseSender;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/** Gives each member a slot by a roster, which goes before the data when it has changed, and before every repeat. */
final class BeamSender extends PulseSender {
    private enum State {
        CONTENDING,
        SENDING_ROSTER,
        LISTENING
    }

    private final Frame roster;
    private final int pageSize;

    /** By the index of a group: a hash of the last roster that was sent to it. */
    private final long[] announced;

    // The members that have slots in this round.
    private int first;
    private int count;

    private State state = State.CONTENDING;

    BeamSender(Mac mac) {
        super(mac);
        pageSize = Math.max(1, Math.min(slots.tellable(), mac.maxNeighbors()));
        roster = new Frame(Roster.bytes(pageSize));
        announced = new long[mac.groupIndexes()];
    }

    @Override
    public void onGroupIndexReused(int index) {
        announced[index] = 0;
    }

    @Override
    protected void beginRound(long startNanos) {
        Message message = message();
        first = firstOpen() / pageSize * pageSize;
        count = Math.min(pageSize, message.memberCount() - first);
        long needNanos = (long) slots.sifsNanos + dataAirtimeNanos() + slots.untilNanos(count);
        CodedControl.write(
                roster, CodePoints.CONTROL_ROSTER, message.destination(), mac.address(), Durations.covering(needNanos));
        long hash = 1;
        for (int slot = 0; slot < count; slot++) {
            roster.addAddress(message.member(first + slot));
            hash = (hash ^ message.member(first + slot)) * 0x9E37_79B9_7F4A_7C15L + 1;
        }
        int group = mac.groupIndex(message.destination());
        if (announced[group] != hash || message.dataFrames() > 0) {
            announced[group] = hash;
            enter(State.SENDING_ROSTER);
            channel().transmit(roster, mac.controlRate(), startNanos);
        } else {
            sendToSlots(startNanos);
        }
    }

    @Override
    protected void onFrameSent(long endNanos) {
        if (state == State.SENDING_ROSTER) {
            sendToSlots(endNanos + slots.sifsNanos);
        } else {
            super.onFrameSent(endNanos);
        }
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        int slot = slots.slotOf(atNanos - dataEndNanos);
        if (state == State.LISTENING && tone == Tone.DATA && present && slot >= 0 && slot < count) {
            message().presume(first + slot);
        }
    }

    @Override
    public void onTimer() {
        enter(State.CONTENDING);
        super.onTimer();
    }

    @Override
    protected boolean isServed() {
        return firstOpen() == message().memberCount();
    }

    @Override
    protected boolean wasClean() {
        return firstOpen() >= first + count;
    }

    private void sendToSlots(long startNanos) {
        enter(State.LISTENING);
        sendAndListen(startNanos, slots.untilNanos(count));
    }

    private int firstOpen() {
        int member = 0;
        while (member < message().memberCount() && !message().isOpen(member)) {
            member++;
        }
        return member;
    }

    private void enter(State next) {
        state = next;
    }
}

package com.example.spotcheck;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;

final class SpotCheckSender extends RoundSender {
    private final int checks;
    private final long[] counters;
    private final Frame check = new Frame(Check.BYTES);
    private final int sifsNanos;

    /** A SIFS and an ACK. */
    private final int answerNanos;

    /** A SIFS, a check and its answer. */
    private final int turnNanos;

    /** The index of the member that is being asked. */
    private int member;

    private int checksLeft;

    SpotCheckSender(Mac mac, int checks, long[] counters) {
        super(mac);
        this.checks = checks;
        this.counters = counters;
        sifsNanos = mac.phy().sifsNanos();
        answerNanos = sifsNanos + mac.replyAirtimeNanos();
        turnNanos = sifsNanos + mac.controlRate().airtimeNanos(Check.BYTES + Phy.FCS_BYTES) + answerNanos;
    }

    @Override
    public void onMessage(Message message) {
        checksLeft = checks;
        member = message.memberCount() == 0 ? 0 : mac.random(message.memberCount());
        super.onMessage(message);
    }

    @Override
    protected void beginRound(long startNanos) {
        sendData(startNanos, turnNanos);
    }

    @Override
    protected void onFrameSent(long endNanos) {
        ask(endNanos + sifsNanos);
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        if (!reply.is(FrameKind.ACK, mac.address())) {
            return false;
        }
        message().confirm(member);
        if (--checksLeft == 0 || message().isServed()) {
            succeed();
        } else {
            ask(reception.endNanos() + sifsNanos);
        }
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        counters[SpotCheck.UNANSWERED_CHECKS]++;
        retry();
    }

    private void ask(long startNanos) {
        while (!message().isOpen(member)) {
            member = (member + 1) % message().memberCount();
        }
        int duration = Durations.covering(answerNanos + (checksLeft > 1 ? turnNanos : 0));
        Check.write(check, message().member(member), mac.address(), duration, message());
        channel().transmit(check, mac.controlRate(), startNanos);
        channel().awaitReply();
    }
}

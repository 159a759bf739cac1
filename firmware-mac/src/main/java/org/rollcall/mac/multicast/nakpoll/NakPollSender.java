package org.rollcall.mac.multicast.nakpoll;

import org.rollcall.mac.family.inquiry.Inquiry;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;

/** Each frame reserves as far as the end of the next turn, as fragments do, so a round may be of any length. */
final class NakPollSender extends RoundSender {
    private final Frame inquiry = new Frame(Inquiry.BYTES);
    private final Energy carrier = new Energy();
    private final int sifsNanos;
    private final int nakNanos;

    /** The index of the member whose turn it is. */
    private int member;

    private long inquiryEndNanos;

    NakPollSender(Mac mac) {
        super(mac);
        sifsNanos = mac.phy().sifsNanos();
        nakNanos = CodedControl.shortAirtimeNanos(mac.controlRate());
    }

    @Override
    protected void beginRound(long startNanos) {
        member = nextOpen(0);
        sendData(startNanos, turnNanos(member));
    }

    @Override
    protected void onFrameSent(long endNanos) {
        ask(endNanos + sifsNanos);
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        carrier.onChange(busy, atNanos);
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        boolean isNak = CodedControl.is(reply, CodePoints.CONTROL_NAK) && reply.receiver() == mac.address();
        if (isNak) {
            endTurn(reception.endNanos() + sifsNanos);
        }
        return isNak;
    }

    /** Anything that could not be read may have been the NAK. */
    @Override
    public void onNoReply(long nextStartNanos) {
        if (!carrier.wasPresentAfter(inquiryEndNanos + Durations.driftNanos(Inquiry.airtimeNanos(mac)))) {
            message().presume(member);
        }
        endTurn(nextStartNanos);
    }

    private void endTurn(long nextStartNanos) {
        member = nextOpen(member + 1);
        if (member < message().memberCount()) {
            ask(nextStartNanos);
        } else if (message().isServed()) {
            finish();
        } else {
            retry();
        }
    }

    private void ask(long startNanos) {
        Message message = message();
        Inquiry.write(
                inquiry,
                message.member(member),
                mac.address(),
                message.destination(),
                message.sequenceNumber(),
                message.sequenceNumber());
        inquiry.setDuration(Durations.covering(answerNanos(member) + turnNanos(nextOpen(member + 1))));
        inquiryEndNanos = channel().transmit(inquiry, mac.controlRate(), startNanos);
        channel().awaitReplyOrGoOn(nakNanos, message.roundTripNanos(member));
    }

    private long turnNanos(int index) {
        return index == message().memberCount() ? 0 : sifsNanos + Inquiry.airtimeNanos(mac) + answerNanos(index);
    }

    private long answerNanos(int index) {
        return (long) sifsNanos + nakNanos + message().roundTripNanos(index);
    }

    private int nextOpen(int from) {
        int index = from;
        while (index < message().memberCount() && !message().isOpen(index)) {
            index++;
        }
        return index;
    }
}

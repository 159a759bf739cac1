package org.rollcall.mac.family.feedback;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Wake;
import org.rollcall.mac.family.announced.Announcement;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/**
 * Objects to an RTS if it is not ready, and to data that it could not read. Its subclass decides whether it
 * acknowledges.
 */
public abstract class FeedbackMember implements Member, Timer.Listener {
    protected final Mac mac;

    private final FeedbackTiming times;
    private final Announcement announcement;
    private final Timer timer;
    private final Frame reply = new Frame(CodedControl.BYTES);
    private final int sifsNanos;

    /** Of a CTS or an ACK. */
    private final int answerNanos;

    /** How long the protocol's RTS lasts, or 0 if a damaged one cannot be known by that. */
    private final int tellingRtsNanos;

    /** Whether the station has ever had a part in a group's traffic. */
    private boolean involved;

    private long group;

    @SuppressWarnings("this-escape") // The timer calls nothing before it is set.
    protected FeedbackMember(Mac mac, FeedbackProtocol protocol, FeedbackTiming times, boolean rtsNamesLeader) {
        this.mac = mac;
        this.times = times;
        announcement = new Announcement(mac, protocol.options);
        timer = mac.newTimer(this);
        sifsNanos = mac.phy().sifsNanos();
        answerNanos = mac.replyAirtimeNanos();
        int rtsBytes = GroupRts.bytes(protocol.options.numberedRts, rtsNamesLeader);
        int rtsNanos = mac.controlRate().airtimeNanos(rtsBytes + Phy.FCS_BYTES);
        boolean tells = rtsNanos > mac.controlRate().airtimeNanos(Frames.RTS_AIR_BYTES);
        tellingRtsNanos = protocol.nctsOnDamage && tells ? rtsNanos : 0;
    }

    /** Data for one of its groups has just ended. The station has that message, and is free to {@link #sendAck}. */
    protected abstract void onDataHeld(long sender, long toGroup, long dataEndNanos);

    /** An RTS for one of its groups has just ended. Its addresses are read once, since a reply must be armed in a SIFS. */
    protected void onRts(Frame rts, long sender, long toGroup, long endNanos) {
        if (!mac.isNavClearFor(sender) && !announcement.hadMessage()) {
            object(CodePoints.CONTROL_NCTS, sender, endNanos);
        }
    }

    /** The station takes data whose RTS it missed. The Duration tells whether an ACK is wanted. */
    protected void onUnannouncedData(Frame data, long endNanos) {
        if (data.duration() == Durations.covering(times.afterDataNanos)
                && !Address.isGroup(data.transmitter())
                && mac.canReply()) {
            onDataHeld(data.transmitter(), data.receiver(), endNanos);
        }
    }

    @Override
    public int wakeOn() {
        return (announcement.isOpen() ? Wake.IDLE | Wake.DAMAGED : 0)
                | (involved && tellingRtsNanos > 0 ? Wake.DAMAGED : 0);
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (GroupRts.is(frame) && mac.isMemberOf(frame.receiver())) {
            long endNanos = reception.endNanos();
            awaitData(frame, endNanos);
            onRts(frame, announcement.sender(), group, endNanos);
        } else if (Frames.isGroupData(frame)) {
            onData(frame, reception.endNanos());
        } else {
            return false;
        }
        return true;
    }

    @Override
    public final void onDamaged(Reception reception) {
        long endNanos = reception.endNanos();
        if (announcement.wasOnTheAir(endNanos)) {
            conclude(announcement.hadMessage(), endNanos);
        } else if (involved
                && tellingRtsNanos > 0
                && Math.abs(endNanos - reception.startNanos() - tellingRtsNanos)
                        <= Durations.driftNanos(tellingRtsNanos) / 2) {
            // Its sender is unknown, so the NCTS goes to this station's own address, as a CTS to self does.
            object(CodePoints.CONTROL_NCTS, mac.address(), endNanos);
        }
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        if (!busy && announcement.wasOnTheAir(atNanos)) {
            conclude(announcement.hadMessage(), atNanos);
        }
        announcement.onCarrier(busy, atNanos);
    }

    @Override
    public final void onTimer() {
        if (announcement.wasOnTheAir(announcement.deadlineNanos())) {
            conclude(announcement.hadMessage(), announcement.dataEndNanos());
        }
        announcement.close();
    }

    @Override
    public void onMembership(long group, boolean joined) {
        involved = true;
        if (!joined && group == this.group) {
            announcement.close();
        }
    }

    @Override
    public final void onSequenceReset(long sender) {
        announcement.forget(sender);
    }

    protected final void sendCts(Frame rts, long endNanos) {
        send(
                Frames.cts(
                        reply, announcement.sender(), Durations.ofReply(rts.reservedNanos(), sifsNanos, answerNanos)),
                endNanos + sifsNanos);
    }

    /** The ACK starts a SIFS and this delay after the data. Returns that time. */
    protected final long sendAck(long sender, long dataEndNanos, int delayNanos) {
        int gapNanos = sifsNanos + delayNanos;
        send(
                Frames.groupAck(reply, sender, Durations.ofReply(times.afterDataNanos, gapNanos, answerNanos)),
                dataEndNanos + gapNanos);
        return dataEndNanos + gapNanos;
    }

    private void awaitData(Frame rts, long endNanos) {
        involved = true;
        group = rts.receiver();
        announcement.open(
                rts.transmitter(),
                group,
                GroupRts.sequenceNumber(rts),
                endNanos + times.beforeDataNanos,
                endNanos + rts.reservedNanos() - times.afterDataNanos,
                times.lateNanos);
        announcement.await(timer);
    }

    private void onData(Frame data, long endNanos) {
        boolean announced = announcement.announces(data, endNanos);
        boolean hasMessage = announcement.wants(data, announced);
        if (announced) {
            conclude(hasMessage, endNanos);
        } else if (hasMessage) {
            onUnannouncedData(data, endNanos);
        }
        announcement.accept(data, announced);
    }

    private void conclude(boolean hasMessage, long dataEndNanos) {
        announcement.close();
        timer.cancel();
        if (!hasMessage) {
            object(CodePoints.CONTROL_NAK, announcement.sender(), dataEndNanos);
        } else if (mac.canReply()) {
            onDataHeld(announcement.sender(), group, dataEndNanos);
        }
    }

    private void object(int code, long receiver, long afterNanos) {
        if (mac.canReply()) {
            send(CodedControl.write(reply, code, receiver, 0), afterNanos + sifsNanos);
        }
    }

    private void send(Frame frame, long startNanos) {
        mac.reply(frame, mac.controlRate(), Math.max(startNanos, mac.nowNanos() + mac.leadNanos()));
    }
}

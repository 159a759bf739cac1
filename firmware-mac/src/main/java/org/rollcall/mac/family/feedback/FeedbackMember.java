package org.rollcall.mac.family.feedback;

import org.jspecify.annotations.Nullable;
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

final class FeedbackMember implements Member, Timer.Listener {
    private static final int PERCENT = 100;

    private final Mac mac;
    private final Feedback protocol;
    private final FeedbackTiming times;
    private final Announcement announcement;
    private final Timer timer;
    private final @Nullable Leaderships offices;
    private final Frame reply = new Frame(CodedControl.BYTES);
    private final int sifsNanos;
    /** How long the protocol's RTS lasts, or 0 if a damaged one cannot be known by that. */
    private final int tellingRtsNanos;

    /** Whether the station has ever had a part in a group's traffic. */
    private boolean involved;

    private long group;
    private boolean leads;
    /** When the ACK that is waiting out its delay will start. */
    private long delayedAckNanos;

    FeedbackMember(Mac mac, Feedback protocol) {
        this.mac = mac;
        this.protocol = protocol;
        times = new FeedbackTiming(mac, protocol);
        announcement = new Announcement(mac, protocol.options);
        timer = mac.newTimer(this);
        offices = protocol.scheme == Scheme.APPOINTED_LEADER ? new Leaderships(mac) : null;
        sifsNanos = mac.phy().sifsNanos();
        int rtsBytes = GroupRts.bytes(protocol.options.numberedRts, protocol.scheme == Scheme.NAMED_LEADER);
        int rtsNanos = mac.controlRate().airtimeNanos(rtsBytes + Phy.FCS_BYTES);
        boolean tells = rtsNanos > mac.controlRate().airtimeNanos(Frames.RTS_AIR_BYTES);
        tellingRtsNanos = protocol.nctsOnDamage && tells ? rtsNanos : 0;
    }

    @Override
    public int wakeOn() {
        return (announcement.isOpen() ? Wake.IDLE | Wake.DAMAGED : 0)
                | (involved && tellingRtsNanos > 0 ? Wake.DAMAGED : 0)
                | (delayedAckNanos > mac.nowNanos() ? Wake.BUSY : 0);
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (offices != null) {
            offices.onFrame(frame);
        }
        if (GroupRts.is(frame) && mac.isMemberOf(frame.receiver())) {
            onRts(frame, reception.endNanos());
        } else if (Frames.isGroupData(frame)) {
            onData(frame, reception.endNanos());
        } else {
            return false;
        }
        return true;
    }

    @Override
    public void onDamaged(Reception reception) {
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
        if (busy && atNanos < delayedAckNanos) {
            mac.cancelReply();
            delayedAckNanos = 0;
        } else if (!busy && announcement.wasOnTheAir(atNanos)) {
            conclude(announcement.hadMessage(), atNanos);
        }
        announcement.onCarrier(busy, atNanos);
    }

    @Override
    public void onTimer() {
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
        if (offices != null) {
            offices.onMembership(group, joined);
        }
    }

    @Override
    public void onSequenceReset(long sender) {
        announcement.forget(sender);
    }

    private void onRts(Frame rts, long endNanos) {
        long sender = rts.transmitter();
        involved = true;
        group = rts.receiver();
        leads = offices != null
                ? offices.leads(sender, group)
                : protocol.scheme == Scheme.NAMED_LEADER && GroupRts.leader(rts) == mac.address();
        announcement.open(
                sender,
                group,
                GroupRts.sequenceNumber(rts),
                endNanos + times.beforeDataNanos,
                endNanos + rts.reservedNanos() - times.afterDataNanos,
                protocol.scheme.hasLeader() ? mac.maxRoundTripNanos() : 0);
        announcement.await(timer);
        boolean ready = mac.isNavClearFor(sender);
        if (leads && ready && mac.canReply()) {
            send(
                    Frames.cts(reply, sender, Durations.ofReply(rts.reservedNanos(), sifsNanos, times.answerNanos)),
                    endNanos + sifsNanos);
        } else if (!leads && !ready && !announcement.hadMessage()) {
            object(CodePoints.CONTROL_NCTS, sender, endNanos);
        }
    }

    private void onData(Frame data, long endNanos) {
        boolean announced = announcement.announces(data, endNanos);
        boolean hasMessage = announcement.wants(data, announced);
        if (announced) {
            conclude(hasMessage, endNanos);
        } else if (hasMessage
                && !protocol.scheme.hasLeader()
                && data.duration() == Durations.covering(times.afterDataNanos)
                && !Address.isGroup(data.transmitter())) {
            acknowledge(data.transmitter(), data.receiver(), endNanos);
        }
        announcement.accept(data, announced);
    }

    private void conclude(boolean hasMessage, long dataEndNanos) {
        announcement.close();
        timer.cancel();
        if (hasMessage) {
            acknowledge(announcement.sender(), group, dataEndNanos);
        } else {
            object(CodePoints.CONTROL_NAK, announcement.sender(), dataEndNanos);
        }
    }

    private void acknowledge(long sender, long toGroup, long dataEndNanos) {
        if (!mac.canReply() || !speaksFor(sender, toGroup)) {
            return;
        }
        int delayNanos = sifsNanos;
        if (protocol.scheme == Scheme.DELAY) {
            delayNanos += mac.random(protocol.setting) * mac.phy().slotNanos();
            delayedAckNanos = dataEndNanos + delayNanos;
        }
        send(
                Frames.groupAck(reply, sender, Durations.ofReply(times.afterDataNanos, delayNanos, times.answerNanos)),
                dataEndNanos + delayNanos);
    }

    private boolean speaksFor(long sender, long toGroup) {
        if (protocol.scheme != Scheme.CHANCE) {
            return protocol.scheme.hasLeader() ? leads : protocol.scheme == Scheme.DELAY;
        }
        return protocol.setting > 0
                ? mac.random(PERCENT) < protocol.setting
                : mac.random(1 + mac.otherMembers(toGroup, sender)) == 0;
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

package org.rollcall.mac.multicast.tbp;

import org.rollcall.hal.Clock;
import org.rollcall.hal.RadioExtras;
import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.mac.family.announced.Announcement;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/** Holds a busy tone while it needs the announced data. Any station objects to what it cannot read. */
final class TbpMember implements Member, Timer.Listener {
    /** Its part in the data that the last RTS announced. */
    private enum State {
        /** It is no member, or has the message. */
        UNCONCERNED,
        AWAIT_DATA,
        DATA_BEGAN
    }

    private final Mac mac;
    private final RadioExtras radio;
    private final Announcement announcement;
    private final FeedbackTone feedback;
    private final Timer timer;
    private final int listenNanos;
    private final int gapNanos;
    /** How long after its start the data has been sensed, at the latest. */
    private final int senseNanos;

    private State state = State.UNCONCERNED;

    TbpMember(Mac mac, RtsOptions options, FeedbackTone feedback) {
        this.mac = mac;
        this.feedback = feedback;
        radio = mac.radio();
        announcement = new Announcement(mac, options);
        timer = mac.newTimer(this);
        listenNanos = Tbp.listenNanos(mac);
        gapNanos = Tbp.gapNanos(mac);
        senseNanos = radio.toneDetectionNanos(Tone.DATA) + Durations.TOLERANCE_NANOS;
    }

    @Override
    public int wakeOn() {
        return Wake.tone(Tone.DATA) | Wake.OTHER_FRAME | Wake.DAMAGED;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        feedback.onFrameEnd(true, reception);
        if (GroupRts.is(frame)) {
            onRts(frame, reception.endNanos());
        } else if (Frames.isGroupData(frame)) {
            boolean announced = announcement.announces(frame, reception.endNanos());
            announcement.accept(frame, announced);
            if (announced) {
                announcement.close();
            }
        } else {
            return false;
        }
        return true;
    }

    @Override
    public void onReceiveStart(long atNanos) {
        feedback.onReceiveStart();
    }

    @Override
    public void onDamaged(Reception reception) {
        feedback.onFrameEnd(false, reception);
    }

    @Override
    public void onRssi(int centiDbm, long atNanos) {
        feedback.onRssi(centiDbm);
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        if (tone != Tone.DATA) {
            return;
        }
        if (!present) {
            feedback.onEnergyEnd(atNanos);
            return;
        }
        feedback.onEnergyStart(atNanos);
        long lateNanos = atNanos - announcement.dataStartNanos();
        if (announcement.isOpen() && lateNanos >= 0 && lateNanos <= senseNanos) {
            boolean needed = state != State.UNCONCERNED;
            feedback.onAnnouncedData(needed, announcement.deadlineNanos());
            if (needed) {
                enter(State.DATA_BEGAN);
                radio.setTone(Tone.BUSY, 0, announcement.dataEndNanos());
            }
        }
    }

    /** The data is due to have ended. If other energy came before it and is still here, it was hidden beneath that. */
    @Override
    public void onTimer() {
        if (announcement.isOpen() && feedback.hasEnergySince(announcement.dataStartNanos() + senseNanos)) {
            feedback.hold();
        }
    }

    @Override
    public void onSequenceReset(long sender) {
        announcement.forget(sender);
    }

    private void onRts(Frame rts, long endNanos) {
        long startNanos = endNanos + gapNanos;
        announcement.open(
                rts.transmitter(),
                rts.receiver(),
                GroupRts.sequenceNumber(rts),
                startNanos,
                endNanos + rts.reservedNanos() - listenNanos,
                0);
        enter(mac.isMemberOf(rts.receiver()) && !announcement.hadMessage() ? State.AWAIT_DATA : State.UNCONCERNED);
        if (state == State.AWAIT_DATA) {
            // This end is the paper's receive timer: if the data begins, the tone is kept up.
            radio.setTone(Tone.BUSY, 0, startNanos + senseNanos + mac.leadNanos());
        }
    }

    /** The timer runs only while the data is awaited. */
    private void enter(State next) {
        state = next;
        timer.set(next == State.AWAIT_DATA ? announcement.deadlineNanos() : Clock.NEVER);
    }
}

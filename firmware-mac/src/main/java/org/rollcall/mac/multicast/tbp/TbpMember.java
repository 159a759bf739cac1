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

final class TbpMember implements Member, Timer.Listener {
    private final Mac mac;
    private final RadioExtras radio;
    private final Announcement announcement;
    private final FeedbackTone objections;
    private final Timer timer;
    private final int listenNanos;
    private final int gapNanos;
    /** How long after its start the data has been sensed, at the latest. */
    private final int senseNanos;

    /** Whether the station is a member that lacks the announced message. */
    private boolean needed;

    private boolean dataBegan;

    TbpMember(Mac mac, RtsOptions options, FeedbackTone objections) {
        this.mac = mac;
        this.objections = objections;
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
        objections.onFrameEnd(true, reception);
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
        objections.onReceiveStart();
    }

    @Override
    public void onDamaged(Reception reception) {
        objections.onFrameEnd(false, reception);
    }

    @Override
    public void onRssi(int centiDbm, long atNanos) {
        objections.onRssi(centiDbm);
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        if (tone != Tone.DATA) {
            return;
        }
        if (!present) {
            objections.onEnergyEnd(atNanos);
            return;
        }
        objections.onEnergyStart(atNanos);
        long lateNanos = atNanos - announcement.dataStartNanos();
        if (announcement.isOpen() && lateNanos >= 0 && lateNanos <= senseNanos) {
            dataBegan = true;
            objections.onAnnouncedData(needed, announcement.deadlineNanos());
            if (needed) {
                radio.setTone(Tone.BUSY, 0, announcement.dataEndNanos());
            }
        }
    }

    /** The data is due to have ended. If other energy came before it and is still here, it was hidden beneath that. */
    @Override
    public void onTimer() {
        if (announcement.isOpen()
                && !dataBegan
                && objections.hasEnergySince(announcement.dataStartNanos() + senseNanos)) {
            objections.hold();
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
        dataBegan = false;
        needed = mac.isMemberOf(rts.receiver()) && !announcement.hadMessage();
        timer.set(needed ? announcement.deadlineNanos() : Clock.NEVER);
        if (needed) {
            // This end is the paper's receive timer: if the data begins, the tone is kept up.
            radio.setTone(Tone.BUSY, 0, startNanos + senseNanos + mac.leadNanos());
        }
    }
}

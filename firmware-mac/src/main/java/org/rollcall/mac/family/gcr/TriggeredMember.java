package org.rollcall.mac.family.gcr;

import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Trigger;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sources;

/** A member that also answers triggers, if its radio can. */
public final class TriggeredMember extends GcrMember {
    /** The standard leaves 1024-QAM optional in a unit of 26 tones. */
    public static final int MOST_MCS = 9;

    private final int units;

    public TriggeredMember(Mac mac) {
        super(mac);
        units = mac.radio().has(Capability.TRIGGERS) ? mac.phy().resourceUnits() : 0;
    }

    /**
     * What a trigger calls a station. With no access point to give out IDs, we take one from its address, which the standard does
     * not provide for. Addresses that count up get different ones.
     */
    public static int idOf(Mac mac, long station) {
        int id = mac.associationId(station);
        return id != 0 ? id : 1 + (int) (station & Integer.MAX_VALUE) % Trigger.MOST_ID;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (!Trigger.isGcr(frame)) {
            return super.onFrame(frame, reception);
        }
        // An ID means something only between a sender and a member that it has dealt with.
        int place = sources.find(frame.transmitter(), frame.receiver());
        int user = Trigger.findUser(frame, idOf(mac, mac.address()));
        if (place != Sources.ABSENT
                && user != Trigger.NO_USER
                && Trigger.unit(frame, user) < units
                && Trigger.mcs(frame, user) <= MOST_MCS
                && (mac.associationId(mac.address()) == 0 || frame.transmitter() == mac.bssid())
                && (!Trigger.requiresSensing(frame) || mac.isNavClearFor(frame.transmitter()))
                && mac.canReply()) {
            answer(frame, user, place, reception.endNanos());
        }
        return true;
    }

    /** Answers that go at once must end at once, so the trigger's length decides which bitmap it is. */
    private void answer(Frame trigger, int user, int place, long endNanos) {
        Rate rate = mac.phy().triggerRate(Trigger.mcs(trigger, user));
        boolean isLong = Trigger.length(trigger) == Trigger.lengthOf(rate, BlockAck.GCR_LONG_BYTES);
        if (isLong || Trigger.length(trigger) == Trigger.lengthOf(rate, BlockAck.GCR_BYTES)) {
            int first = Trigger.startingSequence(trigger);
            Frame reply = writeBlockAck(trigger.transmitter(), trigger.receiver(), place, first, isLong);
            reply.setDuration(Durations.ofReply(
                    trigger.reservedNanos(), sifsNanos, rate.subchannelAirtimeNanos(reply.length() + Phy.FCS_BYTES)));
            mac.replyOn(Trigger.unit(trigger, user), reply, rate, endNanos + sifsNanos);
            moveOn(place, first);
        }
    }
}

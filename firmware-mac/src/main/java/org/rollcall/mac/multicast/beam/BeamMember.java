package org.rollcall.mac.multicast.beam;

import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sources;

final class BeamMember implements Member {
    private final Mac mac;
    private final MiniSlots slots;
    private final Sources sources;

    // By source, from its last roster: this station's slot or -1, and how many there are.
    private final int[] ownSlots;
    private final int[] counts;

    BeamMember(Mac mac) {
        this.mac = mac;
        slots = new MiniSlots(mac);
        sources = new Sources(mac);
        ownSlots = new int[sources.capacity()];
        counts = new int[sources.capacity()];
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (Roster.is(frame) && mac.isMemberOf(frame.receiver())) {
            long sender = CodedControl.transmitter(frame);
            int place = sources.find(sender, frame.receiver());
            place = place == Sources.ABSENT ? sources.add(sender, frame.receiver()) : place;
            ownSlots[place] = Roster.slotOf(frame, mac.address());
            counts[place] = Roster.memberCount(frame);
        } else if (MiniSlots.asksForPulses(frame)) {
            int place = mac.accept(frame) ? sources.find(frame.transmitter(), frame.receiver()) : Sources.ABSENT;
            // A window of another size shows that a newer roster was missed.
            if (place != Sources.ABSENT && ownSlots[place] >= 0 && counts[place] == slots.countIn(frame)) {
                slots.pulse(reception.endNanos() + slots.untilNanos(ownSlots[place]), slots.pulseNanos);
            }
        } else {
            return false;
        }
        return true;
    }

    @Override
    public void onSequenceReset(long sender) {
        sources.forget(sender);
    }
}

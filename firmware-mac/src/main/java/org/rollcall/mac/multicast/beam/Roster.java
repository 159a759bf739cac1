package org.rollcall.mac.multicast.beam;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;

/** BEAM's roster: after its transmitter, the members of a group in the order of their slots. */
final class Roster {
    private Roster() {}

    /** Its length without the FCS. */
    static int bytes(int members) {
        return CodedControl.BYTES_WITH_TRANSMITTER + members * Address.BYTES;
    }

    /** Whether this is one, from a station to a group. */
    static boolean is(Frame frame) {
        return CodedControl.isToGroup(frame, CodePoints.CONTROL_ROSTER);
    }

    static int memberCount(Frame roster) {
        return (roster.length() - bytes(0)) / Address.BYTES;
    }

    /** A station's slot, or -1. */
    static int slotOf(Frame roster, long station) {
        return roster.indexOfAddress(bytes(0), memberCount(roster), station);
    }
}

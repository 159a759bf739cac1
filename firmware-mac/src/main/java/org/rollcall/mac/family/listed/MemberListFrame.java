package org.rollcall.mac.family.listed;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;

/**
 * The frame that opens an exchange: after its transmitter, the data's sequence control and airtime, and the members
 * that are to answer.
 */
public final class MemberListFrame {
    public static final int ABSENT = -1;

    private static final int SEQUENCE_CONTROL = CodedControl.BYTES_WITH_TRANSMITTER;
    private static final int DATA_MICROS = SEQUENCE_CONTROL + 2;
    private static final int MEMBERS = DATA_MICROS + 2;
    /** In the place of a fragment number, it says that the sequence number is left out. */
    private static final int UNNUMBERED = 0x0F;

    private MemberListFrame() {}

    /** Its length without the FCS. */
    static int bytes(int members) {
        return MEMBERS + members * Address.BYTES;
    }

    /** A list that lists nobody yet, with Duration 0. The number may be {@link GroupRts#NO_NUMBER}. */
    public static Frame write(Frame into, int code, long group, long sender, int sequenceNumber, int dataAirtimeNanos) {
        CodedControl.write(into, code, group, sender, 0).setLength(MEMBERS);
        into.writeShort(SEQUENCE_CONTROL, sequenceNumber == GroupRts.NO_NUMBER ? UNNUMBERED : sequenceNumber << 4);
        into.writeShort(DATA_MICROS, (dataAirtimeNanos + 999) / 1000);
        return into;
    }

    /** Whether this is a whole list from a station to a group, so that the other readers are safe. */
    public static boolean is(Frame frame, int code) {
        return CodedControl.isToGroup(frame, code)
                && frame.length() >= MEMBERS
                && (frame.length() - MEMBERS) % Address.BYTES == 0;
    }

    public static int sequenceNumber(Frame list) {
        int control = list.readShort(SEQUENCE_CONTROL);
        return (control & UNNUMBERED) == 0 ? control >> 4 : GroupRts.NO_NUMBER;
    }

    public static int dataAirtimeNanos(Frame list) {
        return 1000 * list.readShort(DATA_MICROS);
    }

    public static int memberCount(Frame list) {
        return (list.length() - MEMBERS) / Address.BYTES;
    }

    /** A station's place in the list, or {@link #ABSENT}. */
    public static int placeOf(Frame list, long station) {
        return list.indexOfAddress(MEMBERS, memberCount(list), station);
    }
}

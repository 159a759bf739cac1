package org.rollcall.mac.family.inquiry;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;

/** To one member: after its transmitter, a group and the sequence controls of the first and last of a run of messages. */
public final class Inquiry {
    private static final int GROUP = CodedControl.BYTES_WITH_TRANSMITTER;
    private static final int FIRST = GROUP + Address.BYTES;
    private static final int LAST = FIRST + 2;

    public static final int BYTES = LAST + 2;

    private Inquiry() {}

    /** With Duration 0. */
    public static Frame write(Frame into, long member, long sender, long group, int first, int last) {
        CodedControl.write(into, CodePoints.CONTROL_INQUIRY, member, sender, 0).setLength(BYTES);
        Address.write(into.bytes(), GROUP, group);
        into.writeShort(FIRST, first << 4);
        into.writeShort(LAST, last << 4);
        return into;
    }

    public static int airtimeNanos(Mac mac) {
        return mac.controlRate().airtimeNanos(BYTES + Phy.FCS_BYTES);
    }

    /** Whether this is a whole one, from a station to this one and about a group that it is in. */
    public static boolean asks(Frame frame, Mac mac) {
        return frame.length() == BYTES
                && CodedControl.is(frame, CodePoints.CONTROL_INQUIRY)
                && frame.receiver() == mac.address()
                && !Address.isGroup(CodedControl.transmitter(frame))
                && mac.isMemberOf(group(frame));
    }

    public static long group(Frame inquiry) {
        return Address.read(inquiry.bytes(), GROUP);
    }

    public static int first(Frame inquiry) {
        return inquiry.readShort(FIRST) >> 4;
    }

    public static int last(Frame inquiry) {
        return inquiry.readShort(LAST) >> 4;
    }
}

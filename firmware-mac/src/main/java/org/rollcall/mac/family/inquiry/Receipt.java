package org.rollcall.mac.family.inquiry;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;

/**
 * From a member: after its transmitter, a sequence control. Of the messages that it was asked about, it has all up to that
 * one. An ACK names neither, and so cannot be trusted once it is later than a SIFS.
 */
public final class Receipt {
    public static final int BYTES = CodedControl.BYTES_WITH_TRANSMITTER + 2;

    private Receipt() {}

    public static Frame write(Frame into, long sender, long member, int durationMicros, int last) {
        CodedControl.write(into, CodePoints.CONTROL_RECEIPT, sender, member, durationMicros)
                .setLength(BYTES);
        into.writeShort(CodedControl.BYTES_WITH_TRANSMITTER, last << 4);
        return into;
    }

    public static int airtimeNanos(Mac mac) {
        return mac.controlRate().airtimeNanos(BYTES + Phy.FCS_BYTES);
    }

    /** Whether this is a whole one, between these two. */
    public static boolean is(Frame frame, long sender, long member) {
        return frame.length() == BYTES
                && CodedControl.is(frame, CodePoints.CONTROL_RECEIPT)
                && frame.receiver() == sender
                && CodedControl.transmitter(frame) == member;
    }

    public static int last(Frame receipt) {
        return receipt.readShort(CodedControl.BYTES_WITH_TRANSMITTER) >> 4;
    }
}

package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/** Our control frames: a code after the receiver address and then, for some codes, a transmitter address. */
public final class CodedControl {
    /** As far as the code: the whole of an NCTS or a NAK. */
    public static final int BYTES = Frame.SHORT_CONTROL_BYTES + 1;

    public static final int BYTES_WITH_TRANSMITTER = BYTES + Address.BYTES;

    static final int CODE = Frame.SHORT_CONTROL_BYTES;

    /** It equals no code, and has none of their bits. */
    static final int NO_CODE = 0x100;

    private CodedControl() {}

    public static Frame write(Frame into, int code, long receiver, int durationMicros) {
        into.begin(CodePoints.CODED_CONTROL, durationMicros, receiver, BYTES);
        into.writeByte(CODE, code);
        return into;
    }

    public static Frame write(Frame into, int code, long receiver, long transmitter, int durationMicros) {
        write(into, code, receiver, durationMicros).setLength(BYTES_WITH_TRANSMITTER);
        Address.write(into.bytes(), BYTES, transmitter);
        return into;
    }

    /** How long one with no transmitter address lasts, such as a NAK. */
    public static int shortAirtimeNanos(Rate rate) {
        return rate.airtimeNanos(BYTES + Phy.FCS_BYTES);
    }

    /** The same, with the rate named by its speed. */
    public static int shortAirtimeNanos(Phy phy, int rateKbps) {
        return shortAirtimeNanos(phy.rateOfKbps(rateKbps));
    }

    public static boolean is(Frame frame, int code) {
        return frame.code() == code;
    }

    /** {@link Address#NONE} unless this is a whole frame with a code that has one. */
    public static long transmitter(Frame frame) {
        boolean named =
                frame.length() >= BYTES_WITH_TRANSMITTER && (frame.code() & CodePoints.CODE_WITH_TRANSMITTER) != 0;
        return named ? frame.codedTransmitter() : Address.NONE;
    }

    /** Whether this is a frame with this code and a transmitter, from a station to a group. */
    public static boolean isToGroup(Frame frame, int code) {
        return is(frame, code)
                && frame.length() >= BYTES_WITH_TRANSMITTER
                && Address.isGroup(frame.receiver())
                && !Address.isGroup(transmitter(frame));
    }
}

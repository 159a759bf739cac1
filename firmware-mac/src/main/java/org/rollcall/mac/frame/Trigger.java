package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/**
 * 802.11ax's GCR MU-BAR trigger, which asks several members of a group for their block acks at once. It goes to the group. After
 * the common information and the request's control and starting sequence, each user has an ID, a resource unit and an MCS.
 */
public final class Trigger {
    public static final int NO_USER = -1;

    /** The highest association ID. */
    public static final int MOST_ID = 2007;

    private static final int COMMON = Frame.LONG_CONTROL_BYTES;
    private static final int REQUEST_CONTROL = COMMON + 8;
    private static final int STARTING_SEQUENCE = REQUEST_CONTROL + 2;
    private static final int USERS = STARTING_SEQUENCE + 2;
    private static final int USER_BYTES = 5;

    // In the four 16-bit words of the common information.
    private static final int TYPE_GCR_MU_BAR = 5;
    private static final int SENSING_REQUIRED = 1 << 1;
    private static final int TRAINING_2X_GUARD_1600 = 1 << 4;
    private static final int POWER_20_DBM = 40;
    private static final int RESERVED_ONES = 0x7FC0;

    /** Members need not sense the medium before an answer up to this length, which is 584 µs. */
    private static final int LONGEST_UNSENSED = 418;

    /** As the level at which an answer should arrive, this asks for full power. */
    private static final int FULL_POWER = 127;

    /** In place of an ID, this begins the padding. */
    private static final int PADDING = 0xFFF;

    /** The units of 26 tones in 80 MHz. Above it, the same numbers name units of other sizes. */
    private static final int UNITS_IN_80_MHZ = 37;

    private static final int LEGACY_HEADER_NANOS = 20_000;
    private static final int LEGACY_SYMBOL_NANOS = 4000;

    private Trigger() {}

    /** Without the FCS. */
    public static int bytes(int users) {
        return USERS + users * USER_BYTES;
    }

    /** The UL Length that stands for an answer of so many bytes, without the FCS: what its legacy header will state. */
    public static int lengthOf(Rate rate, int answerBytes) {
        int nanos = rate.subchannelAirtimeNanos(answerBytes + Phy.FCS_BYTES) - LEGACY_HEADER_NANOS;
        return (nanos + LEGACY_SYMBOL_NANOS - 1) / LEGACY_SYMBOL_NANOS * 3 - 5;
    }

    /** With Duration 0, and no user yet. */
    public static Frame writeGcr(
            Frame into, long group, long transmitter, int startingSequence, int widthMhz, int length) {
        into.begin(FrameKind.TRIGGER, 0, group, USERS).setTransmitter(transmitter);
        into.writeShort(COMMON, TYPE_GCR_MU_BAR | length << 4);
        into.writeShort(
                COMMON + 2,
                (length > LONGEST_UNSENSED ? SENSING_REQUIRED : 0)
                        | Math.min(widthMhz / 40, 3) << 2
                        | TRAINING_2X_GUARD_1600
                        | POWER_20_DBM << 12);
        into.writeShort(COMMON + 4, POWER_20_DBM >> 4);
        into.writeShort(COMMON + 6, RESERVED_ONES);
        into.writeShort(REQUEST_CONTROL, BlockAck.GCR << 1);
        into.writeShort(STARTING_SEQUENCE, startingSequence << 4);
        return into;
    }

    /** The unit counts those of 26 tones, from the low end of the primary 80 MHz on into the secondary. */
    public static void addUser(Frame trigger, int id, int unit, int mcs) {
        int at = trigger.length();
        int allocation = (unit % UNITS_IN_80_MHZ) << 1 | unit / UNITS_IN_80_MHZ;
        trigger.writeShort(at, id | allocation << 12);
        trigger.writeShort(at + 2, allocation >> 4 | mcs << 5);
        trigger.writeByte(at + 4, FULL_POWER);
        trigger.setLength(at + USER_BYTES);
    }

    /** Whether this is such a trigger, from a station and with its fixed fields, so that the other readers are safe. */
    public static boolean isGcr(Frame frame) {
        return frame.kind() == FrameKind.TRIGGER
                && frame.length() >= USERS
                && (frame.readByte(COMMON) & 0x0F) == TYPE_GCR_MU_BAR
                && !Address.isGroup(frame.transmitter());
    }

    public static int length(Frame trigger) {
        return trigger.readShort(COMMON) >> 4;
    }

    /** Whether a member whose NAV is set must keep silent. */
    public static boolean requiresSensing(Frame trigger) {
        return (trigger.readByte(COMMON + 2) & SENSING_REQUIRED) != 0;
    }

    public static int startingSequence(Frame trigger) {
        return trigger.readShort(STARTING_SEQUENCE) >> 4;
    }

    /** The offset of the user that has an ID, or {@link #NO_USER}. */
    public static int findUser(Frame trigger, int id) {
        for (int at = USERS; at + USER_BYTES <= trigger.length() && idAt(trigger, at) != PADDING; at += USER_BYTES) {
            if (idAt(trigger, at) == id) {
                return at;
            }
        }
        return NO_USER;
    }

    /** As in {@link #addUser}. A unit of more than 26 tones gives a number that no PHY has. */
    public static int unit(Frame trigger, int user) {
        int allocation = trigger.readShort(user + 1) >> 4 & 0xFF;
        return allocation >> 1 < UNITS_IN_80_MHZ
                ? (allocation >> 1) + (allocation & 1) * UNITS_IN_80_MHZ
                : Integer.MAX_VALUE;
    }

    public static int mcs(Frame trigger, int user) {
        return trigger.readShort(user + 2) >> 5 & 0x0F;
    }

    private static int idAt(Frame trigger, int user) {
        return trigger.readShort(user) & 0xFFF;
    }
}

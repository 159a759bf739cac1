package org.rollcall.host.capture.fields;

import java.util.List;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Layout;
import org.rollcall.mac.host.StationConfig;

/** The fields of every kind of frame, after its type and subtype. What has no name here stays in {@code body}. */
final class Layouts {
    static final long DEFAULT_RECEIVER = Address.BROADCAST;
    static final long DEFAULT_TRANSMITTER = 0x0200_0000_0001L;

    /** The two bits that make a PS-Poll's Duration/ID field an association ID. */
    static final int ASSOCIATION_ID_MARK = 0xC000;

    private static final int VENDOR_CATEGORY = 127;
    private static final int GCR_MU_BAR = 5;
    private static final int LAST_ALGORITHM_WITH_ELEMENTS = 2;

    private Layouts() {}

    static void afterControl(Cursor at) {
        Frame frame = at.frame();
        int kind = frame.kind();
        if (kind == FrameKind.PS_POLL) {
            at.associationIdOrDuration();
        } else {
            at.number("duration", 16, 0);
        }
        at.address(
                kind == FrameKind.DMG_BEACON ? "bssid" : kind == FrameKind.S1G_BEACON ? "sa" : "ra", DEFAULT_RECEIVER);
        if (frame.hasTransmitter()) {
            at.address("ta", DEFAULT_TRANSMITTER);
        }
        if (frame.hasSequenceControl()) {
            longHeaderAndBody(at, frame);
        } else if (kind == FrameKind.CONTROL_WRAPPER) {
            at.number("carried_frame_control", 16, 0);
            at.number("ht_control", 32, 0);
        } else if (kind == FrameKind.BLOCK_ACK_REQUEST || kind == FrameKind.BLOCK_ACK) {
            blockAck(at, kind == FrameKind.BLOCK_ACK);
        } else if (kind == FrameKind.TRIGGER) {
            at.whole(Layouts::trigger, "trigger_type", "users");
        } else if (kind == CodePoints.CODED_CONTROL && at.has(1, "code")) {
            codedControl(at, (int) at.number("code", 8, 0));
        } else if (kind == FrameKind.RTS && Address.isGroup(frame.receiver())) {
            groupRts(at);
        } else if (kind == FrameKind.RTS
                && at.hasOnly(List.of(Address.BYTES + 4), "group", "sequence", "last_sequence")) {
            run(at);
        } else if (kind == FrameKind.CTS && at.hasOnly(List.of(2), "fragment", "sequence")) {
            sequenceControl(at);
        }
        at.rest("body", 0);
    }

    /** A group, and the first and last of some of its messages. */
    private static void run(Cursor at) {
        at.address("group", DEFAULT_RECEIVER);
        sequenceControl(at);
        at.number("last_fragment", 4, 0);
        at.number("last_sequence", 12, 0);
    }

    private static void groupRts(Cursor at) {
        if (at.hasOnly(List.of(2, 2 + Address.BYTES), "fragment", "sequence")) {
            sequenceControl(at);
        }
        if (at.hasOnly(List.of(Address.BYTES), "leader")) {
            at.address("leader", DEFAULT_TRANSMITTER);
        }
    }

    private static void codedControl(Cursor at, int code) {
        if ((code & CodePoints.CODE_WITH_TRANSMITTER) == 0 || !at.hasGiven(Address.BYTES, "ta")) {
            return;
        }
        at.address("ta", DEFAULT_TRANSMITTER);
        boolean lists = code == CodePoints.CONTROL_POLL
                || code == CodePoints.CONTROL_LISTING_RTS
                || code == CodePoints.CONTROL_ACK_ORDER;
        if (lists && at.hasGiven(4, "fragment", "sequence", "data_time", "members")) {
            sequenceControl(at);
            at.number("data_time", 16, 0);
            at.addresses("members");
        } else if (code == CodePoints.CONTROL_CHAIN_RAK
                && at.hasGiven(8, "fragment", "sequence", "token", "spare_time", "polled", "members")) {
            sequenceControl(at);
            at.number("token", 16, 0);
            at.number("spare_time", 16, 0);
            at.number("flags", 8, 0);
            at.number("polled", 8, 0);
            at.addresses("members");
        } else if (code == CodePoints.CONTROL_CHAIN_ACK && at.hasGiven(2, "token", "members")) {
            at.number("token", 16, 0);
            at.addresses("members");
        } else if (code == CodePoints.CONTROL_INQUIRY
                && at.hasGiven(Address.BYTES + 4, "group", "sequence", "last_sequence")) {
            run(at);
        } else if (code == CodePoints.CONTROL_RECEIPT && at.hasGiven(2, "fragment", "sequence")) {
            sequenceControl(at);
        } else if (code == CodePoints.CONTROL_ROSTER) {
            at.addresses("members");
        } else {
            RollcallLayouts.control(at, code);
        }
    }

    static void sequenceControl(Cursor at) {
        at.number("fragment", 4, 0);
        at.number("sequence", 12, 0);
    }

    static void flags(Cursor at) {
        if (at.frame().kind() == FrameKind.CONTROL_EXTENSION) {
            at.number("extension", 4, 0);
        } else {
            at.flag("to_ds");
            at.flag("from_ds");
            at.flag("more_fragments");
            at.flag("retry");
        }
        at.flag("power_management");
        at.flag("more_data");
        at.flag("protected");
        at.flag("order");
    }

    private static void longHeaderAndBody(Cursor at, Frame frame) {
        at.address("address3", StationConfig.DEFAULT_BSSID);
        boolean whole = at.number("fragment", 4, 0) == 0 && !frame.hasFlag(Frame.MORE_FRAGMENTS | Frame.PROTECTED);
        at.number("sequence", 12, 0);
        if (Layout.address4Offset(frame) != Layout.ABSENT) {
            at.address("address4", DEFAULT_TRANSMITTER);
        }
        int qos = Layout.qosOffset(frame);
        if (qos != Layout.ABSENT) {
            at.number("tid", 4, 0);
            at.flag("eosp");
            at.number("ack_policy", 2, 0);
            at.flag("amsdu");
            at.number("qos_high", 8, 0);
        }
        if (Layout.htControlOffset(frame) != Layout.ABSENT) {
            at.number("ht_control", 32, 0);
        }
        if (whole && frame.type() == FrameKind.TYPE_MANAGEMENT) {
            managementBody(at, frame.subtype());
        } else if (whole && qos != Layout.ABSENT && (frame.readByte(qos) & Layout.QOS_AMSDU) != 0) {
            at.subframes();
        } else if (whole && (frame.kind() == FrameKind.DATA || RollcallLayouts.isQosRepair(frame))) {
            RollcallLayouts.data(at, frame.receiver());
        }
    }

    private static void managementBody(Cursor at, int subtype) {
        boolean elementsFollow = switch (subtype) {
            case 0 -> words(at, "capabilities", "listen_interval");
            case 1, 3 -> association(at);
            case 2 -> words(at, "capabilities", "listen_interval") && currentAccessPoint(at);
            case 4 -> true;
            case 5, 8 -> timestamp(at) && words(at, "beacon_interval", "capabilities");
            case 6 -> timestamp(at) && words(at, "capabilities");
            case 10, 12 -> words(at, "reason");
            case 11 -> authentication(at);
            case 13, 14 -> action(at);
            default -> false;
        };
        if (elementsFollow) {
            at.elements();
        }
    }

    /** Fields of two bytes each. Returns whether they are there. */
    private static boolean words(Cursor at, String... names) {
        boolean present = at.has(2 * names.length, names);
        for (int i = 0; present && i < names.length; i++) {
            at.number(names[i], 16, 0);
        }
        return present;
    }

    /** The ID has 14 bits. Most access points set the two above it, and later editions of the standard reserve them. */
    private static boolean association(Cursor at) {
        boolean present = at.has(6, "capabilities", "status", "association_id", "association_id_high");
        if (present) {
            at.number("capabilities", 16, 0);
            at.number("status", 16, 0);
            at.associationId();
        }
        return present;
    }

    private static boolean timestamp(Cursor at) {
        boolean present = at.has(8, "timestamp");
        if (present) {
            at.number("timestamp", 64, 0);
        }
        return present;
    }

    private static boolean currentAccessPoint(Cursor at) {
        boolean present = at.has(Address.BYTES, "current_ap");
        if (present) {
            at.address("current_ap", StationConfig.DEFAULT_BSSID);
        }
        return present;
    }

    /** Later algorithms, such as SAE, put fields of their own before any element. */
    private static boolean authentication(Cursor at) {
        if (!at.has(6, "algorithm", "transaction", "status")) {
            return false;
        }
        long algorithm = at.number("algorithm", 16, 0);
        at.number("transaction", 16, 1);
        at.number("status", 16, 0);
        return algorithm <= LAST_ALGORITHM_WITH_ELEMENTS;
    }

    private static boolean action(Cursor at) {
        if (at.has(1, "category", "oui")
                && at.number("category", 8, VENDOR_CATEGORY) == VENDOR_CATEGORY
                && at.has(3, "oui")) {
            at.bytes("oui", 3);
            int oui = Layout.headerBytes(at.frame()) + 1;
            int company = at.frame().readByte(oui) << 16
                    | at.frame().readByte(oui + 1) << 8
                    | at.frame().readByte(oui + 2);
            if (company == CodePoints.COMPANY_ID && at.hasGiven(1, "code")) {
                ownAction(at, (int) at.number("code", 8, 0));
            }
        }
        return false;
    }

    private static void ownAction(Cursor at, int code) {
        if (code == CodePoints.ACTION_APPOINT && at.hasGiven(Address.BYTES, "group")) {
            at.address("group", DEFAULT_RECEIVER);
        } else if (code == CodePoints.ACTION_GROUPS) {
            at.elements();
        } else {
            RollcallLayouts.action(at, code);
        }
    }

    /** The common information and, for a GCR MU-BAR, the request and its users. Padding reads as more users. */
    private static void trigger(Cursor at) {
        long type = at.number("trigger_type", 4, GCR_MU_BAR);
        at.number("ul_length", 12, 0);
        at.flag("more_triggers");
        at.flag("sensing_required");
        at.number("ul_width", 2, 0);
        at.number("guard_and_training", 2, 1);
        at.number("training_options", 6, 0);
        at.number("power", 6, 40);
        at.number("packet_extension", 3, 0);
        at.number("spatial_reuse", 16, 0);
        at.flag("doppler");
        at.number("common_reserved", 10, 0x1FF);
        if (type == GCR_MU_BAR) {
            requestControl(at, BlockAck.GCR);
            at.number("start_fragment", 4, 0);
            at.number("start_sequence", 12, 0);
            at.list("users", Layouts::triggerUser);
        }
    }

    private static void triggerUser(Cursor at) {
        at.number("id", 12, 1);
        at.flag("secondary");
        at.number("unit", 7, 0);
        at.flag("ldpc");
        at.number("mcs", 4, 0);
        at.flag("dcm");
        at.number("streams", 6, 0);
        at.number("target_level", 7, 127);
        at.flag("reserved");
    }

    /** Returns the variant. */
    private static int requestControl(Cursor at, int usualVariant) {
        at.number("ack_policy", 1, 0);
        int variant = (int) at.number("variant", 4, usualVariant);
        at.number("control_reserved", 7, 0);
        at.number("tid", 4, 0);
        return variant;
    }

    private static void blockAck(Cursor at, boolean hasBitmap) {
        if (!at.has(2, "ack_policy", "variant", "control_reserved", "tid")) {
            return;
        }
        int variant = requestControl(at, BlockAck.COMPRESSED);
        if (!BlockAck.hasOneWindow(variant)
                || !at.has(
                        variant == BlockAck.GCR ? 2 + Address.BYTES : 2, "start_fragment", "start_sequence", "group")) {
            return;
        }
        at.number("start_fragment", 4, 0);
        at.number("start_sequence", 12, 0);
        if (variant == BlockAck.GCR) {
            at.address("group", DEFAULT_RECEIVER);
        }
        if (hasBitmap) {
            at.rest("bitmap", 8);
        }
    }
}

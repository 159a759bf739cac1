package org.rollcall.host.capture.fields;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.VendorAction;

/** The names of frame kinds. */
public final class Kinds {
    /** By type times 16 plus subtype. A dash stands for a reserved one. */
    private static final List<String> NAMES = List.of(("association-request association-response reassociation-request"
                    + " reassociation-response probe-request probe-response timing-advertisement - beacon atim"
                    + " disassociation authentication deauthentication action action-no-ack -"
                    + " rak coded-control trigger tack beamforming-report-poll ndp-announcement control-extension"
                    + " control-wrapper block-ack-request block-ack ps-poll rts cts ack cf-end cf-end-cf-ack"
                    + " data data-cf-ack data-cf-poll data-cf-ack-cf-poll null cf-ack cf-poll cf-ack-cf-poll"
                    + " qos-data qos-data-cf-ack qos-data-cf-poll qos-data-cf-ack-cf-poll qos-null - qos-cf-poll"
                    + " qos-cf-ack-cf-poll dmg-beacon s1g-beacon")
            .split(" ", -1));

    private static final Map<Integer, String> ACTIONS = Map.of(
            CodePoints.ACTION_JOIN,
            "join",
            CodePoints.ACTION_LEAVE,
            "leave",
            CodePoints.ACTION_APPOINT,
            "appoint",
            CodePoints.ACTION_ELECTION,
            "election",
            CodePoints.ACTION_POLL_REQUEST,
            "poll-request",
            CodePoints.ACTION_LATE_CALL,
            "late-call",
            CodePoints.ACTION_REPORT,
            "report",
            CodePoints.ACTION_GROUPS,
            "groups");

    private static final Map<Integer, String> CONTROLS = Map.ofEntries(
            Map.entry(CodePoints.CONTROL_NCTS, "ncts"),
            Map.entry(CodePoints.CONTROL_NAK, "nak"),
            Map.entry(CodePoints.CONTROL_CONFLICT, "conflict"),
            Map.entry(CodePoints.CONTROL_POLL, "poll"),
            Map.entry(CodePoints.CONTROL_ROSTER, "roster"),
            Map.entry(CodePoints.CONTROL_CHAIN_RAK, "chain-rak"),
            Map.entry(CodePoints.CONTROL_CHAIN_ACK, "chain-ack"),
            Map.entry(CodePoints.CONTROL_CALL, "call"),
            Map.entry(CodePoints.CONTROL_ANSWER, "answer"),
            Map.entry(CodePoints.CONTROL_CLEAR, "clear"),
            Map.entry(CodePoints.CONTROL_VANGUARD, "vanguard"),
            Map.entry(CodePoints.CONTROL_LISTING_RTS, "listing-rts"),
            Map.entry(CodePoints.CONTROL_ACK_ORDER, "ack-order"),
            Map.entry(CodePoints.CONTROL_INQUIRY, "inquiry"),
            Map.entry(CodePoints.CONTROL_RECEIPT, "receipt"),
            Map.entry(CodePoints.CONTROL_RESERVE, "reserve"),
            Map.entry(CodePoints.CONTROL_SLOT_CALL, "slot-call"),
            Map.entry(CodePoints.CONTROL_UNIT_CALL, "unit-call"),
            Map.entry(CodePoints.CONTROL_SLOT_ANSWER, "slot-answer"));

    /** Data frames, by their receiver address. */
    private static final Map<Long, String> CONCEALED = Map.of(
            CodePoints.PIECE_CONCEALMENT,
            "piece",
            CodePoints.SYMBOL_CONCEALMENT,
            "repair",
            CodePoints.REPAIR_CONCEALMENT,
            "repair");

    private Kinds() {}

    public static String nameOf(int kind) {
        String name = kind < NAMES.size() ? NAMES.get(kind) : "-";
        return name.equals("-") ? "reserved-" + (kind >> 4) + "-" + (kind & 0x0F) : name;
    }

    /** The name of one of Rollcall's own frames, or else of the frame's kind. */
    public static String nameOf(Frame frame) {
        if (frame.isReadable()
                && frame.kind() == FrameKind.ACTION_NO_ACK
                && VendorAction.hasPrefix(frame, CodePoints.ACTION_TRIAL)) {
            return "trial";
        }
        if (hasData(frame)) {
            return CONCEALED.getOrDefault(frame.receiver(), "data");
        }
        if (frame.kind() == CodePoints.CODED_CONTROL) {
            return nameByCode(frame, CONTROLS, CodedControl::is);
        }
        return frame.kind() == FrameKind.ACTION ? nameByCode(frame, ACTIONS, VendorAction::is) : nameOf(frame.kind());
    }

    private static String nameByCode(Frame frame, Map<Integer, String> names, BiPredicate<Frame, Integer> hasCode) {
        for (Map.Entry<Integer, String> name : names.entrySet()) {
            if (hasCode.test(frame, name.getKey())) {
                return name.getValue();
            }
        }
        return nameOf(frame.kind());
    }

    private static boolean hasData(Frame frame) {
        return frame.isReadable()
                && (frame.kind() == FrameKind.DATA || RollcallLayouts.isQosRepair(frame))
                && frame.bodyLength() > 0;
    }

    /** -1 if no kind has this name. */
    static int kindOf(String name) {
        return name.equals("-")
                ? -1
                : NAMES.indexOf(name.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-"));
    }

    static List<String> names() {
        return NAMES.stream().filter(name -> !name.equals("-")).toList();
    }
}

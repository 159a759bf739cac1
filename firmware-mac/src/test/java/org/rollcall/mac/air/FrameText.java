package org.rollcall.mac.air;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/** A frame as a few words. The offsets are those of docs/frames.md, and not taken from the protocols' own readers. */
final class FrameText {
    private static final Map<Integer, String> KINDS = Map.of(
            FrameKind.RTS, "RTS",
            FrameKind.CTS, "CTS",
            FrameKind.ACK, "ACK",
            FrameKind.DATA_CF_ACK, "DATA+CF-ACK",
            FrameKind.NULL, "NULL",
            FrameKind.CF_POLL, "CF-POLL",
            FrameKind.CF_END, "CF-END",
            FrameKind.BEACON, "BEACON",
            CodePoints.RAK, "RAK");

    private static final Map<Integer, String> CONTROLS = Map.ofEntries(
            entry(CodePoints.CONTROL_NCTS, "NCTS"),
            entry(CodePoints.CONTROL_NAK, "NAK"),
            entry(CodePoints.CONTROL_CONFLICT, "CONFLICT"),
            entry(CodePoints.CONTROL_POLL, "POLL"),
            entry(CodePoints.CONTROL_ROSTER, "ROSTER"),
            entry(CodePoints.CONTROL_CHAIN_RAK, "CHAIN-RAK"),
            entry(CodePoints.CONTROL_CHAIN_ACK, "CHAIN-ACK"),
            entry(CodePoints.CONTROL_VANGUARD, "VANGUARD"),
            entry(CodePoints.CONTROL_LISTING_RTS, "LIST-RTS"),
            entry(CodePoints.CONTROL_ACK_ORDER, "ORDER"),
            entry(CodePoints.CONTROL_INQUIRY, "INQUIRY"),
            entry(CodePoints.CONTROL_RECEIPT, "RECEIPT"),
            entry(CodePoints.CONTROL_CALL, "CALL"),
            entry(CodePoints.CONTROL_ANSWER, "ANSWER"),
            entry(CodePoints.CONTROL_CLEAR, "CLEAR"),
            entry(CodePoints.CONTROL_RESERVE, "RESERVE"));

    private static final Map<Integer, String> ACTIONS = Map.of(
            CodePoints.ACTION_SEQUENCE_RESET, "RESET",
            CodePoints.ACTION_JOIN, "JOIN",
            CodePoints.ACTION_LEAVE, "LEAVE",
            CodePoints.ACTION_APPOINT, "APPOINT",
            CodePoints.ACTION_ELECTION, "ELECTION",
            CodePoints.ACTION_POLL_REQUEST, "POLL-REQUEST");

    private static final int CONTENTION_FREE = 0x8000;
    private static final int BLOCK_ACK_CATEGORY = 3;

    private FrameText() {}

    static String of(Frame frame) {
        String kind = kindOf(frame);
        String duration = frame.duration() == CONTENTION_FREE ? "" : " " + frame.duration();
        return kind + ">" + nameOf(frame.receiver()) + duration + details(kind, frame);
    }

    static String kindOf(Frame frame) {
        return switch (frame.kind()) {
            case CodePoints.CODED_CONTROL -> CONTROLS.getOrDefault(frame.readByte(10), "CONTROL");
            case FrameKind.ACTION ->
                frame.readByte(24) == BLOCK_ACK_CATEGORY ? "ADDBA" : ACTIONS.getOrDefault(frame.readByte(28), "ACTION");
            case FrameKind.DATA -> frame.receiver() == CodePoints.REPAIR_CONCEALMENT ? "REPAIR" : "DATA";
            case FrameKind.QOS_DATA -> "A-MSDU";
            case FrameKind.BLOCK_ACK_REQUEST -> "BAR";
            case FrameKind.BLOCK_ACK -> "BA";
            default -> KINDS.getOrDefault(frame.kind(), "KIND-" + Integer.toHexString(frame.kind()));
        };
    }

    /** Stations are a to z, and groups G, H and so on. */
    static String nameOf(long address) {
        if (address == CodePoints.CONCEALMENT
                || address == CodePoints.REPAIR_CONCEALMENT
                || address == Amsdu.GCR_CONCEALMENT) {
            return "concealed";
        }
        if (address >= Bench.GROUP && address < Bench.GROUP + 10) {
            return Character.toString('G' + (int) (address - Bench.GROUP));
        }
        if (address >= Bench.A && address < Bench.A + 26) {
            return Character.toString('a' + (int) (address - Bench.A));
        }
        return address == Address.BROADCAST ? "all" : Long.toHexString(address);
    }

    private static String details(String kind, Frame frame) {
        return switch (kind) {
            case "DATA", "DATA+CF-ACK", "A-MSDU" -> number(frame, 22) + (frame.hasFlag(Frame.RETRY) ? " retry" : "");
            case "RTS" -> rtsDetails(frame);
            case "CTS" -> frame.length() == 12 ? " wants" + number(frame, 10) : "";
            case "NULL" -> frame.hasFlag(Frame.MORE_DATA) ? " more" : "";
            case "POLL", "LIST-RTS", "ORDER" -> number(frame, 17) + names(frame, 21, frame.length());
            case "ROSTER" -> names(frame, 17, frame.length());
            case "INQUIRY" -> run(frame, 23);
            case "ADDBA" -> frame.readByte(25) == 0 ? " request" + number(frame, 31) : " response";
            case "BAR" -> number(frame, 18);
            case "BA" -> number(frame, 18) + " has" + places(frame, 26, frame.length());
            case "REPAIR" ->
                number(frame, 22) + " row " + frame.readByte(35) + " of"
                        + places(frame, 38, 38 + (frame.readByte(34) + 7) / 8);
            case "CALL" -> callDetails(frame);
            case "ANSWER" -> " lacks " + frame.readByte(18) + " has" + places(frame, 21, frame.length());
            case "CLEAR" -> " for " + frame.readShort(19) + names(frame, 21, frame.length());
            case "RECEIPT" -> number(frame, 17);
            case "CHAIN-RAK" -> chainRakDetails(frame);
            case "CHAIN-ACK" -> frame.length() > 19 ? " hears" + names(frame, 19, frame.length()) : "";
            default -> "";
        };
    }

    private static String rtsDetails(Frame rts) {
        return switch (rts.length()) {
            case 18 -> number(rts, 16);
            case 22 -> " leader" + names(rts, 16, 22);
            case 24 -> number(rts, 16) + " leader" + names(rts, 18, 24);
            case 26 -> run(rts, 22);
            default -> "";
        };
    }

    private static String chainRakDetails(Frame rak) {
        int acknowledged = 25 + Address.BYTES * rak.readByte(24);
        return number(rak, 17)
                + names(rak, 25, acknowledged)
                + (rak.readByte(23) == 0 ? "" : ", asks for reports")
                + (rak.length() > acknowledged ? ", acknowledges" + names(rak, acknowledged, rak.length()) : "");
    }

    private static String callDetails(Frame call) {
        int members = 24 + (call.readByte(23) + 7) / 8;
        return number(call, 19) + places(call, 24, members) + names(call, members, call.length());
    }

    /** A bitmap, such as " {0, 2}". */
    private static String places(Frame frame, int from, int to) {
        return " " + BitSet.valueOf(Arrays.copyOfRange(frame.bytes(), from, to));
    }

    private static String run(Frame frame, int at) {
        return number(frame, at) + " to" + number(frame, at + 2);
    }

    private static String number(Frame frame, int at) {
        int control = frame.readShort(at);
        return (control & 15) == 15 ? "" : " #" + (control >> 4);
    }

    private static String names(Frame frame, int from, int to) {
        return IntStream.range(0, (to - from) / Address.BYTES)
                .mapToObj(index -> " " + nameOf(Address.read(frame.bytes(), from + index * Address.BYTES)))
                .collect(Collectors.joining());
    }
}

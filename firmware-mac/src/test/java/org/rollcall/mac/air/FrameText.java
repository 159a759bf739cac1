package org.rollcall.mac.air;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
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
            entry(CodePoints.CONTROL_SLOT_CALL, "CALL"),
            entry(CodePoints.CONTROL_UNIT_CALL, "UNIT-CALL"),
            entry(CodePoints.CONTROL_SLOT_ANSWER, "ANSWER"),
            entry(CodePoints.CONTROL_CLEAR, "CLEAR"),
            entry(CodePoints.CONTROL_RESERVE, "RESERVE"));

    private static final Map<Integer, String> ACTIONS = Map.of(
            CodePoints.ACTION_SEQUENCE_RESET,
            "RESET",
            CodePoints.ACTION_JOIN,
            "JOIN",
            CodePoints.ACTION_LEAVE,
            "LEAVE",
            CodePoints.ACTION_APPOINT,
            "APPOINT",
            CodePoints.ACTION_ELECTION,
            "ELECTION",
            CodePoints.ACTION_POLL_REQUEST,
            "POLL-REQUEST",
            CodePoints.ACTION_LATE_CALL,
            "LATE-CALL",
            CodePoints.ACTION_REPORT,
            "REPORT",
            CodePoints.ACTION_GROUPS,
            "GROUPS");

    private static final int CONTENTION_FREE = 0x8000;
    private static final int BLOCK_ACK_CATEGORY = 3;

    private FrameText() {}

    static String of(Frame frame) {
        String kind = kindOf(frame);
        String duration = frame.duration() == CONTENTION_FREE ? "" : " " + frame.duration();
        return kind + ">" + nameOf(frame.receiver()) + duration + details(kind, frame) + relayDetails(frame);
    }

    /** An aggregate, as the numbers of its subframes. A repeat has an r. */
    static String of(List<Frame> subframes) {
        Frame first = subframes.get(0);
        return "A-MPDU>" + nameOf(first.receiver()) + " " + first.duration()
                + subframes.stream()
                        .map(frame -> number(frame, 22) + (frame.hasFlag(Frame.RETRY) ? "r" : ""))
                        .collect(Collectors.joining());
    }

    static String kindOf(Frame frame) {
        return switch (frame.kind()) {
            case CodePoints.CODED_CONTROL -> CONTROLS.getOrDefault(frame.readByte(10), "CONTROL");
            case FrameKind.ACTION ->
                frame.readByte(24) == BLOCK_ACK_CATEGORY
                        ? (frame.readByte(25) == 2 ? "DELBA" : "ADDBA")
                        : ACTIONS.getOrDefault(frame.readByte(28), "ACTION");
            case FrameKind.DATA ->
                frame.receiver() == CodePoints.SYMBOL_CONCEALMENT
                        ? "REPAIR"
                        : frame.receiver() == CodePoints.PIECE_CONCEALMENT ? "PIECE" : "DATA";
            case FrameKind.TRIGGER -> "MU-BAR";
            case FrameKind.QOS_DATA -> frame.readByte(24) >= 0x80 ? "A-MSDU" : "QOS";
            case FrameKind.AUTHENTICATION -> "AUTH";
            case FrameKind.ASSOCIATION_REQUEST -> "ASSOCIATE";
            case FrameKind.REASSOCIATION_REQUEST -> "REASSOCIATE";
            case FrameKind.ASSOCIATION_RESPONSE, FrameKind.REASSOCIATION_RESPONSE -> "RESPONSE";
            case FrameKind.DEAUTHENTICATION -> "DEAUTH";
            case FrameKind.DISASSOCIATION -> "DISASSOC";
            case FrameKind.BLOCK_ACK_REQUEST -> "BAR";
            case FrameKind.BLOCK_ACK -> "BA";
            default -> KINDS.getOrDefault(frame.kind(), "KIND-" + Integer.toHexString(frame.kind()));
        };
    }

    /** Stations are a to z, and groups G, H and so on. */
    static String nameOf(long address) {
        if (address == CodePoints.CONCEALMENT
                || address == CodePoints.SYMBOL_CONCEALMENT
                || address == CodePoints.PIECE_CONCEALMENT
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
            case "QOS" ->
                " tid " + (frame.readByte(24) & 15) + number(frame, 22) + (frame.hasFlag(Frame.RETRY) ? " retry" : "");
            case "DELBA" -> " reason " + frame.readShort(28);
            case "AUTH" -> " step " + frame.readShort(26) + " status " + frame.readShort(28);
            case "RESPONSE" -> " status " + frame.readShort(26) + " id " + (frame.readShort(28) & 0x3FFF);
            case "REASSOCIATE" -> " after" + names(frame, 28, 34);
            case "DEAUTH", "DISASSOC" -> " reason " + frame.readShort(24);
            case "RTS" -> rtsDetails(frame);
            case "CTS" -> frame.length() == 12 ? " wants" + number(frame, 10) : "";
            case "NULL" -> frame.hasFlag(Frame.MORE_DATA) ? " more" : "";
            case "POLL", "LIST-RTS", "ORDER" -> number(frame, 17) + names(frame, 21, frame.length());
            case "ROSTER" -> names(frame, 17, frame.length());
            case "INQUIRY" -> run(frame, 23);
            case "ADDBA" ->
                frame.readByte(25) == 0
                        ? " request" + number(frame, 31)
                        : frame.readShort(27) == 0 ? " response" : " declined";
            case "BAR" -> number(frame, 18);
            case "BA" ->
                number(frame, 18) + " has" + places(frame, (frame.readByte(16) & 0x1E) == 4 ? 20 : 26, frame.length());
            case "PIECE" -> pieceDetails(frame);
            case "REPAIR" -> repairDetails(frame);
            case "CALL" -> callDetails(frame, 20, members -> names(frame, members, frame.length()));
            case "LATE-CALL" -> callDetails(frame, 34, tags -> tags(frame, tags));
            case "ANSWER" -> findings(frame, 21, frame.length());
            case "REPORT" -> reportDetails(frame);
            case "CLEAR" -> " for " + frame.readShort(19) + names(frame, 21, frame.length());
            case "RECEIPT" -> number(frame, 17);
            case "CHAIN-RAK" -> chainRakDetails(frame);
            case "CHAIN-ACK" -> frame.length() > 19 ? " hears" + names(frame, 19, frame.length()) : "";
            default -> "";
        };
    }

    private static String relayDetails(Frame frame) {
        if (frame.kind() != FrameKind.DATA || !frame.hasFlag(Frame.TO_DS | Frame.FROM_DS)) {
            return "";
        }
        return (frame.hasFlag(Frame.TO_DS) ? " for " : " from ") + nameOf(frame.address3());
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

    private static String pieceDetails(Frame piece) {
        int flags = piece.readByte(35);
        return " for " + nameOf(piece.address3()) + " #" + piece.readInt(31)
                + ((flags & 1) == 0 ? "" : " continues")
                + ((flags & 2) == 0 ? "" : " continued")
                + ((flags & 4) == 0 ? "" : " plain");
    }

    private static String repairDetails(Frame repair) {
        int flags = repair.readByte(35);
        return " #" + repair.readInt(31) + " row " + repair.readByte(37) + " of"
                + live(repair, (flags & 4) == 0 ? 40 : 42, repair.readByte(36), (flags & 8) != 0);
    }

    /** Each window's first position and live places, and then who is listed from the offset after them. */
    private static String callDetails(Frame call, int question, IntFunction<String> listed) {
        StringBuilder text = new StringBuilder();
        int at = question + 15;
        for (int left = call.readByte(question + 14); left > 0; left--) {
            boolean hasBitmap = call.readShort(at) >= 0x8000;
            int span = call.readByte(at + 2);
            text.append(" #").append(call.readInt(question + 10) + (call.readShort(at) & 0x7FFF));
            text.append(live(call, at + 3, span, hasBitmap));
            at += 3 + (hasBitmap ? (span + 7) / 8 : 0);
        }
        return text + listed.apply(at);
    }

    private static String reportDetails(Frame report) {
        StringBuilder text = new StringBuilder();
        for (int at = 29; at + 9 <= report.length(); at += 9 + report.readByte(at + 8)) {
            text.append(at == 29 ? " to " : ", to ").append(nameOfTag(report.readShort(at)));
            text.append(findings(report, at + 9, at + 9 + report.readByte(at + 8)));
        }
        return text.toString();
    }

    /** The first window's lack. Only the call tells where the other lacks end and the bitmaps begin, so they stay in hex. */
    private static String findings(Frame frame, int from, int to) {
        return " lacks " + frame.readByte(from + 4)
                + (to > from + 5 ? " then " + HexFormat.of().formatHex(frame.bytes(), from + 5, to) : "");
    }

    private static String tags(Frame call, int from) {
        return IntStream.range(0, (call.length() - from) / 2)
                .mapToObj(index -> " " + nameOfTag(call.readShort(from + 2 * index)))
                .collect(Collectors.joining());
    }

    /** The stations of tests differ only in their last two bytes. */
    private static String nameOfTag(int tag) {
        return nameOf(Bench.A >> 16 << 16 | ((tag ^ Bench.A >> 16 ^ Bench.A >> 32) & 0xFFFF));
    }

    private static String live(Frame frame, int at, int span, boolean hasBitmap) {
        BitSet all = new BitSet();
        all.set(0, span);
        return hasBitmap ? places(frame, at, at + (span + 7) / 8) : " " + all;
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

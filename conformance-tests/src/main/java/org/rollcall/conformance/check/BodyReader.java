package org.rollcall.conformance.check;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.check.RollcallBody.Answer;
import org.rollcall.conformance.check.RollcallBody.Call;
import org.rollcall.conformance.check.RollcallBody.Piece;
import org.rollcall.conformance.check.RollcallBody.Repair;
import org.rollcall.conformance.check.RollcallBody.Report;
import org.rollcall.conformance.check.RollcallBody.Stream;

/** Reads the body of one frame of {@code rollcall} as the manual lays it out, and refuses what the manual does not allow. */
final class BodyReader {
    static final int MOST_SPAN = 128;

    /** A member's status, before its lacks. */
    static final int STATUS_BYTES = 4;

    private static final int MOST_WINDOWS = 8;
    private static final int MOST_COPIES = 3;
    private static final int REACH = 1024;
    private static final int MOST_MESSAGE_BYTES = 2304;
    private static final int SOURCE_BYTES = 6;
    private static final long TIME_UNIT_NANOS = 131_072;

    private static final int CONTROL_BODY = 17;
    private static final int ACTION_PREFIX_BYTES = 5;
    private static final int LABEL_FLAGS = 11;
    private static final int LATE_CALL_HORIZON = 18;
    private static final int HAS_HORIZON = 4;
    private static final int HAS_LIVE = 8;

    /** Its message says what was expected, and what was found. */
    static final class MalformedException extends Exception {
        private static final long serialVersionUID = 1;

        private MalformedException(String expected, Object found) {
            super("expected " + expected + "; found " + found, null, false, false);
        }
    }

    private final ObservedFrame frame;
    private final ByteBuffer in;

    private BodyReader(ObservedFrame frame) {
        this.frame = frame;
        in = ByteBuffer.wrap(frame.bytes).order(ByteOrder.LITTLE_ENDIAN).position(frame.headerBytes());
    }

    /** Null if it is no frame of {@code rollcall} with a body to read. */
    static @Nullable RollcallBody read(ObservedFrame frame) throws MalformedException {
        try {
            return new BodyReader(frame).body();
        } catch (BufferUnderflowException e) {
            throw new MalformedException(
                    "whole fields", "the frame's end inside one, after " + frame.bytes.length + " bytes");
        }
    }

    /** Whether it is a repair or a late call that says that it has no horizon. */
    static boolean lacksHorizon(ObservedFrame frame) {
        int body = frame.headerBytes();
        if (frame.actionCode() == ObservedFrame.LATE_CALL) {
            return frame.bytes.length >= body + LATE_CALL_HORIZON + 2
                    && frame.word(body + LATE_CALL_HORIZON) == RollcallBody.NO_HORIZON;
        }
        return frame.isRepair()
                && !frame.isFirstReleaseRepair()
                && frame.bytes.length > body + LABEL_FLAGS
                && (frame.bytes[body + LABEL_FLAGS] & HAS_HORIZON) == 0;
    }

    static int bitmapBytes(int span) {
        return (span + 7) / 8;
    }

    private @Nullable RollcallBody body() throws MalformedException {
        if (frame.isPiece()) {
            return new Piece(label(), in.getInt(), within(0, 7, octet(), "flags"), message());
        }
        if (frame.isRepair()) {
            return frame.isFirstReleaseRepair() ? firstReleaseRepair() : repair();
        }
        if (frame.controlCode() == ObservedFrame.SLOT_CALL || frame.controlCode() == ObservedFrame.UNIT_CALL) {
            bytes(CONTROL_BODY + 2 - in.position());
            return call(octet());
        }
        if (frame.controlCode() == ObservedFrame.SLOT_ANSWER) {
            bytes(CONTROL_BODY - in.position());
            int token = in.getChar();
            bytes(2);
            return new Answer(RollcallBody.tagOf(frame.receiver()), token, 0, findings(in.remaining()));
        }
        if (frame.actionCode() == ObservedFrame.LATE_CALL) {
            bytes(ACTION_PREFIX_BYTES + 4);
            within(1, MOST_COPIES, octet(), "a number of copies");
            return call(-1);
        }
        return frame.actionCode() == ObservedFrame.REPORT ? report() : null;
    }

    /** As far as the life. */
    private Stream label() throws MalformedException {
        String llc = HexFormat.ofDelimiter(" ").formatHex(bytes(3));
        if (!llc.equals("5c 5c 03")) {
            throw new MalformedException("the LLC header 5c 5c 03", llc);
        }
        return new Stream(frame.sender, frame.address(16), in.getInt());
    }

    private Repair repair() throws MalformedException {
        Stream stream = label();
        int first = in.getInt();
        int flags = within(0, 15, octet(), "flags");
        int span = span();
        int row = octet();
        int codedLength = in.getChar();
        int horizon = (flags & HAS_HORIZON) == 0 ? RollcallBody.NO_HORIZON : in.getChar();
        BitSet live = live(span, (flags & HAS_LIVE) != 0);
        if (row < MOST_SPAN && !live.get(row)) {
            throw new MalformedException("a repeat of a live place", "place " + row);
        }
        return new Repair(stream, first, live, row, codedLength, horizon, message());
    }

    /** It begins with LLC and SNAP. */
    private Repair firstReleaseRepair() throws MalformedException {
        bytes(8);
        int horizon = in.getChar();
        int span = span();
        int row = octet();
        int codedLength = in.getChar();
        Stream stream = new Stream(frame.sender, frame.address(16), 0);
        return new Repair(stream, frame.sequenceControl() >> 4, live(span, true), row, codedLength, horizon, message());
    }

    private Call call(int room) throws MalformedException {
        int number = in.getInt();
        Stream stream = new Stream(frame.sender, frame.receiver(), in.getInt());
        bytes(2);
        int floor = in.getInt();
        List<Integer> spans = new ArrayList<>();
        int used = 0;
        for (int left = within(1, MOST_WINDOWS, octet(), "a number of windows"); left > 0; left--) {
            int field = in.getChar();
            int span = span();
            used = within(used, REACH - span, field & 0x7FFF, "a window's distance") + span;
            live(span, field >= 0x8000);
            spans.add(span);
        }
        if (room >= 0) {
            within(STATUS_BYTES + spans.size(), 0xFF, room, "room");
        }
        List<Long> listed = new ArrayList<>();
        while (in.hasRemaining()) {
            listed.add(room < 0 ? in.getChar() : address());
        }
        return new Call(stream, number, floor, spans, room, listed);
    }

    private Report report() throws MalformedException {
        bytes(ACTION_PREFIX_BYTES);
        List<Answer> entries = new ArrayList<>();
        while (in.hasRemaining()) {
            entries.add(new Answer(in.getChar(), in.getInt(), in.getChar() * TIME_UNIT_NANOS, findings(octet())));
        }
        return new Report(entries);
    }

    private byte[] findings(int length) throws MalformedException {
        return bytes(within(STATUS_BYTES + 1, 0xFF, length, "a length of findings"));
    }

    private int span() throws MalformedException {
        return within(1, MOST_SPAN, octet(), "a span");
    }

    private BitSet live(int span, boolean hasBitmap) {
        if (hasBitmap) {
            return BitSet.valueOf(bytes(bitmapBytes(span))).get(0, span);
        }
        BitSet all = new BitSet();
        all.set(0, span);
        return all;
    }

    private byte[] message() throws MalformedException {
        return bytes(within(
                0, MOST_MESSAGE_BYTES + (frame.isFromDs() ? SOURCE_BYTES : 0), in.remaining(), "a length of data"));
    }

    private long address() {
        bytes(6);
        return frame.address(in.position() - 6);
    }

    private int octet() {
        return in.get() & 0xFF;
    }

    private byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        in.get(bytes);
        return bytes;
    }

    private static int within(int least, int most, int value, String what) throws MalformedException {
        if (value < least || value > most) {
            throw new MalformedException(what + " of " + least + " to " + most, value);
        }
        return value;
    }
}

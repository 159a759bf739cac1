package org.rollcall.mac.multicast.rollcall.frames;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.PacketListener;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.receive.Inflow;
import org.rollcall.mac.multicast.rollcall.receive.RepairReceiver;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Calls;
import org.rollcall.mac.multicast.rollcall.repair.Lack;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;

/**
 * What both kinds of answer say: the member's {@link Status}, a lack for each window of the call, and then a bitmap of the
 * messages that it has for each window that lacks any, as long as they fit.
 */
public final class Findings {
    private static final int WINDOW = 0;
    private static final int DECODERS = 1;
    private static final int LOSS = 2;
    private static final int RSSI = 3;
    private static final int LACKS = 4;

    /** In the byte that has the window less one. */
    private static final int IN_ORDER = 0x80;

    private final Bitmap received = new Bitmap();
    private final Status heard = new Status();

    public Findings() {}

    /** The length with no bitmap. */
    public static int briefBytes(int windows) {
        return LACKS + windows;
    }

    /** The length with every bitmap. */
    public static int fullBytes(Call call) {
        int bytes = briefBytes(call.size());
        for (int index = 0; index < call.size(); index++) {
            bytes += Bitmap.bytesFor(call.span(index));
        }
        return bytes;
    }

    /** The longest that any can be. */
    public static int mostBytes(int windows) {
        return briefBytes(windows) + windows * Bitmap.bytesFor(Bitmap.SIZE);
    }

    /** Lengthens a frame by a member's findings, up to a length that leaves room for the brief ones. */
    public void append(
            Frame into, int mostLength, Question question, RepairReceiver receiver, Status own, int rssiCentiDbm) {
        Inflow inflow = requireNonNull(question.inflow());
        int start = into.length();
        into.writeByte(start + WINDOW, (own.window - 1) | (own.isInOrder ? IN_ORDER : 0));
        into.writeByte(start + DECODERS, Math.min(own.decoders, 0xFF));
        into.writeByte(start + LOSS, inflow.loss());
        into.writeByte(
                start + RSSI,
                rssiCentiDbm == PacketListener.NO_RSSI ? 0 : Math.max(-128, Math.min(127, rssiCentiDbm / 100)));
        int at = start + briefBytes(question.count());
        boolean hasRoom = true;
        for (int index = 0; index < question.count(); index++) {
            int span = question.span(index);
            int lack = receiver.report(inflow, question.first(index), span, received);
            into.writeByte(start + LACKS + index, lack);
            if (lack != Lack.NOTHING) {
                hasRoom &= at + Bitmap.bytesFor(span) <= mostLength;
                at = received.write(into.bytes(), at, hasRoom ? span : 0);
            }
        }
        into.setLength(at);
    }

    /** Gives a sender the findings between two offsets. Returns the member, or null if they are not whole or it is unknown. */
    public @Nullable Recipient take(Frame frame, int start, int end, long address, Call call, Calls calls) {
        int at = start + briefBytes(call.size());
        if (at > end) {
            return null;
        }
        heard.window = (frame.readByte(start + WINDOW) & ~IN_ORDER) + 1;
        heard.isInOrder = (frame.readByte(start + WINDOW) & IN_ORDER) != 0;
        heard.decoders = frame.readByte(start + DECODERS);
        heard.loss = frame.readByte(start + LOSS);
        heard.rssiDbm = (byte) frame.readByte(start + RSSI);
        Recipient member = calls.onAnswer(address, heard);
        for (int index = 0; member != null && index < call.size(); index++) {
            int lack = frame.readByte(start + LACKS + index);
            Bitmap bitmap = null;
            if (lack != Lack.NOTHING) {
                int span = call.span(index);
                bitmap = at + Bitmap.bytesFor(span) <= end ? received.read(frame.bytes(), at, span) : null;
                at += Bitmap.bytesFor(span);
            }
            calls.onFinding(call, index, member, lack, bitmap);
        }
        return member;
    }
}

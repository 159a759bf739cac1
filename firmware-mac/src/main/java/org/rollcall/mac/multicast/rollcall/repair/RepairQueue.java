package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.erasure.Encoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.erasure.Symbol;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/** The repairs that are due in a window: plain repeats first, and then coded ones. */
public final class RepairQueue {
    private final Window window;
    private final Encoder encoder;
    private final Repair repair = new Repair();
    private final Bitmap repeats = new Bitmap();
    private final Bitmap scratch = new Bitmap();

    // Two symbols, so that the next can be encoded while the last is being sent.
    private Symbol last;
    private Symbol next;

    /** The places that {@link #next} covers; none if it is not ready. */
    private final Bitmap encoded = new Bitmap();

    private int codedDue;
    private int codedTaken;
    private int taken;

    public RepairQueue(Window window, ErasureCode code, int maxMessageBytes) {
        this.window = window;
        encoder = code.newEncoder(window.capacity());
        last = new Symbol(maxMessageBytes);
        next = new Symbol(maxMessageBytes);
    }

    /** The live places that are to be repeated as they are. */
    public Bitmap repeatsDue() {
        return repeats.retainAll(window.live());
    }

    /** How many are due of both kinds, at the most: a repeat may count until {@link #repeatsDue} finds its message ended. */
    public int mostDue() {
        return codedDue > 0 || repeats.intersects(window.live()) ? codedDue + repeats.count() : 0;
    }

    public int codedDue() {
        return codedDue;
    }

    /** A coded symbol is as long as the longest live message. */
    public int codedBytes() {
        Bitmap live = window.live();
        int longest = 0;
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            longest = Math.max(longest, window.get(place).length());
        }
        return longest;
    }

    /** Encodes the next coded repair ahead of {@link #take}, if one is due and is not ready for the live messages. */
    public void prepare() {
        Bitmap live = window.live();
        if (codedDue == 0
                || (!encoded.isEmpty() && scratch.copy(encoded).removeAll(live).isEmpty())) {
            return;
        }
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            Message message = window.get(place);
            encoder.add(nextRow(), place, message.payload(), message.length());
        }
        encoder.writeTo(next);
        encoded.copy(live);
    }

    /** Takes the next repair, of which one must be due. It is valid until the next is taken. */
    public Repair take() {
        taken++;
        int place = repeatsDue().next(0);
        if (place != Bitmap.NONE) {
            repeats.remove(place);
            Message message = window.get(place);
            return repair.set(place, message.length(), message.payload(), message.length());
        }
        prepare();
        Symbol ready = next;
        next = last;
        last = ready;
        encoded.clear();
        repair.set(nextRow(), ready.codedLength(), ready.bytes(), ready.length());
        codedDue--;
        codedTaken++;
        return repair;
    }

    void beginWindow() {
        repeats.clear();
        encoded.clear();
        codedDue = 0;
        codedTaken = 0;
        taken = 0;
    }

    /** In this window, of either kind. */
    int taken() {
        return taken;
    }

    void setCodedDue(int count) {
        codedDue = count;
    }

    void repeat(Bitmap places) {
        repeats.addAll(places);
    }

    private int nextRow() {
        return ErasureCode.FIRST_CODED_ROW + codedTaken % ErasureCode.CODED_ROWS;
    }
}

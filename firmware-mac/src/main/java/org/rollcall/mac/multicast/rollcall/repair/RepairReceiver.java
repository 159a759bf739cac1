package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.window.Bitmap;

/**
 * Hands up first copies, and rebuilds the rest from repairs. For each thing that it hears, the framing first finds
 * {@link #windowOf} its sender. Before {@link #onRepair} or {@link #lack} it calls {@link #turnTo} too.
 */
public final class RepairReceiver {
    /** In the place of a lack: coded repairs are of no use to this member. It is above any true lack. */
    public static final int CANNOT_DECODE = 255;

    private final ReceiveWindows windows;
    private final Delivery delivery;
    private final boolean inOrder;

    // Of the window that was last turned to.
    private final Bitmap live = new Bitmap();
    private final Bitmap missing = new Bitmap();

    /** When the first copy, repair or call in hand was heard. */
    private long heardNanos;

    public RepairReceiver(ReceiveWindows windows, Delivery delivery, boolean inOrder) {
        this.windows = windows;
        this.delivery = delivery;
        this.inOrder = inOrder;
    }

    public ReceiveWindow windowOf(long sender, long group, long nowNanos) {
        return windows.of(sender, group, nowNanos);
    }

    public void onFirstCopy(ReceiveWindow window, int number, byte[] bytes, int offset, int length, long heardNanos) {
        this.heardNanos = heardNanos;
        int place = window.admit(number);
        Decoder decoder = windows.decoderFor(window);
        if (decoder != null && decoder.fits(length)) {
            decoder.addMessage(place, bytes, offset, length);
            window.mark(place, heardNanos);
        }
        if (!inOrder || window.isTooShort || window.isNext(number)) {
            handUp(window, place, bytes, offset, length);
        }
    }

    /**
     * Takes in the sender's window as a repair or a call describes it, and hands up what no longer waits for a gap.
     *
     * @param horizonNanos what was heard before this time is forgotten, as being of another life or lap
     * @return false if the window spans more than this member can follow, and the repair or call must be ignored
     */
    public boolean turnTo(
            ReceiveWindow window, int first, int span, Bitmap livePlaces, long horizonNanos, long heardNanos) {
        window.isTooShort = span > window.capacity();
        if (window.isTooShort) {
            return false;
        }
        this.heardNanos = heardNanos;
        live.copy(livePlaces);
        window.align(first, span, horizonNanos, heardNanos);
        handUpKnown(window);
        return true;
    }

    /** Returns false for a duplicate: a repair that came when nothing was missing. */
    public boolean onRepair(ReceiveWindow window, int row, int codedLength, byte[] bytes, int offset, int length) {
        if (missing.isEmpty()) {
            return false;
        }
        Decoder decoder = windows.decoderFor(window);
        if (decoder != null && decoder.fits(length)) {
            decoder.addSymbol(row, live, codedLength, bytes, offset, length);
            Bitmap known = decoder.known();
            for (int place = known.next(0); place != Bitmap.NONE; place = known.next(place + 1)) {
                window.mark(place, heardNanos);
            }
        } else {
            window.droppedRepair = true;
            if (row < ErasureCode.FIRST_CODED_ROW && missing.has(row) && (!inOrder || row == missing.next(0))) {
                handUp(window, row, bytes, offset, length);
            }
        }
        handUpKnown(window);
        return true;
    }

    /** How many more coded repairs this member needs, or {@link #CANNOT_DECODE}. */
    public int lack(ReceiveWindow window) {
        if (missing.isEmpty()) {
            return 0;
        }
        Decoder decoder = windows.decoderFor(window);
        int lack = decoder == null || window.droppedRepair ? CANNOT_DECODE : decoder.lack(live);
        return lack > missing.count() ? CANNOT_DECODE : lack;
    }

    /** Hands up what the decoder has of the live messages, and leaves the rest in {@link #missing}. */
    private void handUpKnown(ReceiveWindow window) {
        missing.copy(live).removeAll(window.handedUp());
        Decoder decoder = window.decoder;
        if (decoder != null && missing.intersects(decoder.known())) {
            for (int place = missing.next(0); place != Bitmap.NONE; place = missing.next(place + 1)) {
                if (decoder.known().has(place)) {
                    missing.remove(place);
                    handUp(
                            window,
                            place,
                            decoder.message(place).bytes(),
                            0,
                            decoder.message(place).length());
                } else if (inOrder) {
                    break;
                }
            }
        }
        window.onMissing(missing);
    }

    private void handUp(ReceiveWindow window, int place, byte[] bytes, int offset, int length) {
        window.onHandedUp(place, heardNanos);
        delivery.deliver(window.sender, window.group, bytes, offset, length);
    }
}

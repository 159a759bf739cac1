package org.rollcall.mac.multicast.rollcall.repair;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.erasure.Encoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.erasure.Symbol;
import org.rollcall.mac.window.Bitmap;

/** Makes the repairs of all windows, one at a time. */
public final class RepairEncoder {
    private final Encoder encoder;
    private final Repair repair = new Repair();
    private final Bitmap covered = new Bitmap();

    // Two symbols, so that the next can be encoded while the last is being sent.
    private Symbol last;
    private Symbol next;

    // What the next symbol was made of, if it is ready.
    private @Nullable Flight encodedFlight;
    private final Bitmap encodedPlaces = new Bitmap();
    private int encodedSerial;
    private int encodedRow;

    RepairEncoder(ErasureCode code, int places, int symbolBytes) {
        encoder = code.newEncoder(places);
        last = new Symbol(symbolBytes);
        next = new Symbol(symbolBytes);
    }

    /** Encodes a window's next coded repair ahead of {@link #take}, if one is due and is not ready. */
    public void prepare(Flight flight) {
        if (flight.repairs().codedDue() == 0) {
            return;
        }
        int row = ErasureCode.FIRST_CODED_ROW + flight.repairs().codedTaken() % ErasureCode.CODED_ROWS;
        flight.covered(covered);
        if (covered.count() == 1
                || (encodedFlight == flight
                        && encodedSerial == flight.serial
                        && encodedRow == row
                        && encodedPlaces.isSameAs(covered))) {
            return;
        }
        for (int place = covered.next(0); place != Bitmap.NONE; place = covered.next(place + 1)) {
            int field = flight.lengthField(place);
            encoder.add(row, place, flight.payload(place), flight.offset(place), Pieces.length(field), field);
        }
        encoder.writeTo(next);
        encodedFlight = flight;
        encodedSerial = flight.serial;
        encodedRow = row;
        encodedPlaces.copy(covered);
    }

    /** Takes a window's next repair, of which one must be due. It is valid until the next is taken. */
    Repair take(Flight flight, boolean isOldest) {
        if (flight.repairs().repeatsDue().isEmpty()) {
            prepare(flight);
        }
        flight.covered(repair.live);
        repair.span = flight.coveredSpan();
        repair.isClosed =
                flight.window().isClosed() && repair.span == flight.window().span();
        repair.isOldest = isOldest;
        int place = flight.repairs().take();
        // A sum of one message is of no more use than the message, which needs no decoder.
        place = place == Bitmap.NONE && repair.live.count() == 1 ? repair.live.next(0) : place;
        if (place != Bitmap.NONE) {
            int field = flight.lengthField(place);
            return set(place, field, flight.payload(place), flight.offset(place), Pieces.length(field));
        }
        Symbol ready = next;
        next = last;
        last = ready;
        encodedFlight = null;
        return set(encodedRow, ready.codedLength(), ready.bytes(), 0, ready.length());
    }

    private Repair set(int row, int codedLength, byte[] bytes, int offset, int length) {
        repair.row = row;
        repair.codedLength = codedLength;
        repair.bytes = bytes;
        repair.offset = offset;
        repair.length = length;
        return repair;
    }
}

package org.rollcall.mac.multicast.rollcall.receive;

import static java.util.Objects.requireNonNull;

import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.erasure.Symbol;
import org.rollcall.mac.multicast.rollcall.repair.Lack;
import org.rollcall.mac.multicast.rollcall.repair.Pieces;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.protocol.Delivery;
import org.rollcall.mac.window.Bitmap;

/** Hands up first copies, joins pieces, and rebuilds the rest from repairs. Frames may come late, twice or out of order. */
public final class RepairReceiver {
    private final Decoder decoder;
    private final Delivery delivery;
    private final boolean inOrder;
    private final byte[] joined;
    private final Bitmap live = new Bitmap();
    private final Bitmap scratch = new Bitmap();

    // Buffers that a floor has passed. It may come in a call, so they are freed only when the next piece or repair
    // comes.
    private int passedStream;
    private int passedFrom;
    private int passedTo;

    /** {@code joinedBytes} is the length of the longest message that may come in pieces, or 0 if none can. */
    public RepairReceiver(Decoder decoder, Delivery delivery, boolean inOrder, int joinedBytes) {
        this.decoder = decoder;
        this.delivery = delivery;
        this.inOrder = inOrder;
        joined = new byte[joinedBytes];
    }

    /** Takes a first copy or a repeat, whose position the stream has reached. Returns false for a duplicate. */
    public boolean onPiece(Inflow inflow, int position, int lengthField, byte[] bytes, int offset) {
        freePassed();
        if (!inflow.remembers(position) || inflow.isHandedUp(position)) {
            return false;
        }
        int length = lengthField & Symbol.LENGTH_BITS;
        boolean isWhole = (lengthField & (Pieces.CONTINUES | Pieces.CONTINUED)) == 0;
        boolean isPlain = (lengthField & Pieces.PLAIN) != 0;
        if (decoder.fits(length) && (isPlain ? !isWhole : !isTooEarly(inflow, position, 1))) {
            decoder.addMessage(inflow.index, position, lengthField, bytes, offset);
        }
        if (isWhole && (isPlain || isTurnOf(inflow, position))) {
            inflow.onHandedUp(position);
            delivery.deliverWithSource(inflow.sender, inflow.destination, bytes, offset, length);
        } else if (isPlain || !inOrder) {
            handUpHeld(inflow, position);
        }
        handUpInOrder(inflow);
        return true;
    }

    /** Takes a repair for the window at {@code first}. Returns false for one that came when nothing was missing. */
    public boolean onRepair(Inflow inflow, int first, Repair repair) {
        if (!inflow.remembers(first)) {
            return false;
        }
        inflow.onLive(first, repair.span, repair.live);
        if (repair.isOldest) {
            onFloor(inflow, first);
        }
        freePassed();
        boolean isWanted = isMissingAny(inflow, first, repair);
        if (isWanted) {
            if (repair.row >= ErasureCode.FIRST_CODED_ROW) {
                addSymbol(inflow, first, repair);
            } else if (repair.live.has(repair.row) && (repair.codedLength & Symbol.LENGTH_BITS) == repair.length) {
                onPiece(inflow, first + repair.row, repair.codedLength, repair.bytes, repair.offset);
            }
            solve(inflow, first, repair.span);
        }
        if (repair.isClosed && !isMissingAny(inflow, first, repair)) {
            decoder.forget(inflow.index, first, first + repair.span);
        }
        return isWanted;
    }

    /** A repair or a call has said which messages of a window are live. The stream must have reached its end. */
    public void onWindow(Inflow inflow, int first, int span, Bitmap livePlaces) {

        if (inflow.remembers(first)) {
            inflow.onLive(first, span, livePlaces);
        }
    }

    /** The sender has ended every message below this position, which is the first of a window. */
    public void onFloor(Inflow inflow, int floor) {
        if (!inflow.remembers(floor)) {
            return;
        }
        for (int position = inflow.turn(); inOrder && position - floor < 0; position++) {
            handUpHeld(inflow, position);
        }
        if (floor - inflow.floor > 0) {
            if (passedStream != inflow.index || passedTo != inflow.floor) {
                freePassed();
                passedStream = inflow.index;
                passedFrom = inflow.floor;
            }
            passedTo = floor;
            inflow.floor = floor;
        }
        // In order, the answer depends on whether the decoder is full.
        if (inOrder) {
            freePassed();
        }
        inflow.isFloorKnown = true;
        handUpInOrder(inflow);
    }

    /**
     * What this member has of a window.
     *
     * @param received becomes the places whose messages the program above has been given
     * @return how many more coded repairs it needs, or one of {@link Lack}
     */
    public int report(Inflow inflow, int first, int span, Bitmap received) {
        if (!inflow.remembers(first)) {
            received.clear();
            return Lack.CANNOT_DECODE;
        }
        if (!findLive(inflow, first, span, received)) {
            return Lack.NOTHING;
        }
        if ((solve(inflow, first, span) || inOrder) && !findLive(inflow, first, span, received)) {
            return Lack.NOTHING;
        }
        if (isTooEarly(inflow, first, span)) {
            return Lack.ITS_TURN;
        }
        // In order, nothing leaves the buffers before its turn, so in a full decoder each coded repair only pushes
        // another out.
        if ((inOrder && decoder.isFull()) || inflow.hasDroppedRepair || !canDecode(inflow, first, span, live)) {
            return Lack.CANNOT_DECODE;
        }
        int lack = decoder.lack(inflow.index, first, live);
        return lack > 0 ? lack : inOrder ? Lack.ITS_TURN : Lack.CANNOT_DECODE;
    }

    private void freePassed() {
        if (passedFrom != passedTo) {
            decoder.forget(passedStream, passedFrom, passedTo);
            passedFrom = passedTo;
        }
    }

    /** Returns whether any live message is missing. */
    private boolean findLive(Inflow inflow, int first, int span, Bitmap received) {
        inflow.claims(first, span, received);
        return !scratch.copy(inflow.live(first, span, live)).removeAll(received).isEmpty();
    }

    private void addSymbol(Inflow inflow, int first, Repair repair) {
        inflow.hasDroppedRepair = !decoder.fits(repair.length);
        if (!inflow.hasDroppedRepair
                && !isTooEarly(inflow, first, repair.span)
                && canDecode(inflow, first, repair.span, repair.live)) {
            decoder.addSymbol(
                    inflow.index,
                    first,
                    repair.row,
                    repair.live,
                    repair.codedLength,
                    repair.bytes,
                    repair.offset,
                    repair.length);
        }
    }

    /** In order, positions that lie this far past the turn would take the buffers of those that must go up before them. */
    private boolean isTooEarly(Inflow inflow, int first, int count) {
        int ahead = first - inflow.turn();
        return inOrder && inflow.isFloorKnown && ahead > 0 && ahead + count > decoder.capacity();
    }

    /** Whether there is room for these places, and none that was handed up has lost its buffer since. */
    private boolean canDecode(Inflow inflow, int first, int span, Bitmap places) {
        Bitmap gone = inflow.handedUp(first, span, scratch)
                .retainAll(places)
                .removeAll(decoder.messages(inflow.index, first));
        return gone.isEmpty() && (span <= decoder.capacity() || places.count() <= decoder.capacity());
    }

    private boolean isMissingAny(Inflow inflow, int first, Repair repair) {
        return !inflow.handedUp(first, repair.span, scratch)
                .retainAll(repair.live)
                .isSameAs(repair.live);
    }

    /** Returns whether it rebuilt any. */
    private boolean solve(Inflow inflow, int first, int span) {
        Bitmap solved = decoder.solve(inflow.index, first, span);
        boolean hasRebuilt = !solved.isEmpty();
        for (int place = solved.next(0); place != Bitmap.NONE && !inOrder; place = solved.next(place + 1)) {
            handUpHeld(inflow, first + place);
        }
        handUpInOrder(inflow);
        return hasRebuilt;
    }

    private boolean isTurnOf(Inflow inflow, int position) {
        return !inOrder || (inflow.isFloorKnown && position == inflow.turn());
    }

    private void handUpInOrder(Inflow inflow) {
        while (inOrder && inflow.isFloorKnown && inflow.turn() != inflow.end()) {
            int position = inflow.turn();
            if (!inflow.isHandedUp(position) && !handUpHeld(inflow, position) && !inflow.isEnded(position)) {
                return;
            }
            inflow.passTurn();
        }
    }

    /** Hands up the message that has a piece at this position, if the decoder has all of it. Returns whether it did. */
    private boolean handUpHeld(Inflow inflow, int position) {
        int first = endOf(inflow, position, -1, Pieces.CONTINUES);
        int last = endOf(inflow, position, 1, Pieces.CONTINUED);
        if (!isHeld(inflow, first) || !isHeld(inflow, last)) {
            return false;
        }
        Symbol piece = requireNonNull(decoder.message(inflow.index, first));
        int length = first == last ? piece.length() : join(inflow, first, last);
        if (length < 0) {
            return false;
        }
        for (int each = first; each != last + 1; each++) {
            inflow.onHandedUp(each);
        }
        delivery.deliverWithSource(
                inflow.sender, inflow.destination, first == last ? piece.bytes() : joined, 0, length);
        return true;
    }

    /** Steps from piece to piece while they have this flag. Returns the last, or the position of one that is missing. */
    private int endOf(Inflow inflow, int position, int step, int flag) {
        int at = position;
        while (isHeld(inflow, at)
                && (requireNonNull(decoder.message(inflow.index, at)).codedLength() & flag) != 0) {
            at += step;
        }
        return at;
    }

    private boolean isHeld(Inflow inflow, int position) {
        return inflow.remembers(position)
                && !inflow.isHandedUp(position)
                && decoder.message(inflow.index, position) != null;
    }

    /** Returns the message's length, or -1 if it is too long for this station. */
    private int join(Inflow inflow, int first, int last) {
        int length = 0;
        for (int position = first; position != last + 1; position++) {
            Symbol piece = requireNonNull(decoder.message(inflow.index, position));
            if (piece.length() > joined.length - length) {
                return -1;
            }
            System.arraycopy(piece.bytes(), 0, joined, length, piece.length());
            length += piece.length();
        }
        return length;
    }
}

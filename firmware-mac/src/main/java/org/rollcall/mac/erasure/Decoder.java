package org.rollcall.mac.erasure;

import org.rollcall.mac.window.Bitmap;

/**
 * Rebuilds the missing messages of a window from those that came and from coded symbols.
 *
 * <p>It does Gauss-Jordan elimination one symbol at a time, so that no call adds up more than two windows of messages. Each
 * equation waits in the buffer of the missing message that it will become.
 */
public final class Decoder {
    private final Bitmap known = new Bitmap();
    private final GaloisField field;
    private final LinearCombination sum;
    private final Slot[] slots;
    private final Symbol incoming;
    private final Symbol result;
    private final byte[] residue;
    private final Bitmap pivots = new Bitmap();

    /** The places that some equation has named. */
    private final Bitmap involved = new Bitmap();

    private final Bitmap free = new Bitmap();

    /** The slot of place 0. */
    private int rotation;

    private static final class Slot {
        final Symbol symbol;

        /** Of an equation: the factor of each message that is neither known nor a pivot. */
        final byte[] factors;

        Slot(int window, int messageBytes) {
            symbol = new Symbol(messageBytes);
            factors = new byte[window];
        }
    }

    Decoder(GaloisField field, int window, int messageBytes) {
        this.field = field;
        sum = new LinearCombination(field, window + 1);
        slots = new Slot[window];
        for (int place = 0; place < window; place++) {
            slots[place] = new Slot(window, messageBytes);
        }
        incoming = new Symbol(messageBytes);
        result = new Symbol(messageBytes);
        residue = new byte[window];
    }

    /** Whether a message or a symbol of this length may be added. */
    public boolean fits(int bytes) {
        return bytes <= incoming.bytes.length;
    }

    /** The places whose messages it has. The set is the decoder's own: do not change it. */
    public Bitmap known() {
        return known;
    }

    /** The message at a known place. */
    public Symbol message(int place) {
        return slot(place).symbol;
    }

    /** Moves the window on by so many places, and drops the symbols that are unsolved. {@link Bitmap#SIZE} empties it. */
    public void slide(int places) {
        known.shiftDown(places);
        rotation = (rotation + places) % slots.length;
        dropEquations();
    }

    /** Drops the message at a place, and the symbols that are unsolved. */
    public void forget(int place) {
        known.remove(place);
        dropEquations();
    }

    /** Keeps a first copy. It drops the symbols that are unsolved, so give a message that comes later to {@link #addSymbol}. */
    public void addMessage(int place, byte[] bytes, int offset, int length) {
        dropEquations();
        message(place).set(bytes, offset, length, length);
        known.add(place);
    }

    /** How many more coded symbols over these places will yield all their messages. */
    public int lack(Bitmap live) {
        int missing = free.copy(live).removeAll(known).count();
        return missing == 0 || pivots.isEmpty()
                ? missing
                : Math.max(
                        1,
                        Math.min(missing, free.addAll(involved).removeAll(known).count() - pivots.count()));
    }

    /** Takes the symbol of a row, which covers the {@code live} places. What it solves becomes {@link #known}. */
    public void addSymbol(int row, Bitmap live, int codedLength, byte[] bytes, int offset, int length) {
        free.copy(involved.addAll(live)).removeAll(known).removeAll(pivots);
        int pivot = reduce(row, live);
        if (pivot == Bitmap.NONE) {
            return;
        }
        int scale = field.inverse(residue[pivot] & 0xFF);
        incoming.set(bytes, offset, length, codedLength);
        sum.add(scale, incoming);
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            if (!free.has(place)) {
                sum.add(field.times(scale, field.coefficient(row, place)), message(place));
            }
        }
        Slot equation = slot(pivot);
        sum.writeTo(equation.symbol);
        for (int place = 0; place < residue.length; place++) {
            equation.factors[place] = (byte) (place == pivot ? 0 : field.times(scale, residue[place] & 0xFF));
        }
        for (int other = pivots.next(0); other != Bitmap.NONE; other = pivots.next(other + 1)) {
            eliminate(pivot, slot(other));
        }
        pivots.add(pivot);
        collectSolved();
    }

    /** Leaves in the residue what the equations so far do not explain of a row. Returns its first place that is not 0. */
    private int reduce(int row, Bitmap live) {
        for (int place = 0; place < residue.length; place++) {
            residue[place] = (byte) (free.has(place) && live.has(place) ? field.coefficient(row, place) : 0);
        }
        for (int pivot = pivots.next(0); pivot != Bitmap.NONE; pivot = pivots.next(pivot + 1)) {
            addFactors(residue, live.has(pivot) ? field.coefficient(row, pivot) : 0, slot(pivot).factors);
        }
        int place = free.next(0);
        while (place != Bitmap.NONE && residue[place] == 0) {
            place = free.next(place + 1);
        }
        return place;
    }

    private void eliminate(int pivot, Slot equation) {
        int factor = equation.factors[pivot] & 0xFF;
        if (factor != 0) {
            equation.factors[pivot] = 0;
            addFactors(equation.factors, factor, slot(pivot).factors);
            sum.add(1, equation.symbol);
            sum.add(factor, message(pivot));
            sum.writeTo(result);
            equation.symbol.take(result);
        }
    }

    private void addFactors(byte[] to, int factor, byte[] from) {
        for (int place = free.next(0); place != Bitmap.NONE; place = free.next(place + 1)) {
            to[place] ^= (byte) field.times(factor, from[place] & 0xFF);
        }
    }

    private void collectSolved() {
        for (int pivot = pivots.next(0); pivot != Bitmap.NONE; pivot = pivots.next(pivot + 1)) {
            Slot equation = slot(pivot);
            int place = free.next(0);
            while (place != Bitmap.NONE && equation.factors[place] == 0) {
                place = free.next(place + 1);
            }
            if (place != Bitmap.NONE) {
                continue;
            }
            if (equation.symbol.codedLength > equation.symbol.length) {
                // No honest symbols give this.
                dropEquations();
                return;
            }
            equation.symbol.length = equation.symbol.codedLength;
            pivots.remove(pivot);
            known.add(pivot);
        }
    }

    private void dropEquations() {
        pivots.clear();
        involved.clear();
    }

    private Slot slot(int place) {
        return slots[(rotation + place) % slots.length];
    }
}

package org.rollcall.mac.erasure;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.erasure.Buffers.Buffer;
import org.rollcall.mac.window.Bitmap;

/**
 * Rebuilds missing messages from those that came and from coded symbols, in any order, for many windows at once.
 *
 * <p>A message is named by its <i>stream</i>, which is any number, and its <i>position</i> there. A window is named by the
 * position of its place 0, and the windows of a stream must not overlap. All share one pool of buffers, and the oldest
 * buffer is taken when none is free. That costs more symbols, but never gives a wrong message.
 *
 * <p>It does Gaussian elimination one symbol at a time. Each equation waits in the buffer of the message that it will become.
 * A sender may leave a message out of later symbols, and it may then never be known. So an equation that depends on such a
 * message yields its buffer to one that does not.
 */
public final class Decoder {
    private final GaloisField field;
    private final Buffers buffers;
    private final LinearCombination sum;
    private final Symbol incoming;
    private final Symbol result;

    // The factors of the incoming symbol. Those from the end up count as 0.
    private byte[] residue = new byte[Bitmap.SIZE];
    private int residueEnd;

    // By place, for the window in hand.
    private final @Nullable Buffer[] held = new Buffer[Bitmap.SIZE];

    private final byte[] order = new byte[Bitmap.SIZE];
    private final Bitmap messages = new Bitmap();
    private final Bitmap equations = new Bitmap();

    private final Bitmap solved = new Bitmap();
    private final Bitmap unknown = new Bitmap();
    private final Bitmap scratch = new Bitmap();

    Decoder(GaloisField field, int symbols, int messageBytes, boolean onDemand) {
        this.field = field;
        buffers = new Buffers(symbols, messageBytes, onDemand);
        sum = new LinearCombination(field, Math.min(symbols, Bitmap.SIZE) + 1, Words.areQuick());
        incoming = new Symbol(symbols == 0 ? 0 : messageBytes);
        result = new Symbol(incoming.bytes.length);
    }

    /** How many messages and symbols it can hold. */
    public int capacity() {
        return buffers.capacity();
    }

    /** Whether the next message or symbol would take the buffer of another. */
    public boolean isFull() {
        return buffers.isFull();
    }

    /** Whether a message or a symbol of this length may be added. */
    public boolean fits(int bytes) {
        return capacity() > 0 && bytes <= incoming.bytes.length;
    }

    /** The message at a position, if it has it. It is valid until something is added. */
    public @Nullable Symbol message(int stream, int position) {
        Buffer buffer = buffers.find(stream, position);
        return buffer == null || buffer.isEquation() ? null : buffer.symbol;
    }

    /** The places of the window at {@code first} whose messages it has. They are valid until the next call of any kind. */
    public Bitmap messages(int stream, int first) {
        buffers.read(stream, first, messages, equations);
        return messages;
    }

    /** Drops what it has for the positions from {@code from} up to, but not including, {@code to}. */
    public void forget(int stream, int from, int to) {
        buffers.release(stream, from, to - from);
    }

    /** Keeps a message. It may be what the equations of its window were waiting for, which {@link #solve} finds out. */
    public void addMessage(int stream, int position, int lengthField, byte[] bytes, int offset) {
        Buffer buffer = buffers.find(stream, position);
        if (buffer != null && !buffer.isEquation()) {
            return;
        }
        boolean displaces = buffer != null;
        if (buffer == null) {
            buffer = buffers.take(stream, position);
        } else {
            incoming.take(buffer.symbol);
            swapFactors(buffer, position - buffer.first);
        }
        buffers.mark(buffer, false);
        buffer.symbol.set(bytes, offset, lengthField & Symbol.LENGTH_BITS, lengthField);
        if (displaces) {
            addEquation(stream, buffer.first, null);
        }
    }

    /** Keeps the symbol of a coded row, which covers these places of a window. */
    public void addSymbol(
            int stream, int first, int row, Bitmap covered, int codedLength, byte[] bytes, int offset, int length) {
        residueEnd = 0;
        for (int place = covered.next(0); place != Bitmap.NONE; place = covered.next(place + 1)) {
            extendResidue(place + 1);
            residue[place] = (byte) field.coefficient(row, place);
        }
        incoming.set(bytes, offset, length, codedLength);
        if (addEquation(stream, first, covered)) {
            addEquation(stream, first, null);
        }
    }

    /** Turns into messages the equations of a window that have one unknown left. Returns their places, until the next call. */
    public Bitmap solve(int stream, int first, int span) {
        solved.clear();
        if (buffers.hasEquations()) {
            buffers.read(stream, first, messages, equations);
            messages.retainBelow(span);
            solveFrom(stream, first, equations.retainBelow(span));
        }
        return solved;
    }

    /** How many more coded symbols over these places of a window will yield all their messages. */
    public int lack(int stream, int first, Bitmap covered) {
        buffers.read(stream, first, messages, equations);
        unknown.copy(covered);
        if (equations.isEmpty()) {
            return unknown.removeAll(messages).count();
        }
        int beyond = 0;
        for (int place = equations.next(0); place != Bitmap.NONE; place = equations.next(place + 1)) {
            Buffer equation = unknown.has(place) ? hold(stream, first, place) : null;
            if (equation == null) {
                equations.remove(place);
            } else {
                beyond += covered.has(place) && reachesBeyond(equation, covered) ? 1 : 0;
                unknown.addAll(equation.unknowns);
            }
        }
        int unexplained = unknown.removeAll(messages).removeAll(equations).count();
        return unexplained == 0 ? 0 : Math.min(unknown.retainAll(covered).count() + beyond, unexplained);
    }

    /**
     * Takes out of {@link #incoming} and its {@link #residue} all that is held, and keeps what is left, if anything is.
     *
     * @param covered if it is given, equations that reach beyond it are not used
     * @return whether one of those was displaced, and is now the incoming one
     */
    private boolean addEquation(int stream, int first, @Nullable Bitmap covered) {
        int pivot = Bitmap.NONE;
        buffers.read(stream, first, messages, equations);
        for (int place = 0; place < residueEnd; place++) {
            held[place] = null;
            if (residue[place] != 0) {
                Buffer buffer = hold(stream, first, place);
                if (buffer == null || (covered != null && reachesBeyond(buffer, covered))) {
                    held[place] = null;
                    pivot = pivot == Bitmap.NONE ? place : pivot;
                } else if (buffer.isEquation()) {
                    eliminate(buffer, place);
                }
            }
        }
        return pivot != Bitmap.NONE && keep(stream, first, pivot);
    }

    /** Whether this is an equation with an unknown that is outside these places, and not among {@link #messages}. */
    private boolean reachesBeyond(Buffer buffer, Bitmap places) {
        return buffer.isEquation()
                && !scratch.copy(buffer.unknowns)
                        .removeAll(places)
                        .removeAll(messages)
                        .isEmpty();
    }

    /** The factor at the equation's own place stays, to say how much of its symbol is to be taken out. */
    private void eliminate(Buffer equation, int place) {
        extendResidue(equation.end);
        for (int other = place + 1; other < equation.end; other++) {
            residue[other] ^= (byte) field.times(residue[place] & 0xFF, equation.factors[other] & 0xFF);
        }
    }

    /** Returns whether it displaced an equation. */
    private boolean keep(int stream, int first, int pivot) {
        int scale = field.inverse(residue[pivot] & 0xFF);
        sum.add(scale, incoming);
        unknown.clear();
        for (int place = 0; place < residueEnd; place++) {
            int factor = field.times(scale, residue[place] & 0xFF);
            Buffer buffer = held[place];
            if (buffer != null) {
                sum.add(factor, buffer.symbol);
            }
            residue[place] = (byte) (buffer != null || place == pivot ? 0 : factor);
            if (residue[place] != 0) {
                unknown.add(place);
            }
        }
        // First the sum, since the buffer that is taken may be one of its terms.
        sum.writeTo(result);
        Buffer displaced = buffers.find(stream, first + pivot);
        Buffer equation = displaced == null ? buffers.take(stream, first + pivot) : displaced;
        incoming.take(equation.symbol);
        buffers.mark(equation, true);
        equation.first = first;
        equation.symbol.take(result);
        equation.unknowns.copy(unknown);
        swapFactors(equation, pivot);
        return displaced != null;
    }

    private void extendResidue(int end) {
        while (residueEnd < end) {
            residue[residueEnd++] = 0;
        }
    }

    /** The residue becomes all the factors of the equation at a place, its own 1 included. */
    private void swapFactors(Buffer equation, int place) {
        byte[] factors = equation.factors;
        int end = equation.end;
        equation.factors = residue;
        equation.end = residueEnd;
        residue = factors;
        residueEnd = end;
        residue[place] = 1;
    }

    /** An equation's other unknowns lie above it, so the highest that can be solved may free those below. */
    private void solveFrom(int stream, int first, Bitmap places) {
        int count = 0;
        for (int place = places.next(0); place != Bitmap.NONE; place = places.next(place + 1)) {
            order[count++] = (byte) place;
        }
        while (count > 0) {
            int place = order[--count];
            Buffer equation = hold(stream, first, place);
            if (equation != null
                    && scratch.copy(equation.unknowns).removeAll(messages).isEmpty()) {
                substitute(stream, equation, place);
            }
        }
    }

    private void substitute(int stream, Buffer equation, int place) {
        sum.add(1, equation.symbol);
        for (int other = equation.unknowns.next(0); other != Bitmap.NONE; other = equation.unknowns.next(other + 1)) {
            sum.add(equation.factors[other] & 0xFF, requireNonNull(message(stream, equation.first + other)));
        }
        sum.writeTo(result);
        int length = result.codedLength & Symbol.LENGTH_BITS;
        if (length > result.length) {
            // No honest symbols give this.
            buffers.release(equation);
            return;
        }
        result.length = length;
        equation.symbol.take(result);
        buffers.mark(equation, false);
        messages.add(place);
        solved.add(place);
    }

    /** Looks a place up. An equation of a window that overlaps this one is dropped, as its factors would be misread. */
    private @Nullable Buffer hold(int stream, int first, int place) {
        Buffer buffer = buffers.find(stream, first + place);
        if (buffer != null && buffer.isEquation() && buffer.first != first) {
            buffers.release(buffer);
            buffer = null;
        }
        held[place] = buffer;
        return buffer;
    }
}

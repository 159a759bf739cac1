package org.rollcall.mac.erasure;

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

    // By place, for the window in hand.
    private final @Nullable Buffer[] held = new Buffer[Bitmap.SIZE];
    private final byte[] residue = new byte[Bitmap.SIZE];

    private final Bitmap solved = new Bitmap();
    private final Bitmap unknown = new Bitmap();

    Decoder(GaloisField field, int symbols, int messageBytes) {
        this.field = field;
        buffers = new Buffers(symbols, messageBytes);
        sum = new LinearCombination(field, Math.min(symbols, Bitmap.SIZE) + 1);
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
        return buffer == null || buffer.isEquation ? null : buffer.symbol;
    }

    /** Drops what it has for the positions from {@code from} up to, but not including, {@code to}. */
    public void forget(int stream, int from, int to) {
        buffers.release(stream, from, to - from);
    }

    /** Keeps a message. It may be what the equations of its window were waiting for, which {@link #solve} finds out. */
    public void addMessage(int stream, int position, int lengthField, byte[] bytes, int offset) {
        Buffer buffer = buffers.find(stream, position);
        if (buffer != null && !buffer.isEquation) {
            return;
        }
        boolean displaces = buffer != null;
        if (buffer == null) {
            buffer = buffers.take(stream, position);
        } else {
            incoming.take(buffer.symbol);
            System.arraycopy(buffer.factors, 0, residue, 0, residue.length);
            residue[position - buffer.first] = 1;
        }
        buffer.isEquation = false;
        buffer.symbol.set(bytes, offset, lengthField & Symbol.LENGTH_BITS, lengthField);
        if (displaces) {
            addEquation(stream, buffer.first, null);
        }
    }

    /** Keeps the symbol of a coded row, which covers these places of a window. */
    public void addSymbol(
            int stream, int first, int row, Bitmap covered, int codedLength, byte[] bytes, int offset, int length) {
        for (int place = 0; place < residue.length; place++) {
            residue[place] = (byte) (covered.has(place) ? field.coefficient(row, place) : 0);
        }
        incoming.set(bytes, offset, length, codedLength);
        if (addEquation(stream, first, covered)) {
            addEquation(stream, first, null);
        }
    }

    /** Turns into messages the equations of a window that have one unknown left. Returns their places, until the next call. */
    public Bitmap solve(int stream, int first, int span) {
        solved.clear();
        for (int place = span - 1; place >= 0; place--) {
            Buffer buffer = hold(stream, first, place);
            if (buffer != null && buffer.isEquation && isSolvable(buffer, place, span)) {
                substitute(buffer, place, span);
            }
        }
        return solved;
    }

    /** How many more coded symbols over these places of a window will yield all their messages. */
    public int lack(int stream, int first, Bitmap covered) {
        unknown.copy(covered);
        int missing = 0;
        int unexplained = 0;
        for (int place = unknown.next(0); place != Bitmap.NONE; place = unknown.next(place + 1)) {
            Buffer buffer = hold(stream, first, place);
            missing += covered.has(place) && (buffer == null || reachesBeyond(stream, buffer, covered)) ? 1 : 0;
            unexplained += buffer == null ? 1 : 0;
            for (int other = place + 1; buffer != null && buffer.isEquation && other < Bitmap.SIZE; other++) {
                if (buffer.factors[other] != 0) {
                    unknown.add(other);
                }
            }
        }
        return Math.min(missing, unexplained);
    }

    /**
     * Takes out of {@link #incoming} and its {@link #residue} all that is held, and keeps what is left, if anything is.
     *
     * @param covered if it is given, equations that reach beyond it are not used
     * @return whether one of those was displaced, and is now the incoming one
     */
    private boolean addEquation(int stream, int first, @Nullable Bitmap covered) {
        int pivot = Bitmap.NONE;
        for (int place = 0; place < residue.length; place++) {
            held[place] = null;
            if (residue[place] != 0) {
                Buffer buffer = hold(stream, first, place);
                if (buffer == null || (covered != null && reachesBeyond(stream, buffer, covered))) {
                    held[place] = null;
                    pivot = pivot == Bitmap.NONE ? place : pivot;
                } else if (buffer.isEquation) {
                    eliminate(buffer, place);
                }
            }
        }
        return pivot != Bitmap.NONE && keep(stream, first, pivot);
    }

    /** Whether this is an equation with an unknown outside these places. */
    private boolean reachesBeyond(int stream, Buffer buffer, Bitmap places) {
        for (int place = 0; buffer.isEquation && place < Bitmap.SIZE; place++) {
            if (buffer.factors[place] != 0 && !places.has(place) && message(stream, buffer.first + place) == null) {
                return true;
            }
        }
        return false;
    }

    /** The factor at the equation's own place stays, to say how much of its symbol is to be taken out. */
    private void eliminate(Buffer equation, int place) {
        for (int other = place + 1; other < residue.length; other++) {
            residue[other] ^= (byte) field.times(residue[place] & 0xFF, equation.factors[other] & 0xFF);
        }
    }

    /** Returns whether it displaced an equation. */
    private boolean keep(int stream, int first, int pivot) {
        int scale = field.inverse(residue[pivot] & 0xFF);
        sum.add(scale, incoming);
        for (int place = 0; place < residue.length; place++) {
            int factor = field.times(scale, residue[place] & 0xFF);
            Buffer buffer = held[place];
            if (buffer != null) {
                sum.add(factor, buffer.symbol);
            }
            residue[place] = (byte) (buffer != null || place == pivot ? 0 : factor);
        }
        // First the sum, since the buffer that is taken may be one of its terms.
        sum.writeTo(result);
        Buffer displaced = buffers.find(stream, first + pivot);
        Buffer equation = displaced == null ? buffers.take(stream, first + pivot) : displaced;
        incoming.take(equation.symbol);
        equation.isEquation = true;
        equation.first = first;
        equation.symbol.take(result);
        for (int place = 0; place < residue.length; place++) {
            byte factor = residue[place];
            residue[place] = place == pivot ? 1 : equation.factors[place];
            equation.factors[place] = factor;
        }
        return displaced != null;
    }

    private boolean isSolvable(Buffer equation, int place, int span) {
        for (int other = place + 1; other < Bitmap.SIZE; other++) {
            Buffer buffer = other < span ? held[other] : null;
            if (equation.factors[other] != 0 && (buffer == null || buffer.isEquation)) {
                return false;
            }
        }
        return true;
    }

    private void substitute(Buffer equation, int place, int span) {
        sum.add(1, equation.symbol);
        for (int other = place + 1; other < span; other++) {
            Buffer buffer = held[other];
            if (buffer != null) {
                sum.add(equation.factors[other] & 0xFF, buffer.symbol);
            }
        }
        sum.writeTo(result);
        int length = result.codedLength & Symbol.LENGTH_BITS;
        if (length > result.length) {
            // No honest symbols give this.
            buffers.release(equation);
            held[place] = null;
            return;
        }
        result.length = length;
        equation.symbol.take(result);
        equation.isEquation = false;
        solved.add(place);
    }

    /** Looks a place up. An equation of a window that overlaps this one is dropped, as its factors would be misread. */
    private @Nullable Buffer hold(int stream, int first, int place) {
        Buffer buffer = buffers.find(stream, first + place);
        if (buffer != null && buffer.isEquation && buffer.first != first) {
            buffers.release(buffer);
            buffer = null;
        }
        held[place] = buffer;
        return buffer;
    }
}

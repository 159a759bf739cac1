package org.rollcall.mac.window;

/** Arithmetic on the sequence numbers of messages, which have 12 bits and go round. */
public final class Sequence {
    /** How many numbers there are. */
    public static final int NUMBERS = 1 << 12;

    private Sequence() {}

    /** The number so many places after this one, or before it if {@code places} is negative. */
    public static int plus(int number, int places) {
        return (number + places) & (NUMBERS - 1);
    }

    /** The place of a number in a window that begins at {@code first}: from 0 to {@code NUMBERS - 1}. */
    public static int placeOf(int number, int first) {
        return plus(number, -first);
    }
}

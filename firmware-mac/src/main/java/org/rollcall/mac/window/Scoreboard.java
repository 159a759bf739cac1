package org.rollcall.mac.window;

/**
 * Which of one sender's recent messages to one group a member has.
 *
 * <p>Numbers go round and senders restart, so something must clear it before a number is used again. The simplest way is to
 * leave that to the core: the sender returns {@link #OLD} from {@code Sender.reorderSpan}, and the member forgets its
 * scoreboards in {@code Machine.onSequenceReset}.
 */
public final class Scoreboard {
    /** How many numbers are remembered, the newest included. A sender's unfinished messages lie within as many. */
    public static final int SPAN = 256;

    /** Numbers this far behind the newest are old. Those past the span can only be from a sender that has restarted. */
    public static final int OLD = 2 * SPAN;

    /** A bit for each number, at its remainder. */
    private final int[] bits = new int[SPAN / 32];

    private int newest;

    public Scoreboard() {}

    /** Starts afresh near this number, with nothing received. */
    public void begin(int number) {
        fill(number, 0);
    }

    /** Starts afresh, and takes every number before this one as received. */
    public void beginAt(int number) {
        fill(Sequence.plus(number, -1), -1);
    }

    public boolean has(int number) {
        return Sequence.placeOf(newest, number) < SPAN && (bits[number % SPAN / 32] >> (number % 32) & 1) != 0;
    }

    /** Whether the sender is known to have come as far as this number, and not a whole span further. */
    public boolean reaches(int number) {
        return Sequence.placeOf(newest, number) < SPAN;
    }

    /** A bit for each of 32 numbers from the first, which is set if {@link #has} it. */
    public int bitmap(int first) {
        int behind = Sequence.placeOf(newest, first);
        if (behind >= SPAN) {
            return 0;
        }
        int word = first % SPAN / 32;
        int shift = first % 32;
        int run = shift == 0 ? bits[word] : bits[word] >>> shift | bits[(word + 1) % bits.length] << -shift;
        return behind < 31 ? run & ((2 << behind) - 1) : run;
    }

    /** The sender has come as far as this number. If that is ahead of the newest, what lies between was not received. */
    public void advanceTo(int number) {
        if (Sequence.placeOf(newest, number) < OLD) {
            return;
        }
        int ahead = Sequence.placeOf(number, newest);
        if (ahead >= SPAN) {
            fill(number, 0);
            return;
        }
        for (int back = 0; back < ahead; back++) {
            set(Sequence.plus(number, -back), false);
        }
        newest = number;
    }

    /** The sender has come no further than this number. If it seemed to have, that was before it restarted. */
    public void rewindTo(int number) {
        if (reaches(number)) {
            newest = number;
        }
    }

    /** Notes a first copy or a repeat of a message. Returns whether the message is sure to be new, and so may be handed up. */
    public boolean add(int number, boolean isRepeat) {
        int behind = Sequence.placeOf(newest, number);
        if (behind >= OLD) {
            advanceTo(number);
        } else if (behind >= SPAN && !isRepeat) {
            // Any of the earlier ones may have been handed up. A reset comes before the sender trusts these bits.
            fill(number, -1);
        } else if (isRepeat && (behind >= SPAN || has(number))) {
            return false;
        }
        set(number, true);
        return true;
    }

    private void fill(int number, int word) {
        newest = number;
        for (int i = 0; i < bits.length; i++) {
            bits[i] = word;
        }
    }

    private void set(int number, boolean received) {
        int word = number % SPAN / 32;
        int bit = 1 << (number % 32);
        bits[word] = received ? bits[word] | bit : bits[word] & ~bit;
    }
}

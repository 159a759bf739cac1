package org.rollcall.mac.multicast.rollcall.repair;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;

/** One question about some windows of one stream. It is kept for a while after its time is up, since a late answer counts. */
public final class Call {
    public static final int MOST_WINDOWS = 8;

    Outflow outflow = new Outflow(0);

    /** When its first frame went out. */
    long sentNanos;

    /** When those who have not answered count as silent. */
    long overNanos = Clock.NEVER;

    /** For a late call: from its start until its last answer is due to be sent. */
    long timetableNanos;

    /** The round trip of its first answer, or -1. */
    long firstTripNanos;

    boolean isLate;
    int floor;

    private final Roll roll;
    private final Flight[] flights = new Flight[MOST_WINDOWS];
    private final int[] serials = new int[MOST_WINDOWS];
    private final int[] firsts = new int[MOST_WINDOWS];
    private final int[] spans = new int[MOST_WINDOWS];
    private int number;
    private int size;

    Call(Roll roll) {
        this.roll = roll;
    }

    /** A station's calls are counted, from a number that it draws at start. */
    public int number() {
        return number;
    }

    public Outflow outflow() {
        return outflow;
    }

    /** Every message below this position has ended, and no window of the call begins below it. */
    public int floor() {
        return floor;
    }

    public long sentNanos() {
        return sentNanos;
    }

    /** How many windows it names. */
    public int size() {
        return size;
    }

    public int first(int index) {
        return firsts[index];
    }

    public int span(int index) {
        return spans[index];
    }

    /** The places of one of its windows that are live now. */
    public Bitmap live(int index, Bitmap into) {
        Flight flight = flight(index);
        into.clear();
        return flight == null ? into : into.copy(flight.window().live());
    }

    /** Whether it is the first call of every one of its windows. */
    public boolean isFirst() {
        for (int index = 0; index < size; index++) {
            if (flights[index].rounds > 0) {
                return false;
            }
        }
        return true;
    }

    /** The roll of one of its windows. */
    public Roll roll() {
        return flights[0].window().roll();
    }

    /** The time that is left to the message that will expire first. */
    public long lifetimeNanos() {
        long least = Clock.NEVER;
        for (int index = 0; index < size; index++) {
            Flight flight = flight(index);
            int place = flight == null ? Bitmap.NONE : flight.window().live().next(0);
            if (flight != null && place != Bitmap.NONE) {
                least = Math.min(least, flight.window().get(place).lifetimeNanos());
            }
        }
        return least;
    }

    /** Whether it still waits for this member. */
    public boolean isDue(Recipient member) {
        for (int index = 0; index < size; index++) {
            Flight flight = asking(index);
            if (flight != null
                    && flight.window().roll().isDue(member)
                    && flight.window().roll().isOpen(member)) {
                return true;
            }
        }
        return false;
    }

    /** The first member from this index on that is due, or null. */
    public @Nullable Recipient nextDue(int fromIndex) {
        for (int index = fromIndex; index < roll.size(); index++) {
            if (isDue(roll.get(index))) {
                return roll.get(index);
            }
        }
        return null;
    }

    public int dueCount() {
        int count = 0;
        for (Recipient member = nextDue(0); member != null; member = nextDue(member.index() + 1)) {
            count++;
        }
        return count;
    }

    void begin(int newNumber, Outflow stream, int streamFloor, long nowNanos) {
        number = newNumber;
        outflow = stream;
        floor = streamFloor;
        sentNanos = nowNanos;
        overNanos = Clock.NEVER;
        isLate = false;
        firstTripNanos = -1;
        size = 0;
    }

    void add(Flight flight) {
        flights[size] = flight;
        serials[size] = flight.serial;
        firsts[size] = flight.first();
        spans[size++] = flight.window().span();
    }

    /** Null if another window has taken its place. */
    @Nullable
    Flight flight(int index) {
        return flights[index].serial == serials[index] ? flights[index] : null;
    }

    /** Null unless that window's present round is this call. */
    @Nullable
    Flight asking(int index) {
        Flight flight = flight(index);
        return flight != null && flight.isAsked() && flight.call == this ? flight : null;
    }
}

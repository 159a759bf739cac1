package org.rollcall.mac.window;

/**
 * A member as its sender knows it, from one window to the next.
 *
 * <p>A member that stops answering is <i>set aside</i> for 16 ms, so that it does not hold up the others. That time doubles,
 * up to about a second, until it answers again.
 */
public final class Recipient {
    private static final long SHORTEST_ASIDE_NANOS = 16_000_000;
    private static final long LONGEST_ASIDE_NANOS = 64 * SHORTEST_ASIDE_NANOS;

    private final int index;
    private long address;
    private int roundTripNanos;
    private int silences;
    private long asideNanos;
    private long asideUntilNanos;

    Recipient(int index) {
        this.index = index;
    }

    /** Its row in the {@link Roll}. A row that no live message needs may be given to another member. */
    public int index() {
        return index;
    }

    public long address() {
        return address;
    }

    /** The time that a signal takes to it and back, as its latest message gave it. */
    public int roundTripNanos() {
        return roundTripNanos;
    }

    /** It has answered, so its earlier silences no longer count. */
    public void onAnswer() {
        silences = 0;
        asideNanos = 0;
        asideUntilNanos = 0;
    }

    /**
     * Counts a question that it left unanswered, and sets it aside after {@code limit} in a row.
     *
     * @return whether it is now set aside, and so should be given up with {@link Roll#fail}
     */
    public boolean onSilence(int limit, long nowNanos) {
        if (!isAside(nowNanos) && ++silences >= limit) {
            setAside(nowNanos);
        }
        return isAside(nowNanos);
    }

    /** Sets it aside at once, for twice as long as the last time. */
    public void setAside(long nowNanos) {
        silences = 0;
        asideNanos = Math.min(Math.max(2 * asideNanos, SHORTEST_ASIDE_NANOS), LONGEST_ASIDE_NANOS);
        asideUntilNanos = nowNanos + asideNanos;
    }

    public boolean isAside(long nowNanos) {
        return nowNanos < asideUntilNanos;
    }

    /** Whether it has been set aside since it last answered, even if that time is over. */
    public boolean wasAside() {
        return asideNanos > 0;
    }

    void setRoundTripNanos(int nanos) {
        roundTripNanos = nanos;
    }

    void reset(long address) {
        this.address = address;
        onAnswer();
    }
}

package org.rollcall.mac.protocol;

import org.rollcall.hal.Rate;

/**
 * The station's choice of rates for data. Every rate given here is one that the receiver can read, or for a group one that all
 * its known members can. A sender that gets no feedback needs only {@link #dataRate}.
 *
 * <p>The defaults are those of a station with a fixed rate.
 */
public interface Rates {
    /** The most rates in a {@link #ladder}. */
    int MOST_RUNGS = 18;

    /**
     * The rate for data to a station or a group. It never changes while the station holds the channel. Under rate control
     * it is the best that is known for a station, and the basic rate for a group.
     */
    Rate dataRate(long receiver);

    /** Whether the settings ask for rate control. */
    default boolean isAuto() {
        return false;
    }

    /** Runs this at once if {@link #isAuto}. A C image with no rate control links nothing that only this reaches. */
    default void whenAuto(Runnable setUp) {}

    /** For a group: the lowest {@link #dataRate} of any member, or the basic rate for one never tried. Ask once for each burst. */
    default Rate slowestMemberRate(long group) {
        return dataRate(group);
    }

    /**
     * The rate for the next attempt, which may try another rate than the best, or fall back after failures. For a group it is
     * the lowest of its members'. Ask before each attempt, keep the answer for that attempt, and call {@link #onAttempt} after it.
     */
    default Rate attemptRate(long receiver) {
        return dataRate(receiver);
    }

    /** The most frames that are worth putting in an aggregate at the {@link #attemptRate}. A trial of a faster rate is short. */
    default int attemptFrames(long receiver) {
        return Aggregate.MOST_SUBFRAMES;
    }

    /**
     * Says how a frame or an aggregate fared at one station. An RTS that gets no CTS is no attempt.
     *
     * @param nanos about how long those frames held the air
     */
    default void onAttempt(long station, Rate rate, int nanos, int frames, int acknowledged) {}

    /**
     * Lists the rates to choose from for a station or a group, slowest first. Without rate control there is one.
     *
     * @param into has room for {@link #MOST_RUNGS}
     * @return how many there are
     */
    default int ladder(long receiver, Rate[] into) {
        into[0] = dataRate(receiver);
        return 1;
    }
}

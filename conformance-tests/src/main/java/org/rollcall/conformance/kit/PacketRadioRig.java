package org.rollcall.conformance.kit;

import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketRadio;

/**
 * Two or more packet radios under test that hear each other with little loss, in virtual or in real time. The kit makes a
 * new rig for each rule, by a public constructor with no arguments. Their clocks need not agree.
 */
public interface PacketRadioRig extends AutoCloseable {

    default int radios() {
        return 2;
    }

    /** A radio, counted from 0. It is off until the kit starts it. */
    PacketRadio radio(int index);

    Clock clock(int index);

    /** Runs commands between one radio's events, on the thread that delivers them, and returns when they have run. */
    void command(int index, Runnable commands);

    /** Lets this much time pass, with its events. For radios that run on threads of their own, it only sleeps. */
    void advance(long nanos);

    /** How long the kit waits for a frame or a wake before it fails a rule. To see that none comes, it waits a tenth of this. */
    default long patienceNanos() {
        return 2_000_000_000L;
    }

    @Override
    default void close() {}
}

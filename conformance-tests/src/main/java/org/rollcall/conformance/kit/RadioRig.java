package org.rollcall.conformance.kit;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Radio;

/**
 * Two radios under test that hear each other without loss, at most 30 m apart, and a way to move their time on. The kit
 * makes a new rig for each rule, by a public constructor with no arguments. Both clocks must show the same time.
 */
public interface RadioRig extends AutoCloseable {
    /** Radio 0 or 1. It is off until the kit starts it. */
    Radio radio(int index);

    Clock clock(int index);

    /** Runs commands on one radio's thread, as a request from above would: any events held back are delivered first. */
    void command(int index, Runnable commands);

    /** Lets this much time pass, and delivers the wakes that fall in it. */
    void advance(long nanos);

    @Override
    default void close() {}
}

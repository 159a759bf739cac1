package org.rollcall.sim.medium;

import org.rollcall.hal.Clock;

/**
 * One radio's receivers and carrier sense. Sensing and the end of a PHY header lie a little after a signal's arrival;
 * they take no place in the agenda unless the MAC waits for them, and are noticed by {@link #catchUp}.
 */
abstract sealed class FrontEnd permits FullFrontEnd, PlainFrontEnd {
    boolean on;
    boolean sendingFrame;
    boolean busy;
    long idleSinceNanos;

    /** The next thing that happens with no signal coming or going. */
    long nextNanos = Clock.NEVER;

    /** The next of those that would turn the medium busy. */
    long senseNanos = Clock.NEVER;

    final boolean isOn() {
        return on;
    }

    final boolean isSending() {
        return sendingFrame;
    }

    final boolean isBusy() {
        return busy;
    }

    final long idleSinceNanos() {
        return idleSinceNanos;
    }

    /** When a signal that has arrived will be sensed, if there is one. */
    final long senseNanos() {
        return senseNanos;
    }

    final void catchUp(long nowNanos) {
        while (nextNanos <= nowNanos) {
            advance(nextNanos);
        }
    }

    /** When a MAC that waits for these {@link Wake} bits must be woken, if no signal comes or goes. */
    abstract long wakeNanos(int wakeOn);

    abstract void switchOn(long nowNanos);

    abstract void switchOff();

    abstract void onSignalStart(Transmission signal, int link, long nowNanos);

    /** Takes a signal's end, before {@link #catchUp}, if other signals hide it from the MAC. Returns whether it did. */
    boolean endsUnnoticed(Transmission signal) {
        return false;
    }

    /** May take a signal's end by a short way, before {@link #catchUp}. Returns whether it did. */
    boolean endsAlone(Transmission signal, int link, long nowNanos) {
        return false;
    }

    abstract void onSignalEnd(Transmission signal, int link, long nowNanos);

    /** A tone that is here has ended at its sender, and its back will come at this time. */
    void expectToneEnd(Transmission tone, int link, long nanos) {}

    /** May take a tone's edge before its time, if it would then change nothing that can be sensed. Returns whether it did. */
    boolean takesEarly(Edge edge, int link, long nanos) {
        return false;
    }

    /** This radio's own frame or tone starts or ends. */
    abstract void onSending(Transmission signal, boolean starts, long nowNanos);

    /** Does what is due at {@link #nextNanos}. */
    abstract void advance(long nanos);
}

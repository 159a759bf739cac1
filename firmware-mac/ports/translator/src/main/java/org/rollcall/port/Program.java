package org.rollcall.port;

import org.rollcall.hal.Clock;
import org.rollcall.mac.Station;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;

/** What runs above a station on a packet radio. This one leaves everything to the application. */
class Program {
    final StationListener listener;

    Program(StationListener listener) {
        this.listener = listener;
    }

    /** Sets what it depends on, before the station is built. */
    void configure(StationConfig config) {}

    void start(Station station) {}

    /** Comes after each wake, and returns when it wants the next at the latest. */
    long poll(long nowNanos) {
        return Clock.NEVER;
    }

    boolean inTransfer() {
        return false;
    }
}

package org.rollcall.sim.run;

import org.rollcall.mac.frame.Address;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.topology.Topology;

/** Sums the time that a station runs without an access point. */
final class LinkLog {
    private boolean isRunning;
    private long accessPoint = Address.NONE;
    private long sinceNanos;
    private long unlinkedNanos;
    private int associations;

    void onRunning(boolean running, long nowNanos) {
        change(Address.NONE, nowNanos);
        isRunning = running;
    }

    void onLink(long peer, boolean isUp, long nowNanos) {
        change(isUp ? peer : Address.NONE, nowNanos);
        associations += isUp ? 1 : 0;
    }

    /** Ask before the stations are stopped at the end. */
    RunResult.Link result(Topology topology, long endNanos) {
        change(accessPoint, endNanos);
        return new RunResult.Link(
                accessPoint == Address.NONE ? null : topology.nameAt(accessPoint), associations, unlinkedNanos);
    }

    private void change(long next, long nowNanos) {
        unlinkedNanos += isRunning && accessPoint == Address.NONE ? nowNanos - sinceNanos : 0;
        accessPoint = next;
        sinceNanos = nowNanos;
    }
}

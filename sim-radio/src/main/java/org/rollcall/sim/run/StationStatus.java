package org.rollcall.sim.run;

/**
 * One station's totals so far.
 *
 * @param frames that it has sent
 * @param offered messages that it was given to send
 * @param failed members of those that it gave up
 * @param delivered messages that it handed up
 * @param missed frames that were meant for it, and lost
 */
public record StationStatus(
        String name,
        boolean present,
        boolean running,
        long frames,
        long offered,
        long failed,
        long delivered,
        long missed) {}

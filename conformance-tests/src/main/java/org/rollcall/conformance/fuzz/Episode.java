package org.rollcall.conformance.fuzz;

import java.util.NavigableMap;

/**
 * One live trial, whole enough to replay. Three stations exchange unicast and group messages, and some of their
 * receptions are replaced, which reaches every state of any protocol. Afterwards each must still send and receive.
 *
 * @param seed of the stations' own randomness
 * @param forgeries by the number of the reception, counted over all stations from 0: the frame in hex, or "damaged"
 */
public record Episode(String protocol, long seed, NavigableMap<Integer, String> forgeries) {
    public static final String DAMAGED = "damaged";

    Episode with(NavigableMap<Integer, String> fewer) {
        return new Episode(protocol, seed, fewer);
    }
}

package org.rollcall.conformance.fuzz;

import java.util.NavigableMap;

/**
 * One live trial, whole enough to replay. Three stations exchange unicast and group messages, and some of their
 * receptions are replaced, which reaches every state of any protocol. Afterwards each must still send and receive.
 *
 * @param isModern whether it runs on 802.11n, ac or ax, and not on 802.11a
 * @param seed of the stations' own randomness
 * @param forgeries by the number of the reception, counted over the target from 0: the frame in hex, or "damaged"
 */
public record Episode(
        String protocol, Target target, boolean isModern, long seed, NavigableMap<Integer, String> forgeries) {
    public static final String DAMAGED = "damaged";

    /** Whose receptions are forged. */
    public enum Target {
        /** Those of all three stations. */
        ALL,
        /** The same, and one of them is an access point. */
        BSS,
        /** Those of the first, which is someone else's. */
        STATION,
        /** The same, and it is given no messages to send. */
        RECEIVER;

        public boolean isOutside() {
            return this == STATION || this == RECEIVER;
        }
    }

    public Episode(String protocol, long seed, NavigableMap<Integer, String> forgeries) {
        this(protocol, Target.ALL, false, seed, forgeries);
    }

    Episode with(NavigableMap<Integer, String> fewer) {
        return new Episode(protocol, target, isModern, seed, fewer);
    }
}

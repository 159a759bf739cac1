package org.rollcall.mac.protocol;

import org.rollcall.mac.host.StationConfig;

/** Who the station is, and what it has been told about its network. Only its place at an access point can change. */
public interface StationInfo {
    long address();

    long bssid();

    /** This station's association ID or, at an access point, that of one of its stations. It is 0 if there is none. */
    default int associationId(long station) {
        return 0;
    }

    /**
     * How many bytes follow a message in its {@link Message#payload}, and hold the address of its source: 6 in a network with
     * access points, and otherwise 0. A frame with no room for the source in its header carries them too.
     */
    default int sourceBytes() {
        return 0;
    }

    /** Whether other stations may remember frames from an earlier life of this one. */
    boolean wasRestarted();

    /** See {@link StationConfig#coordinator}. */
    long coordinator();

    /** The time that a signal takes over the longest link allowed for, and back. */
    int maxRoundTripNanos();

    /** See {@link StationConfig#rangeCentimetres}. */
    int rangeCentimetres();

    /** See {@link StationConfig#doubleRangeLossCentiDb}. */
    int doubleRangeLossCentiDb();
}

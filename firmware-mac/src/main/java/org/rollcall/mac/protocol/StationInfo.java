package org.rollcall.mac.protocol;

import org.rollcall.mac.host.StationConfig;

/** Who the station is, and what it has been told about its network. None of it changes. */
public interface StationInfo {
    long address();

    long bssid();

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

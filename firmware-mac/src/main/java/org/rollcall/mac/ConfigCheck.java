package org.rollcall.mac;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;

/** Refuses settings that a station cannot run with, at start, in words that suit Java and C alike. */
final class ConfigCheck {

    private static final long MIN_BEACON_NANOS = 1_000_000;
    private static final long MAX_BEACON_NANOS = 60_000_000_000L;
    private static final int MAX_GROUPS_IN_A_BEACON = 256;

    private ConfigCheck() {}

    static boolean isAddress(long value) {
        return value >= 0 && value <= Address.BROADCAST;
    }

    static void require(StationConfig config, Phy phy) {
        require(isAddress(config.address) && !Address.isGroup(config.address), "the address must be a station's");
        require(isAddress(config.bssid), "bssid must be an address");
        require(config.dataRateKbps == 0 || phy.hasRate(config.dataRateKbps), "the PHY lacks the data rate");
        require(config.controlRateKbps == 0 || phy.hasRate(config.controlRateKbps), "the PHY lacks the control rate");
        require(config.dataMcs == Rate.NO_MCS || phy.mcsRate(config.dataMcs) != null, "the PHY lacks the MCS");
        int fragment = config.fragmentThresholdBytes;
        require(
                fragment == StationConfig.OFF
                        || (fragment >= StationConfig.MIN_FRAGMENT_THRESHOLD && fragment % 2 == 0),
                "the fragment threshold must be even and at least 256");
        require(config.retryLimit > 0 && config.longRetryLimit > 0, "retry limits must be positive");
        require(config.lifetimeNanos > 0, "the lifetime must be positive");
        require(
                config.maxDistanceMetres >= 0 && config.maxDistanceMetres <= StationConfig.MAX_DISTANCE_METRES,
                "the maximum distance must be 0 to 3000000 m");
        require(
                config.maxMessageBytes >= 0 && config.maxMessageBytes <= Frame.MAX_MSDU_BYTES,
                "the largest message must be 0 to 2304 bytes");
        long interval = config.beaconIntervalNanos;
        require(
                interval == 0 || (interval >= MIN_BEACON_NANOS && interval <= MAX_BEACON_NANOS),
                "the beacon interval must be 0, or 1 ms to a minute");
        require(
                interval == 0
                        || (config.neighborTimeoutNanos > interval
                                && config.neighborTimeoutNanos <= 60 * MAX_BEACON_NANOS),
                "the neighbour timeout must be above the beacon interval, and at most an hour");
        require(
                interval == 0 || config.role != StationConfig.PEER || config.maxGroups <= MAX_GROUPS_IN_A_BEACON,
                "a beacon holds at most 256 groups");
        require(
                config.coordinator == Address.NONE
                        || (isAddress(config.coordinator) && !Address.isGroup(config.coordinator)),
                "coordinator must be a station's address");
        require(config.rangeCentimetres >= 0, "the range must not be negative");
        require(
                config.aggregateBytes >= 0
                        && config.blockAckWindow >= 0
                        && config.blockAckWindow <= CompressedBlockAck.LONG_BITS
                        && config.busyCategories > 0
                        && config.busyCategories <= Category.COUNT
                        && config.maxStreams > 0,
                "a QoS setting is out of range");
        int anyNegative = config.queueCapacity
                | config.relayCapacity
                | config.maxNeighbors
                | config.maxGroups
                | config.maxExpected
                | config.duplicateEntries
                | config.reassemblyBuffers
                | config.maxAgreements
                | config.reorderBuffers;
        require(anyNegative >= 0, "table sizes must not be negative");
    }

    static void requirePeer(StationConfig config) {
        require(config.role == StationConfig.PEER, "this station can only be a peer: the role must be 0");
    }

    static void requireBss(StationConfig config) {
        require(
                config.role == StationConfig.CLIENT || config.role == StationConfig.ACCESS_POINT,
                "the role must be client or access point");
        require(
                config.beaconPeriodUnits > 0 && config.beaconPeriodUnits <= 0xFFFF,
                "the beacon period must be 1 to 65535 units");
        require(
                config.neighborTimeoutNanos > (long) config.beaconPeriodUnits * Beacon.UNIT_NANOS
                        && config.neighborTimeoutNanos <= 60 * MAX_BEACON_NANOS,
                "the neighbour timeout must be above the beacon period, and at most an hour");
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}

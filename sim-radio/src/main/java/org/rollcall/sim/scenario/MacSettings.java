package org.rollcall.sim.scenario;

import org.rollcall.mac.host.StationConfig;

/** The settings that all stations share. {@link StationConfig} explains each. */
public record MacSettings(
        int dataRateKbps,
        int controlRateKbps,
        int rtsThresholdBytes,
        int fragmentThresholdBytes,
        int retryLimit,
        int longRetryLimit,
        int queueCapacity,
        long lifetimeNanos,
        int maxDistanceMetres,
        long bssid,
        Membership membership,
        long coordinator) {

    public MacSettings withMaxDistance(int metres) {
        return new MacSettings(
                dataRateKbps,
                controlRateKbps,
                rtsThresholdBytes,
                fragmentThresholdBytes,
                retryLimit,
                longRetryLimit,
                queueCapacity,
                lifetimeNanos,
                metres,
                bssid,
                membership,
                coordinator);
    }

    /** A station's configuration with these settings, and its address and table sizes still to be set. */
    public StationConfig toConfig() {
        StationConfig config = new StationConfig();
        config.dataRateKbps = dataRateKbps;
        config.controlRateKbps = controlRateKbps;
        config.rtsThresholdBytes = rtsThresholdBytes;
        config.fragmentThresholdBytes = fragmentThresholdBytes;
        config.retryLimit = retryLimit;
        config.longRetryLimit = longRetryLimit;
        config.queueCapacity = queueCapacity;
        config.lifetimeNanos = lifetimeNanos;
        config.maxDistanceMetres = maxDistanceMetres;
        config.bssid = bssid;
        config.beaconIntervalNanos = membership.beaconIntervalNanos();
        config.neighborTimeoutNanos = membership.timeoutNanos();
        config.coordinator = coordinator;
        return config;
    }
}

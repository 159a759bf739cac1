package org.rollcall.sim.scenario;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.setting.DeclaredSetting;
import org.rollcall.mac.host.StationConfig;

/**
 * The settings that all stations share, as a value that cannot change. {@link StationConfig} explains each. Only those
 * that the simulator itself reads have a method here.
 */
public final class MacSettings {
    private final StationConfig config;
    private final Membership membership;

    /** {@code neighbors} is as in {@link Membership}. */
    public MacSettings(StationConfig config, int neighbors) {
        this.config = DeclaredSetting.copyOf(config);
        membership = new Membership(config.beaconIntervalNanos, config.neighborTimeoutNanos, neighbors);
    }

    /** A station's configuration with these settings, and its address and table sizes still to be set. */
    public StationConfig toConfig() {
        return DeclaredSetting.copyOf(config);
    }

    public MacSettings withMaxDistance(int metres) {
        StationConfig changed = toConfig();
        changed.maxDistanceMetres = metres;
        return new MacSettings(changed, membership.neighbors());
    }

    public Membership membership() {
        return membership;
    }

    public Rate dataRate(Phy phy) {
        return config.dataRate(phy);
    }

    public boolean isAutoRate() {
        return config.autoRate;
    }

    public int controlRateKbps() {
        return config.controlRateKbps;
    }

    public int fragmentThresholdBytes() {
        return config.fragmentThresholdBytes;
    }

    public int retryLimit() {
        return config.retryLimit;
    }

    public int queueCapacity() {
        return config.queueCapacity;
    }

    public long lifetimeNanos() {
        return config.lifetimeNanos;
    }

    public int maxDistanceMetres() {
        return config.maxDistanceMetres;
    }

    public long coordinator() {
        return config.coordinator;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MacSettings that
                && membership.equals(that.membership)
                && DeclaredSetting.valuesOf(config).equals(DeclaredSetting.valuesOf(that.config));
    }

    @Override
    public int hashCode() {
        return Objects.hash(membership, DeclaredSetting.valuesOf(config));
    }
}

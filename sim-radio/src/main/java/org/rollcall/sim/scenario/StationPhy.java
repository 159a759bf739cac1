package org.rollcall.sim.scenario;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.host.StationConfig;

/**
 * A PHY, and the rate at which a station sends data on it.
 *
 * @param isAuto whether rate control chooses. The rate is then the slowest
 */
public record StationPhy(Phy phy, Rate dataRate, boolean isAuto) {
    public void applyTo(StationConfig config) {
        config.dataRateKbps = dataRate.isLegacy() ? dataRate.kbps() : 0;
        config.dataMcs = dataRate.mcs();
        config.autoRate = isAuto;
    }

    /** The slowest rate at which its data may go, which decides who is in its range. */
    public Rate slowestDataRate() {
        return isAuto ? phy.dataRates(phy.standard())[0] : dataRate;
    }
}

package org.rollcall.conformance.rig;

import java.util.List;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationPhy;

/** Draws what 802.11n and later add to a random network. A choice of 0 is always the simplest. */
final class ModernRadios {
    private final RandomScenario random;
    private final Setup setup;

    ModernRadios(RandomScenario random, Setup setup) {
        this.random = random;
        this.setup = setup;
    }

    /** The PHY and its rates, the limits of aggregates, and perhaps stations of other generations. */
    void drawRadios() {
        StationPhy shared = drawPhy(random.oneOf(Standard.DOT11N, Standard.DOT11AC, Standard.DOT11AX));
        setup.phy = shared.phy();
        shared.applyTo(setup.mac);
        setup.mac.controlRateKbps = random.oneOf(24_000, 6000, 12_000);
        setup.mac.aggregateBytes =
                random.oneOf(StationConfig.MOST_AGGREGATE_BYTES, StationConfig.MOST_AGGREGATE_BYTES, 0, 3000, 1);
        setup.mac.blockAckWindow = Math.min(random.oneOf(0, 0, 64, 5, 1), CompressedBlockAck.mostBits(setup.phy));
        // With a fragment threshold, unicast makes no use of any of this.
        setup.mac.fragmentThresholdBytes = random.below(4) < 3 ? StationConfig.OFF : setup.mac.fragmentThresholdBytes;
        if (random.below(3) == 2) {
            for (int station = 1; station < setup.positions.size(); station++) {
                if (random.below(2) == 1) {
                    setup.phys.put(
                            station,
                            drawPhy(random.oneOf(
                                    Standard.DOT11A, Standard.DOT11N, Standard.DOT11AC, Standard.DOT11AX)));
                }
            }
        }
    }

    /** For the flows so far. */
    void drawCategories() {
        if (random.below(4) > 0) {
            setup.flows.replaceAll(flow -> flow.inCategory(random.below(Category.COUNT)));
        }
    }

    @Override
    public String toString() {
        return setup.phy.standard()
                + (setup.mac.autoRate ? " auto" : " MCS " + setup.mac.dataMcs)
                + (setup.phys.isEmpty() ? "" : " and others");
    }

    private StationPhy drawPhy(Standard standard) {
        Phy phy = !standard.hasMcs()
                ? Phy.of(standard)
                : Phy.of(
                        standard,
                        standard == Standard.DOT11N ? random.oneOf(20, 40) : random.oneOf(20, 20, 40, 80, 160),
                        random.oneOf(1, 1, 2, 4),
                        standard == Standard.DOT11AX ? random.oneOf(800, 1600, 3200) : random.oneOf(800, 400));
        List<Rate> rates = List.of(phy.dataRates(standard));
        boolean isAuto = random.below(4) == 3;
        Rate ofMcs = phy.mcsRate(random.oneOf(7, 0, 3, 5));
        Rate fixed = ofMcs != null ? ofMcs : rates.get(random.below(rates.size()));
        return new StationPhy(phy, isAuto ? rates.get(0) : fixed, isAuto);
    }
}

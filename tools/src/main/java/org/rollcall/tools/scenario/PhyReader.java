package org.rollcall.tools.scenario;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

/** Reads {@code phy}. */
final class PhyReader {
    private static final Map<String, Standard> STANDARDS = Map.of(
            "fhss", Standard.FHSS,
            "802.11b", Standard.DOT11B,
            "802.11a", Standard.DOT11A,
            "802.11g", Standard.DOT11G,
            "802.11p", Standard.DOT11P);

    private final Section phySection;

    private final String standardName;
    private final Phy phy;

    PhyReader(Section root, Consumer<String> warnings) {

        phySection = root.section("phy", "standard", "rate", "control-rate", "preamble", "slot");
        Optional<Setting> standard = phySection.find("standard");
        standardName = standard.map(Setting::text).orElse("802.11a");
        phy = Phy.of(standard.map(PhyReader::standardOf).orElse(Standard.DOT11A), isShort("preamble"), isShort("slot"));
        if (isShort("preamble") && !phy.shortPreamble()) {
            phySection.warnUnused(warnings, "on " + standardName, "preamble");
        }
        if (isShort("slot") && !phy.shortSlot()) {
            phySection.warnUnused(warnings, "on " + standardName, "slot");
        }
    }

    Phy phy() {
        return phy;
    }

    int dataRateKbps() {
        return rateKbps("rate");
    }

    int controlRateKbps() {
        return rateKbps("control-rate");
    }

    static Standard standardOf(Setting setting) {
        return requireNonNull(STANDARDS.get(setting.choice("fhss", "802.11b", "802.11a", "802.11g", "802.11p")));
    }

    private boolean isShort(String key) {
        return phySection
                .find(key)
                .map(setting -> setting.choice("long", "short").equals("short"))
                .orElse(false);
    }

    private int rateKbps(String key) {
        return phySection.find(key).map(this::rateKbps).orElse(phy.lowestRate().kbps());
    }

    private int rateKbps(Setting setting) {
        BigDecimal kbps = Unit.RATE.read(setting);
        int[] rates = IntStream.range(0, phy.rateCount())
                .map(index -> phy.rateAt(index).kbps())
                .toArray();
        return Arrays.stream(rates)
                .filter(rate -> BigDecimal.valueOf(rate).compareTo(kbps) == 0)
                .findFirst()
                .orElseThrow(() -> setting.error(standardName + " has no rate of " + Suggestions.quote(setting.text())
                        + "; use one of "
                        + Arrays.stream(rates)
                                .mapToObj(rate -> BigDecimal.valueOf(rate, 3)
                                        .stripTrailingZeros()
                                        .toPlainString())
                                .collect(Collectors.joining(", "))
                        + " Mb/s"));
    }
}

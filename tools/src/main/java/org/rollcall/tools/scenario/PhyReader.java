package org.rollcall.tools.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.sim.scenario.StationPhy;
import org.rollcall.sim.scenario.StationSpec;

/** Reads {@code phy}, for the scenario and for each station that has its own. */
final class PhyReader {
    private static final List<String> NAMES =
            List.of("fhss", "802.11b", "802.11a", "802.11g", "802.11p", "802.11n", "802.11ac", "802.11ax");

    private static final List<String> OWN_KEYS = List.of("standard", "rate", "mcs", "width", "streams", "guard");
    private static final List<String> SHARED_KEYS = List.of("control-rate", "preamble", "slot");

    /** By MCS: the legacy rate of the same modulation and code, or the nearest. */
    private static final int[] REFERENCE_KBPS = {6000, 12_000, 18_000, 24_000, 36_000, 48_000, 54_000};

    private final Section section;
    private final Consumer<String> warnings;
    private final StationPhy shared;

    PhyReader(Section root, Consumer<String> warnings) {
        this.warnings = warnings;
        section = root.section(
                "phy", Stream.concat(OWN_KEYS.stream(), SHARED_KEYS.stream()).toArray(String[]::new));
        Phy usual = Phy.of(Standard.DOT11A);
        shared = read(section, usual, null, false);
        String standard = nameOf(phy().standard());
        if (isShort("preamble") && !phy().shortPreamble()) {
            section.warnUnused(warnings, "on " + standard, "preamble");
        }
        if (isShort("slot") && !phy().shortSlot()) {
            section.warnUnused(warnings, "on " + standard, "slot");
        }
    }

    static Standard standardOf(Setting setting) {
        return Standard.values()[NAMES.indexOf(setting.choice(NAMES.toArray(String[]::new)))];
    }

    /** A station's own PHY, or else the shared one. */
    Phy of(StationSpec station) {
        return station.phy() == null ? phy() : station.phy().phy();
    }

    Phy phy() {
        return shared.phy();
    }

    StationPhy shared() {
        return shared;
    }

    /** By default the lowest. Where all send at an MCS, it is the fastest mandatory rate that is as robust as each. */
    int controlRateKbps(List<StationSpec> stations) {
        int usualKbps = shared.dataRate().isLegacy()
                ? phy().lowestRate().kbps()
                : stations.stream()
                        .mapToInt(station -> requireNonNullElse(station.phy(), shared)
                                .dataRate()
                                .mandatoryKbps())
                        .min()
                        .orElseThrow();
        return section.find("control-rate")
                .map(setting -> legacyRate(setting, phy(), "").kbps())
                .orElse(usualKbps);
    }

    /** That of the stations of one entry, or null if they have the scenario's. */
    @Nullable
    StationPhy phyOf(Section entry) {
        Setting given = entry.find("phy").orElse(null);
        if (given == null) {
            return null;
        }
        for (String key : SHARED_KEYS) {
            if (given.isMapping() && given.entries().containsKey(key)) {
                throw given.error("all stations share `" + key + "`; set it in the scenario's own `phy`");
            }
        }
        Section own = given.section(OWN_KEYS.toArray(String[]::new));
        own.find("standard").ifPresent(this::requireSameTiming);
        boolean hasRate = section.find("rate").or(() -> section.find("mcs")).isPresent();
        return read(own, phy(), hasRate ? shared.dataRate() : null, shared.isAuto());
    }

    private void requireSameTiming(Setting setting) {
        Standard own = standardOf(setting);
        Standard theirs = phy().standard();
        if (own != theirs && !Stream.of(own, theirs).allMatch(each -> each.hasMcs() || each == Standard.DOT11A)) {
            throw setting.error(nameOf(own) + " cannot share a network with " + nameOf(theirs)
                    + "; only 802.11a, n, ac and ax mix, so give the scenario and the station two of those");
        }
    }

    /** What the keys leave out comes from the scenario, as nearly as the standard allows. */
    private StationPhy read(Section keys, Phy given, @Nullable Rate givenRate, boolean givenAuto) {
        Standard standard = keys.find("standard").map(PhyReader::standardOf).orElse(given.standard());
        Phy phy = standard.hasMcs()
                ? McsReader.phy(keys, standard, given)
                : Phy.of(standard, isShort("preamble"), isShort("slot"));
        Optional<Setting> rate = keys.find("rate");
        Optional<Setting> mcs = keys.find("mcs");
        Map<Boolean, List<Setting>> byAuto = Stream.concat(rate.stream(), mcs.stream())
                .collect(Collectors.partitioningBy(setting -> setting.is("auto")));
        if (!standard.hasMcs()) {
            refuseMcsKeys(keys, standard);
        }
        Rate slowest = requireNonNullElse(phy.mcsRate(0), phy.lowestRate());
        if (!requireNonNull(byAuto.get(true)).isEmpty()) {
            requireNonNull(byAuto.get(false))
                    .forEach(fixed -> warnings.accept(fixed.describe("has no effect beside `auto`")));
            return new StationPhy(phy, slowest, true);
        }
        if (mcs.isPresent() && standard.hasMcs()) {
            keys.warnUnused(warnings, "beside `mcs`", "rate");
            return new StationPhy(phy, McsReader.rate(mcs.get(), phy), false);
        }
        if (rate.isPresent()) {
            return new StationPhy(phy, legacyRate(rate.get(), phy, standard.hasMcs() ? ", or give `mcs`" : ""), false);
        }
        return new StationPhy(phy, givenRate == null ? slowest : nearest(givenRate, phy), givenAuto);
    }

    /** Beside a rate they are only idle, as when a sweep goes through old and new standards. */
    private void refuseMcsKeys(Section keys, Standard standard) {
        Stream.of("mcs", "width", "streams", "guard")
                .flatMap(key -> keys.find(key).stream())
                .filter(setting -> !(setting.key().endsWith("mcs") && setting.is("auto")))
                .forEach(setting -> {
                    if (keys.find("rate").isEmpty()) {
                        throw setting.error(
                                nameOf(standard)
                                        + " has no such setting; give `rate`, or a `standard` of 802.11n, 802.11ac or 802.11ax");
                    }
                    warnings.accept(setting.describe("has no effect on " + nameOf(standard)));
                });
    }

    static String nameOf(Standard standard) {
        return NAMES.get(standard.ordinal());
    }

    private static Rate nearest(Rate wanted, Phy phy) {
        for (int mcs = wanted.mcs(); mcs >= 0; mcs--) {
            Rate rate = phy.mcsRate(mcs);
            if (rate != null) {
                return rate;
            }
        }
        return phy.rateOfKbps(referenceKbps(wanted));
    }

    private static int referenceKbps(Rate rate) {
        return rate.isLegacy() ? rate.kbps() : REFERENCE_KBPS[Math.min(rate.mcs(), REFERENCE_KBPS.length - 1)];
    }

    private boolean isShort(String key) {
        return section.find(key)
                .map(setting -> setting.choice("long", "short").equals("short"))
                .orElse(false);
    }

    private static Rate legacyRate(Setting setting, Phy phy, String otherwise) {
        BigDecimal kbps = Unit.RATE.read(setting);
        Rate[] rates = phy.dataRates(Standard.DOT11A);
        return Arrays.stream(rates)
                .filter(rate -> BigDecimal.valueOf(rate.kbps()).compareTo(kbps) == 0)
                .findFirst()
                .orElseThrow(() -> setting.error(nameOf(phy.standard()) + " has no "
                        + (phy.standard().hasMcs() ? "legacy " : "") + "rate of " + Suggestions.quote(setting.text())
                        + "; use one of "
                        + Arrays.stream(rates)
                                .map(rate -> BigDecimal.valueOf(rate.kbps(), 3)
                                        .stripTrailingZeros()
                                        .toPlainString())
                                .collect(Collectors.joining(", "))
                        + " Mb/s" + otherwise));
    }
}

package org.rollcall.tools.scenario;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.scenario.MacSettings;
import org.rollcall.sim.scenario.Membership;
import org.rollcall.sim.scenario.StationSpec;

/** Reads {@code phy} and {@code mac}. */
final class RadioReader {
    private static final int MAX_QUEUE = 65_536;
    private static final int MAX_ATTEMPTS = 255;
    private static final int MAX_LEARNT_GROUPS = 256;
    private static final long BEACON_NANOS = 500_000_000;
    private static final int BEACONS_A_TIMEOUT = 5;
    private static final long MIN_LIFETIME_NANOS = 10_000;

    private static final Map<String, Standard> STANDARDS = Map.of(
            "fhss", Standard.FHSS,
            "802.11b", Standard.DOT11B,
            "802.11a", Standard.DOT11A,
            "802.11g", Standard.DOT11G,
            "802.11p", Standard.DOT11P);

    private final Consumer<String> warnings;
    private final Section phySection;
    private final Section macSection;
    private final String standardName;
    private final Phy phy;

    RadioReader(Section root, Consumer<String> warnings) {
        this.warnings = warnings;
        phySection = root.section("phy", "standard", "rate", "control-rate", "preamble", "slot");
        macSection = root.section(
                "mac",
                "rts-threshold",
                "fragment-threshold",
                "retry-limit",
                "long-retry-limit",
                "queue",
                "lifetime",
                "membership",
                "beacon-interval",
                "neighbour-timeout",
                "neighbours",
                "coordinator",
                "max-distance",
                "bssid");
        Optional<Setting> standard = phySection.find("standard");
        standardName = standard.map(Setting::text).orElse("802.11a");
        phy = Phy.of(
                standard.map(RadioReader::standardOf).orElse(Standard.DOT11A), isShort("preamble"), isShort("slot"));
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

    MacSettings mac(List<StationSpec> stations, Names names, int groups) {
        StationConfig defaults = new StationConfig();

        return new MacSettings(
                rateKbps("rate"),
                rateKbps("control-rate"),
                macSection
                        .find("rts-threshold")
                        .map(setting -> threshold(setting, 0))
                        .orElse(StationConfig.OFF),
                macSection
                        .find("fragment-threshold")
                        .map(RadioReader::fragmentThreshold)
                        .orElse(StationConfig.OFF),
                count("retry-limit", MAX_ATTEMPTS, defaults.retryLimit),
                count("long-retry-limit", MAX_ATTEMPTS, defaults.longRetryLimit),
                count("queue", MAX_QUEUE, defaults.queueCapacity),
                macSection.find("lifetime").map(RadioReader::lifetimeNanos).orElse(defaults.lifetimeNanos),
                macSection
                        .find("max-distance")
                        .map(setting -> (int) Math.ceil(setting.number(Unit.DISTANCE, 0, 100_000, "0 to 100 km")))
                        .orElse(defaults.maxDistanceMetres),
                macSection.find("bssid").map(setting -> setting.address(false)).orElse(defaults.bssid),
                membership(stations, groups),
                macSection
                        .find("coordinator")
                        .map(name -> coordinator(name, stations, names))
                        .orElse(Address.NONE));
    }

    private Membership membership(List<StationSpec> stations, int groups) {
        boolean moves =
                stations.stream().anyMatch(station -> !station.movement().equals(Movement.STILL));
        if (!macSection
                .find("membership")
                .map(setting -> setting.choice("static", "learnt", "learned"))
                .map(word -> !word.equals("static"))
                .orElse(moves)) {
            macSection.warnUnused(
                    warnings, "with `membership: static`", "beacon-interval", "neighbour-timeout", "neighbours");
            return Membership.STATIC;
        }
        if (groups > MAX_LEARNT_GROUPS) {
            throw macSection
                    .whole()
                    .error("beacons carry at most " + MAX_LEARNT_GROUPS
                            + " groups; use fewer, or `membership: static`");
        }
        long interval = macSection
                .find("beacon-interval")
                .map(setting -> (long) setting.number(Unit.TIME, 1e6, 60e9, "1 ms to 60 s"))
                .orElse(BEACON_NANOS);
        return new Membership(
                interval,
                macSection
                        .find("neighbour-timeout")
                        .map(setting -> (long) setting.number(
                                Unit.TIME, interval + 1.0, 3600e9, "more than the beacon interval, and at most 1 h"))
                        .orElse(BEACONS_A_TIMEOUT * interval),
                count("neighbours", StationsReader.MAX_STATIONS, 0));
    }

    private static long coordinator(Setting name, List<StationSpec> stations, Names names) {
        List<Integer> picked = names.stations(name);
        if (picked.size() != 1) {
            throw name.error("it picks " + picked.size() + " stations; name one");
        }
        return stations.get(picked.get(0)).address();
    }

    static Standard standardOf(Setting setting) {
        return requireNonNull(STANDARDS.get(setting.choice("fhss", "802.11b", "802.11a", "802.11g", "802.11p")));
    }

    static long lifetimeNanos(Setting lifetime) {
        return lifetime.is("none", "off") ? Clock.NEVER : lifetime.nanos(MIN_LIFETIME_NANOS, "none, or 10 us");
    }

    private boolean isShort(String key) {
        return phySection
                .find(key)
                .map(setting -> setting.choice("long", "short").equals("short"))
                .orElse(false);
    }

    private int count(String key, int max, int otherwise) {
        return macSection.find(key).map(setting -> setting.integer(1, max)).orElse(otherwise);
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

    private static int threshold(Setting setting, int min) {
        return setting.is("off", "none", "false")
                ? StationConfig.OFF
                : (int) setting.whole(Unit.BYTES, min, StationConfig.OFF);
    }

    private static int fragmentThreshold(Setting setting) {
        int bytes = threshold(setting, StationConfig.MIN_FRAGMENT_THRESHOLD);
        if (bytes != StationConfig.OFF && bytes % 2 != 0) {
            throw setting.error("fragments have an even length; use " + (bytes - 1) + " or " + (bytes + 1));
        }
        return bytes;
    }
}

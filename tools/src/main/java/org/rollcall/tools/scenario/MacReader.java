package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rollcall.hal.Clock;
import org.rollcall.host.setting.DeclaredSetting;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.setting.StationSetting;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.scenario.MacSettings;
import org.rollcall.sim.scenario.StationSpec;

/** Reads {@code mac}: each key as {@link StationConfig} declares it, and then the rules that join several keys. */
final class MacReader {
    private static final int MAX_LEARNT_GROUPS = 256;
    private static final long BEACON_NANOS = 500_000_000;
    private static final int BEACONS_A_TIMEOUT = 5;
    // For how long a station may be silent before its access point drops it. Those that stay put need not spend air on
    // it.
    private static final long LEARNT_SILENCE_NANOS = 2_500_000_000L;
    private static final long STATIC_SILENCE_NANOS = 60_000_000_000L;

    private static final String RELAY_QUEUE = "relay-queue";
    /** The widest block ack window, so that aggregates can fill. */
    private static final int QOS_QUEUE = 256;

    private static final String WINDOW = "block-ack-window";
    private static final String INTERVAL = "beacon-interval";
    private static final String TIMEOUT = "neighbour-timeout";

    private final Section section;
    private final Consumer<String> warnings;

    MacReader(Section root, Consumer<String> warnings) {
        this.warnings = warnings;
        section = root.section(
                "mac",
                Stream.concat(
                                DeclaredSetting.KEYED.stream().map(DeclaredSetting::key),
                                Stream.of("membership", "neighbours"))
                        .toArray(String[]::new));
    }

    /** A flow's own lifetime is written as the MAC's is. */
    static long lifetimeNanos(Setting lifetime) {
        return timeOrNever(lifetime, declared("lifetime").declaration());
    }

    void requireFitForPacketRadio() {
        PacketReader.refuseTimed(section, List.of("rts-threshold", "long-retry-limit"), "a packet radio sends no RTS");
        PacketReader.refuseTimed(
                section,
                List.of("fragment-threshold"),
                "on a packet radio, `radio.largest-frame` decides what is split");
        PacketReader.refuseTimed(section, List.of("max-distance"), "a packet radio awaits no reply at a set time");
        PacketReader.refuseTimed(section, List.of("coordinator"), "a packet radio has no contention-free periods");
    }

    MacSettings read(PhyReader phy, boolean hasQos, List<StationSpec> stations, Names names, int groups) {
        StationConfig config = new StationConfig();
        config.queueCapacity = hasQos ? QOS_QUEUE : config.queueCapacity;
        phy.shared().applyTo(config);
        config.controlRateKbps = phy.controlRateKbps(stations);
        for (DeclaredSetting declared : DeclaredSetting.KEYED) {
            if (!List.of(INTERVAL, TIMEOUT).contains(declared.key())) {
                section.find(declared.key())
                        .ifPresent(
                                given -> declared.set(config, valueOf(given, declared.declaration(), stations, names)));
            }
        }
        section.find("fragment-threshold").ifPresent(given -> requireEven(given, config.fragmentThresholdBytes));
        if (!hasQos) {
            section.warnUnused(warnings, "before 802.11n, and on a packet radio", "aggregate", WINDOW);
        } else if (stations.stream()
                .allMatch(station -> config.blockAckWindow > CompressedBlockAck.mostBits(phy.of(station)))) {
            throw section.require(WINDOW, "64")
                    .error("before 802.11ax a block ack covers at most 64 frames; use 64 or fewer");
        }
        if (stations.stream().anyMatch(StationSpec::isAccessPoint)) {
            return readBss(config, isLearnt(stations));
        }
        section.warnUnused(warnings, "without a station that has `role: ap`", RELAY_QUEUE);
        if (!isLearnt(stations)) {
            section.warnUnused(warnings, "with `membership: static`", INTERVAL, TIMEOUT, "neighbours");
            config.neighborTimeoutNanos = 0;
            return new MacSettings(config, 0);
        }
        readBeacons(config, groups);
        return new MacSettings(config, neighbors());
    }

    private int neighbors() {
        return section.find("neighbours")
                .map(given -> given.integer(1, StationsReader.MAX_STATIONS))
                .orElse(0);
    }

    /** Only access points send beacons, and they are a whole number of the standard's time units apart. */
    private MacSettings readBss(StationConfig config, boolean isLearnt) {
        section.warnUnused(warnings, "in a network with access points", "bssid", "coordinator");
        config.coordinator = Address.NONE;
        config.relayCapacity = section.find(RELAY_QUEUE).isPresent() ? config.relayCapacity : config.queueCapacity;
        section.find(INTERVAL)
                .map(given -> time(given, declared(INTERVAL).declaration(), ""))
                .ifPresent(nanos -> config.beaconPeriodUnits = (int) Math.round((double) nanos / Beacon.UNIT_NANOS));
        long interval = (long) config.beaconPeriodUnits * Beacon.UNIT_NANOS;
        long usual = Math.max(isLearnt ? LEARNT_SILENCE_NANOS : STATIC_SILENCE_NANOS, BEACONS_A_TIMEOUT * interval);
        config.neighborTimeoutNanos = timeoutNanos(interval, usual);
        if (!isLearnt) {
            section.warnUnused(warnings, "with `membership: static`", "neighbours");
            return new MacSettings(config, 0);
        }
        config.beaconIntervalNanos =
                Math.min(interval, declared(INTERVAL).declaration().max());
        return new MacSettings(config, neighbors());
    }

    private static long valueOf(Setting given, StationSetting declared, List<StationSpec> stations, Names names) {
        return switch (declared.kind()) {
            case NUMBER -> given.whole(Unit.COUNT, declared.min(), declared.max());
            case FLAG -> given.bool() ? 1 : 0;
            case THRESHOLD ->
                given.is("off", "none", "false")
                        ? StationConfig.OFF
                        : given.whole(Unit.BYTES, declared.min(), Math.min(declared.max(), StationConfig.OFF));
            case LIMIT ->
                given.is("off", "none", "false") ? 0 : given.whole(Unit.BYTES, declared.min(), declared.max());
            case TIME -> time(given, declared, "");
            case TIME_OR_NEVER -> timeOrNever(given, declared);
            case DISTANCE ->
                (long) Math.ceil(given.number(
                        Unit.DISTANCE,
                        (double) declared.min(),
                        (double) declared.max(),
                        kilometres(declared.min()) + " to " + kilometres(declared.max()) + " km"));
            case ADDRESS -> given.address(false);
            case STATION -> oneStation(given, stations, names);
        };
    }

    private boolean isLearnt(List<StationSpec> stations) {
        return section.find("membership")
                .map(given -> !given.choice("static", "learnt", "learned").equals("static"))
                .orElseGet(() -> stations.stream()
                        .anyMatch(station -> !station.movement().equals(Movement.STILL)));
    }

    private void readBeacons(StationConfig config, int groups) {
        if (groups > MAX_LEARNT_GROUPS) {
            throw section.whole()
                    .error("beacons carry at most " + MAX_LEARNT_GROUPS
                            + " groups; use fewer, or `membership: static`");
        }
        long interval = section.find(INTERVAL)
                .map(given -> time(given, declared(INTERVAL).declaration(), ""))
                .orElse(BEACON_NANOS);
        config.beaconIntervalNanos = interval;
        config.neighborTimeoutNanos = timeoutNanos(interval, BEACONS_A_TIMEOUT * interval);
    }

    private long timeoutNanos(long interval, long otherwise) {
        long longest = declared(TIMEOUT).declaration().max();
        return section.find(TIMEOUT)
                .map(given -> given.nanos(
                        interval + 1, longest, "more than the beacon interval, and at most " + inWords(longest)))
                .orElse(otherwise);
    }

    private static DeclaredSetting declared(String key) {
        return DeclaredSetting.KEYED.stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    private static long timeOrNever(Setting given, StationSetting declared) {
        return given.is("none", "off") ? Clock.NEVER : time(given, declared, "none, or ");
    }

    private static long time(Setting given, StationSetting declared, String otherwise) {
        long max = Math.min(declared.max(), Setting.MAX_NANOS);
        return given.nanos(declared.min(), max, otherwise + inWords(declared.min()) + " to " + inWords(max));
    }

    /** In the largest unit that leaves a whole number. */
    private static String inWords(long nanos) {
        if (nanos == 0 || nanos == Setting.MAX_NANOS) {
            return nanos == 0 ? "0" : "1e8 s";
        }
        long[] sizes = {3_600_000_000_000L, 1_000_000_000, 1_000_000, 1000, 1};
        int unit = 0;
        while (nanos % sizes[unit] != 0) {
            unit++;
        }
        return nanos / sizes[unit] + " " + List.of("h", "s", "ms", "us", "ns").get(unit);
    }

    private static String kilometres(long metres) {
        return BigDecimal.valueOf(metres, 3).stripTrailingZeros().toPlainString();
    }

    private static long oneStation(Setting name, List<StationSpec> stations, Names names) {
        List<Integer> picked = names.stations(name);
        if (picked.size() != 1) {
            throw name.error("it picks " + picked.size() + " stations; name one");
        }
        return stations.get(picked.get(0)).address();
    }

    private static void requireEven(Setting given, int bytes) {
        if (bytes != StationConfig.OFF && bytes % 2 != 0) {
            throw given.error("fragments have an even length; use " + (bytes - 1) + " or " + (bytes + 1));
        }
    }
}

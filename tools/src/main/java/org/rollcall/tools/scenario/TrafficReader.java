package org.rollcall.tools.scenario;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Frame;
import org.rollcall.sim.api.AccessCategory;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;

/** Reads {@code traffic}. */
final class TrafficReader {
    private static final int DEFAULT_SIZE_BYTES = 1000;
    private static final double MAX_PER_SECOND = 1e9;

    /** The most that constant and Poisson flows may offer in one run: more would take hours to refuse. */
    private static final double MAX_OFFERS = 1e10;

    private final Names names;
    private final SideFiles files;
    private final long durationNanos;
    private final boolean hasQos;
    private final Consumer<String> warnings;
    private final Set<String> flowNames = new HashSet<>();

    private double offers;

    TrafficReader(Names names, SideFiles files, long durationNanos, boolean hasQos, Consumer<String> warnings) {
        this.hasQos = hasQos;
        this.names = names;
        this.files = files;
        this.durationNanos = durationNanos;
        this.warnings = warnings;
    }

    Flow read(Setting item) {
        Section entry = item.section(
                "from",
                "to",
                "size",
                "pattern",
                "file",
                "per-second",
                "count",
                "start",
                "stop",
                "jitter",
                "phase",
                "name",
                "reliable",
                "lifetime",
                "quorum",
                "category",
                "expect");
        Setting from = entry.require("from", "ap");
        Setting toSetting = entry.require("to", Names.BROADCAST);
        Destination to = destination(toSetting);
        List<Integer> senders = names.stations(from).stream()
                .filter(sender -> !sendsToItself(sender, to))
                .toList();
        if (senders.isEmpty()) {
            throw toSetting.error("a station cannot send to itself; change `from` or `to`");
        }
        if (to instanceof Destination.ToStation || to instanceof Destination.Next) {
            entry.warnUnused(warnings, "on unicast, which is always acknowledged", "reliable", "quorum", "expect");
        } else if (to instanceof Destination.SomeNeighbors) {
            entry.warnUnused(warnings, "where the members are drawn", "expect");
        }
        Schedule schedule = schedule(entry, senders.size());
        return new Flow(
                name(entry, from, toSetting),
                senders,
                to,
                schedule.offers().stream()
                        .mapToInt(Schedule.Offer::sizeBytes)
                        .max()
                        .orElseGet(() ->
                                entry.find("size").map(TrafficReader::sizeBytes).orElse(DEFAULT_SIZE_BYTES)),
                schedule,
                entry.find("reliable").map(Setting::bool).orElse(true),
                entry.find("lifetime").map(MacReader::lifetimeNanos).orElse(0L),
                entry.find("quorum")
                        .map(quorum -> quorum.is("all") ? 0 : quorum.integer(1, StationsReader.MAX_STATIONS))
                        .orElse(0),
                entry.find("expect").map(names::stations).orElse(List.of()),
                entry.find("category")
                        .map(this::category)
                        .orElse(AccessCategory.BEST_EFFORT)
                        .number());
    }

    private AccessCategory category(Setting given) {
        AccessCategory category = AccessCategory.ofWord(given.choice(AccessCategory.words()));
        if (category != AccessCategory.BEST_EFFORT && !hasQos) {
            throw given.error(
                    "only a timed radio of 802.11n or later runs EDCA; leave it out, or set `phy.standard: 802.11n`");
        }
        return category;
    }

    static int sizeBytes(Setting size) {
        return (int) size.whole(Unit.BYTES, Flow.MIN_SIZE_BYTES, Frame.MAX_MSDU_BYTES);
    }

    private boolean sendsToItself(int sender, Destination to) {
        return to.equals(new Destination.ToStation(sender))
                || (to instanceof Destination.Next && names.stationCount() == 1);
    }

    private Destination destination(Setting to) {
        if (!to.isMapping()) {
            return names.destination(to);
        }
        Setting count = to.section("neighbours").require("neighbours", "5");
        return new Destination.SomeNeighbors(count.integer(1, StationsReader.MAX_STATIONS));
    }

    /** A flow's name also names its random streams, so no two are the same. */
    private String name(Section entry, Setting from, Setting to) {
        Optional<Setting> given = entry.find("name");
        if (given.isPresent()) {
            if (!flowNames.add(given.get().text())) {
                throw given.get()
                        .error("the name " + Suggestions.quote(given.get().text()) + " is used twice; choose another");
            }
            return given.get().text();
        }
        String senders = from.items().stream().map(Setting::text).collect(Collectors.joining(","));
        String name = senders + " -> " + (to.isMapping() ? "neighbours" : to.text());
        while (!flowNames.add(name)) {
            name += " #" + (flowNames.size() + 1);
        }
        return name;
    }

    private Schedule schedule(Section entry, int senders) {
        String pattern = entry.find("pattern")
                .map(setting -> setting.choice("saturated", "constant", "poisson"))
                .orElse(entry.find("per-second").isPresent() ? "constant" : "saturated");
        Schedule.Kind kind = Schedule.Kind.valueOf(pattern.toUpperCase(Locale.ROOT));
        long count = entry.find("count")
                .map(setting -> setting.whole(Unit.COUNT, 0, Long.MAX_VALUE))
                .orElse(Long.MAX_VALUE);
        long start = entry.find("start").map(Setting::nanos).orElse(0L);
        long stop = entry.find("stop")
                .map(setting -> setting.nanos(start + 1, "a time after `start`, up"))
                .orElse(Clock.NEVER);
        if (start >= durationNanos) {
            entry.find("start").ifPresent(late -> warnings.accept(late.describe("the run is over by then")));
        }
        if (entry.find("file").isPresent()) {
            return fromFile(entry, senders, count, start, stop);
        }
        if (kind != Schedule.Kind.CONSTANT) {
            entry.warnUnused(warnings, "with `pattern: " + pattern + "`", "jitter", "phase");
        }
        if (kind == Schedule.Kind.SATURATED) {
            entry.warnUnused(warnings, "with `pattern: saturated`", "per-second");
            return new Schedule(kind, 0, count, start, stop, 0);
        }
        Setting rate = entry.require("per-second", "10");
        double perSecond = rate.number(Unit.FREQUENCY, 1 / MAX_PER_SECOND, MAX_PER_SECOND, "more than 0, up to 1e9");
        offers += senders
                * Math.min((double) count, perSecond * Math.max(0, Math.min(stop, durationNanos) - start) / 1e9);
        if (offers > MAX_OFFERS && durationNanos != Scenario.FOREVER_NANOS) {
            throw rate.error(
                    "the run would offer more than 1e10 messages; lower the rate, or use `pattern: saturated`");
        }
        return new Schedule(
                kind,
                perSecond,
                count,
                start,
                stop,
                entry.find("jitter").map(Setting::nanos).orElse(0L),
                entry.find("phase").map(Setting::nanos).orElse(Schedule.DRAWN_PHASE),
                List.of());
    }

    /** A lone sender keeps to the file's times. Several would collide at each of them, so they draw phases. */
    private Schedule fromFile(Section entry, int senders, long count, long startNanos, long stopNanos) {
        entry.warnUnused(warnings, "where `file` gives the times and sizes", "pattern", "per-second", "size", "jitter");
        Setting name = entry.require("file", "video.csv");
        List<Schedule.Offer> listed = TrafficFile.read(files.pathOf(name), warnings);
        long first = listed.get(0).afterNanos();
        long spanNanos = listed.get(listed.size() - 1).afterNanos() - first;
        if (startNanos < durationNanos && startNanos + first >= durationNanos) {
            throw name.error(
                    "its first message is due after the run ends; count its times from 0, name their unit as in `time (ms)`, or raise `duration`");
        }
        return new Schedule(
                Schedule.Kind.FILE,
                spanNanos == 0 ? 0 : 1e9 * (listed.size() - 1) / (double) spanNanos,
                Math.min(count, listed.size()),
                startNanos,
                stopNanos,
                0,
                entry.find("phase").map(Setting::nanos).orElse(senders > 1 && spanNanos > 0 ? Schedule.DRAWN_PHASE : 0),
                listed);
    }
}

package org.rollcall.tools.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.rollcall.hal.Capability;
import org.rollcall.host.Catalog;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.traffic.UnheardTraffic;

/** Turns a scenario file, and changes to it, into a {@link Study}. */
public final class ScenarioReader {
    private static final int FORMAT = 1;

    /** Each has tables for all the others, since a program may send to any. */
    private static final int MAX_LIVE_STATIONS = 1024;

    private final Catalog catalog;
    private final boolean realtime;
    private final Consumer<String> warnings;

    public ScenarioReader(Catalog catalog, Consumer<String> warnings) {
        this(catalog, false, warnings);
    }

    /** In real time a run may last for ever, and programs may bring the traffic and the movement. */
    public ScenarioReader(Catalog catalog, boolean realtime, Consumer<String> warnings) {
        this.realtime = realtime;
        this.catalog = catalog;
        this.warnings = warnings;
    }

    /**
     * Reads a file and applies the changes in order.
     *
     * @throws BadInput at the first mistake
     */
    public Study read(Path file, List<Assignment> changes) {
        return read(open(file).with(changes));
    }

    /** Reads a file once, for many studies that differ from it. */
    public Draft open(Path file) {
        Tree tree = TextFile.isLongJson(file)
                ? JsonTrees.parse(TextFile.read(file, TextFile.Kind.SAVED_RUN), line -> file + ":" + line)
                : YamlParser.parse(TextFile.read(file, TextFile.Kind.SCENARIO), line -> file + ":" + line);
        if (Setting.isNothing(tree)) {
            throw new BadInput(file + ": it is empty; a scenario needs at least `duration` and `stations`");
        }
        checkFormat(new Setting("", tree));
        return new Draft(file, tree);
    }

    public Study read(Draft draft) {
        Setting whole = new Setting("", draft.tree);
        checkFormat(whole);
        return read(
                new SideFiles(draft.file, draft.locator),
                whole.section(
                        "format",
                        "duration",
                        "seed",
                        "warm-up",
                        "protocol",
                        "protocols",
                        "phy",
                        "mac",
                        "radio",
                        "channel",
                        "energy",
                        "stations",
                        "groups",
                        "traffic",
                        "events",
                        "live",
                        "$schema"));
    }

    /** Before any other key, since a later format may have keys that this one lacks. */
    private static void checkFormat(Setting whole) {
        whole.entries().forEach((key, entry) -> {
            Setting format = new Setting(key, entry.value());
            if (key.equalsIgnoreCase("format") && format.integer(1, Integer.MAX_VALUE) > FORMAT) {
                throw format.error("this version of Rollcall reads format " + FORMAT + "; use a newer one");
            }
        });
    }

    private Study read(SideFiles files, Section root) {
        boolean live = root.find("live").map(Setting::bool).orElse(false) || realtime;
        Setting givenDuration = root.require("duration", "10 s");
        long duration = durationNanos(givenDuration, live);
        long warmUp = root.find("warm-up")
                .map(setting -> warmUpNanos(setting, duration))
                .orElse(0L);
        long seed = root.find("seed")
                .map(setting -> setting.whole(Unit.COUNT, Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(1L);
        ProtocolsReader protocols = new ProtocolsReader(root, catalog);
        PhyReader phy = new PhyReader(root, warnings);
        MacReader mac = new MacReader(root, warnings);
        ChannelReader channel = new ChannelReader(root);
        CardReader cards = new CardReader(root, phy.phy().standard(), channel.model(), warnings);
        if (cards.isPacket()) {
            mac.requireFitForPacketRadio();
            protocols.keepToPacketRadio();
        }

        Names names = new Names(warnings);
        StationsReader stationsReader = new StationsReader(names, protocols, cards, phy, files, seed, warnings);
        Setting stationList = root.require("stations", "[{name: ap, at: [0, 0]}]");
        List<StationSpec> stations = stationsReader.stations(stationList, duration);
        List<Group> groups = root.find("groups").map(stationsReader::groups).orElse(List.of());
        boolean hasQos = !cards.isPacket()
                && stations.stream()
                        .anyMatch(station -> phy.of(station).standard().hasMcs());
        TrafficReader traffic = new TrafficReader(names, files, duration, hasQos, warnings);
        Scenario uneventful = new Scenario(
                duration,
                warmUp,
                seed,
                phy.phy(),
                cards.band(),
                mac.read(phy, hasQos, stations, names, groups.size()),
                channel.propagation(names, cards.hertz(), warnings),
                channel.errors(),
                EnergyReader.read(root),
                stations,
                groups,
                root.items("traffic").stream().map(traffic::read).toList(),
                stationsReader.switches(),
                live,
                List.of());
        Scenario scenario = new EventsReader(uneventful, names, stationsReader.positions, channel.listedLinks())
                .read(root.items("events"), warnings);
        if (!realtime
                && duration == Scenario.FOREVER_NANOS
                && scenario.lateEvents().stream().noneMatch(late -> late.event() instanceof Event.End)) {
            throw endless(givenDuration);
        }
        // A conflict among the stations that name their own protocol is there whatever the others run.
        scenario.timetableConflict(protocols.plain()).ifPresent(conflict -> {
            throw stationList.error(conflict);
        });
        protocols.keepToRatesOf(scenario);
        List<ProtocolChoice> chosen =
                root.find("protocol").map(protocols::choices).orElse(List.of(protocols.plain()));
        chosen.forEach(protocol -> requireRunnable(scenario, protocol, stationList));
        requireFitForPace(scenario, stationList);
        if (scenario.flows().isEmpty() && !live && root.items("events").isEmpty()) {
            warnings.accept(root.whole().describe("there is no `traffic`, so nothing will be sent"));
        }
        if (!cards.isPacket()) {
            warnOfSlowRadio(scenario, stationList);
        }
        UnheardTraffic.outOfRange(scenario, chosen.get(0))
                .ifPresent(link -> warnings.accept(String.format(
                        Locale.ROOT,
                        "%s reaches about %.0f m before fading, and finds nobody of %s there; raise radio.power, or move them nearer",
                        link.from(),
                        link.metres(),
                        link.to())));
        if (!scenario.mac().membership().isLearnt()
                && scenario.accessPoints().length == 0
                && stations.stream().anyMatch(station -> !station.movement().equals(Movement.STILL))) {
            warnings.accept(stationList.describe(
                    "stations move, but with `mac.membership: static` each keeps the neighbours that it started with"));
        }
        return new Study(
                scenario,
                chosen,
                files.used(),
                new ScenarioSource(scenario, root, files.paths(), stationsReader.positions, channel.listedLinks()));
    }

    private static void requireRunnable(Scenario scenario, ProtocolChoice protocol, Setting stationList) {
        for (StationSpec station : scenario.stations()) {
            for (Capability need : station.runs(protocol).needs()) {
                if (!station.card().parts().getOrDefault(need, true)) {
                    String part = Catalog.nameOf(need);
                    throw stationList.error(
                            "the protocol '" + station.runs(protocol).id() + "' needs a radio with " + part
                                    + ", and that of " + station.name() + " has none; set `radio." + part
                                    + ": true`, or give the station `protocol: plain`");
                }
            }
            if (scenario.propagation() instanceof Propagation.Links
                    && !station.movement().equals(Movement.STILL)) {
                throw stationList.error(
                        station.name() + " moves, but a table of links is fixed; use another `channel.model`");
            }
        }
        if (Space.isTooDense(scenario.propagation(), scenario.sites(protocol))) {
            throw stationList.error("more than " + Space.MAX_LINKS
                    + " pairs of stations hear each other; spread them out, or use fewer");
        }
    }

    /** Such a MAC gives up on a reply before the reply can be sensed, so nothing is refused and no counter shows why. */
    private void warnOfSlowRadio(Scenario scenario, Setting stationList) {
        for (StationSpec station : scenario.stations()) {
            Delays delays = station.card().delays();
            int leadNanos = delays.reactionNanos(scenario.phy()) + delays.granularityNanos();
            if (leadNanos >= scenario.phy().sifsNanos()) {
                warnings.accept(stationList.describe(String.format(
                        Locale.ROOT,
                        "the latency, turnaround and timer granularity of %s add up to %.1f us, which leaves nothing of a SIFS of %d us, so most exchanges with replies will fail; lower them",
                        station.name(),
                        leadNanos / 1e3,
                        scenario.phy().sifsNanos() / 1000)));
                return;
            }
        }
    }

    private static BadInput endless(Setting duration) {
        return duration.error(
                "only a run in real time may last for ever; give a time, or use `watch`, or `testbed` or `medium` with --realtime");
    }

    private static long durationNanos(Setting duration, boolean live) {
        if (duration.is("forever") && !live) {
            throw endless(duration);
        }
        return duration.is("forever") ? Scenario.FOREVER_NANOS : duration.nanos(1000, "1 us");
    }

    private void requireFitForPace(Scenario scenario, Setting stationList) {
        if (scenario.live() && (scenario.stations().size() > MAX_LIVE_STATIONS)) {
            throw stationList.error("a run in real time has at most " + MAX_LIVE_STATIONS + " stations; use fewer");
        }
        if (!scenario.live()
                && !scenario.changesLinks()
                && scenario.stations().stream().anyMatch(station -> station.movement() instanceof Movement.External)) {
            warnings.accept(stationList.describe(
                    "`move: external` needs a program, and so --realtime; here such a station stays still"));
        }
    }

    private static long warmUpNanos(Setting warmUp, long durationNanos) {
        if (warmUp.nanos() >= durationNanos) {
            throw warmUp.error("it leaves nothing to measure; make it shorter than `duration`");
        }
        return warmUp.nanos();
    }
}

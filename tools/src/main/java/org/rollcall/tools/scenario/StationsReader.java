package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.StationPhy;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.scenario.TimedEvent;

/** Reads {@code stations} and {@code groups}, and enters their names. */
final class StationsReader {
    static final int MAX_STATIONS = 100_000;

    /** A MAC holds positions as whole centimetres in an int. */
    private static final double MAX_SPREAD_METRES = 1e7;

    private final Names names;
    private final ProtocolsReader protocols;
    private final CardReader cards;
    private final PhyReader phys;
    private final SideFiles files;
    final PositionReader positions = new PositionReader();
    private final MoveReader moves;
    private final List<TimedEvent> switches = new ArrayList<>();
    private final long placementSeed;
    private final Consumer<String> warnings;

    StationsReader(
            Names names,
            ProtocolsReader protocols,
            CardReader cards,
            PhyReader phys,
            SideFiles files,
            long seed,
            Consumer<String> warnings) {
        this.cards = cards;
        this.phys = phys;
        this.files = files;
        moves = new MoveReader(files, positions, warnings);
        this.names = names;
        this.protocols = protocols;
        this.warnings = warnings;
        placementSeed = RandomStream.derive(seed, "place");
    }

    List<StationSpec> stations(Setting list, long durationNanos) {
        List<StationSpec> stations = new ArrayList<>();
        List<Section> entries = new ArrayList<>();
        int named = 0;
        for (Setting item : list.items()) {
            Section entry = item.section(
                    "name",
                    "count",
                    "at",
                    "place",
                    "radius",
                    "spacing",
                    "area",
                    "file",
                    "move",
                    "radio",
                    "phy",
                    "address",
                    "role",
                    "protocol");
            // Counted before any is placed, so that too many are refused at once.
            named += entry.find("file").isPresent() ? 0 : countOf(entry).orElse(1);
            requireRoom(entry, named);
            entries.add(entry);
        }
        if (entries.stream().anyMatch(this::isAccessPoint)) {
            protocols.keepToBss();
        }
        entries.forEach(entry -> addEntry(entry, stations));
        if (stations.isEmpty()) {
            throw list.error("the list is empty; add a station, such as {name: ap, at: [0, 0]}");
        }
        positions.requireMetres(list);
        moves.checkTraces(durationNanos);
        return List.copyOf(stations);
    }

    /** The events that keep the stations of movement files on the air only between entering and leaving. */
    List<TimedEvent> switches() {
        return switches;
    }

    List<Group> groups(Setting mapping) {
        List<Group> groups = new ArrayList<>();
        mapping.entries().forEach((name, entry) -> {
            Setting value = new Setting(mapping.keyOf(name), entry.value());
            Optional<Setting> members = Optional.of(value).filter(setting -> !Setting.isNothing(setting.tree()));
            long address = Group.defaultAddress(groups.size());
            if (value.isMapping()) {
                Section section = value.section("members", "address");
                members = section.find("members");
                address = section.find("address")
                        .map(setting -> setting.address(true))
                        .orElse(address);
            }
            names.addGroup(value, name, address);
            groups.add(new Group(
                    name, address, members.map(names::stationsAsListed).orElse(List.of())));
        });
        return List.copyOf(groups);
    }

    private void addEntry(Section entry, List<StationSpec> stations) {
        List<StationTable.Row> rows =
                entry.find("file").map(file -> listed(entry, file)).orElseGet(() -> placed(entry, stations.size()));
        requireRoom(entry, stations.size() + rows.size());
        Optional<Long> address = entry.find("address").map(setting -> setting.address(false));
        if (address.isPresent() && rows.size() > 1) {
            throw entry.whole().error("one address cannot serve " + rows.size() + " stations; list them one by one");
        }
        ProtocolChoice protocol = entry.find("protocol").map(protocols::choice).orElse(null);
        Card card = cards.cardOf(entry);
        StationPhy phy = phys.phyOf(entry);
        MoveReader.Rule move = moves.read(entry, rows.size());
        for (int i = 0; i < rows.size(); i++) {
            Setting name = rows.get(i).name();
            long own = address.orElse(StationSpec.defaultAddress(stations.size()));
            names.addStation(name, name.text(), own);
            Track track = move.track(i, rows.get(i).position());
            requireNear(
                    name,
                    track,
                    stations.isEmpty() ? track.start() : stations.get(0).position());
            for (int turn = 0; turn < track.switchNanos().size(); turn++) {
                switches.add(new TimedEvent(
                        track.switchNanos().get(turn),
                        turn % 2 == 0 ? new Event.Stop(stations.size()) : new Event.Start(stations.size())));
            }
            stations.add(new StationSpec(
                    name.text(), own, track.start(), track.movement(), card, protocol, phy, isAccessPoint(entry)));
        }
    }

    private boolean isAccessPoint(Section entry) {
        Optional<Setting> role =
                entry.find("role").filter(given -> given.choice("station", "ap").equals("ap"));
        if (role.isPresent() && cards.isPacket()) {
            throw role.get()
                    .error("an access point needs a radio that acknowledges frames, which a packet radio does not;"
                            + " remove `role: ap`, or use `radio.kind: timed`");
        }
        return role.isPresent();
    }

    private List<StationTable.Row> placed(Section entry, int before) {
        Setting stem = entry.require("name", "ap");
        Optional<Integer> counted = countOf(entry);
        int count = counted.orElse(1);
        requireRoom(entry, before + count);
        Placement.Rule rule = Placement.read(entry, count, positions, warnings);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    String name = stem.text() + (counted.isPresent() ? String.valueOf(i + 1) : "");
                    return new StationTable.Row(
                            Setting.of(stem.key(), stem.tree().place(), name),
                            rule.place(i, new RandomStream(RandomStream.derive(placementSeed, name))));
                })
                .toList();
    }

    private List<StationTable.Row> listed(Section entry, Setting name) {
        entry.warnUnused(
                warnings,
                "where `file` gives the names and places",
                "name",
                "count",
                "at",
                "place",
                "radius",
                "spacing",
                "area");
        return StationTable.read(files.pathOf(name), positions, warnings);
    }

    private static void requireNear(Setting name, Track track, Position first) {
        if (Stream.concat(Stream.of(track.start()), track.movement().corners().stream())
                .anyMatch(place -> place.distanceTo(first) > MAX_SPREAD_METRES)) {
            throw name.error(Suggestions.quote(name.text())
                    + " gets more than 10,000 km from the first station; give all places on one map");
        }
    }

    private static Optional<Integer> countOf(Section entry) {
        return entry.find("count").map(setting -> setting.integer(1, MAX_STATIONS));
    }

    private static void requireRoom(Section entry, int stations) {
        if (stations > MAX_STATIONS) {
            throw entry.whole().error("there are more than " + MAX_STATIONS + " stations; use fewer");
        }
    }
}

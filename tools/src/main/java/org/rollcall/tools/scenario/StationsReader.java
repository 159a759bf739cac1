package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rollcall.sim.engine.RandomStream;
import org.rollcall.sim.medium.Position;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.StationSpec;

/** Reads {@code stations} and {@code groups}, and enters their names. */
final class StationsReader {
    static final int MAX_STATIONS = 100_000;

    private final Names names;
    private final ProtocolsReader protocols;
    private final long placementSeed;
    private final Consumer<String> warnings;

    StationsReader(Names names, ProtocolsReader protocols, long seed, Consumer<String> warnings) {
        this.names = names;
        this.protocols = protocols;
        this.warnings = warnings;
        placementSeed = RandomStream.derive(seed, "place");
    }

    List<StationSpec> stations(Setting list) {
        List<StationSpec> stations = new ArrayList<>();
        for (Setting item : list.items()) {
            addEntry(
                    item.section("name", "count", "at", "place", "radius", "spacing", "area", "address", "protocol"),
                    stations);
        }
        if (stations.isEmpty()) {
            throw list.error("the list is empty; add a station, such as {name: ap, at: [0, 0]}");
        }
        return List.copyOf(stations);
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
            groups.add(new Group(name, address, members.map(names::stations).orElse(List.of())));
        });
        return List.copyOf(groups);
    }

    private void addEntry(Section entry, List<StationSpec> stations) {
        Setting nameSetting = entry.require("name", "ap");
        Optional<Integer> counted = entry.find("count").map(setting -> setting.integer(1, MAX_STATIONS));
        int count = counted.orElse(1);
        if (stations.size() + count > MAX_STATIONS) {
            throw entry.whole().error("there are more than " + MAX_STATIONS + " stations; use fewer");
        }
        Optional<Long> address = entry.find("address").map(setting -> setting.address(false));
        if (address.isPresent() && count > 1) {
            throw entry.whole().error("one address cannot serve " + count + " stations; list them one by one");
        }
        ProtocolChoice protocol = entry.find("protocol").map(protocols::choice).orElse(null);
        Placement.Rule rule = Placement.read(entry, count, warnings);
        for (int i = 0; i < count; i++) {
            String name = nameSetting.text() + (counted.isPresent() ? String.valueOf(i + 1) : "");
            long own = address.orElse(StationSpec.defaultAddress(stations.size()));
            names.addStation(nameSetting, name, own);
            Position position = rule.place(i, new RandomStream(RandomStream.derive(placementSeed, name)));
            stations.add(new StationSpec(name, own, position, protocol));
        }
    }
}

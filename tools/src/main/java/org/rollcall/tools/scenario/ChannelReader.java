package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rollcall.sim.medium.ErrorRates;
import org.rollcall.sim.medium.Propagation;

/** Reads {@code channel}. */
final class ChannelReader {
    private static final double DEFAULT_RANGE_METRES = 250;

    private final Section channel;

    ChannelReader(Section root) {
        channel = root.section(
                "channel", "model", "range", "sense-range", "links", "data-loss", "control-loss", "bit-error-rate");
    }

    ErrorRates errors() {
        return new ErrorRates(
                chance(channel, "data-loss"), chance(channel, "control-loss"), chance(channel, "bit-error-rate"));
    }

    Propagation propagation(Names names, Consumer<String> warnings) {
        if (channel.find("model")
                .map(model -> model.choice("disk", "links").equals("links"))
                .orElse(false)) {
            channel.warnUnused(warnings, "with `model: links`", "range", "sense-range");
            return links(channel.require("links", "[{from: a, to: b}]"), names);
        }
        Optional<Setting> links = channel.find("links");
        if (links.isPresent()) {
            throw links.get().error("the disk model takes no links; add `model: links`");
        }
        double range = channel.find("range").map(ChannelReader::metres).orElse(DEFAULT_RANGE_METRES);
        Optional<Setting> sense = channel.find("sense-range");
        if (sense.isPresent() && metres(sense.get()) < range) {
            throw sense.get().error("what can be decoded is also sensed; use at least the range, " + range + " m");
        }
        return new Propagation.Disk(range, sense.map(ChannelReader::metres).orElse(range));
    }

    private static Propagation links(Setting list, Names names) {
        List<Propagation.Link> links = new ArrayList<>();
        Map<Integer, BitSet> listed = new HashMap<>();
        for (Setting item : list.items()) {
            Section entry = item.section("from", "to", "loss");
            List<Integer> senders = names.stations(entry.require("from", "a"));
            List<Integer> listeners = names.stations(entry.require("to", "b"));
            if (links.size() + (long) senders.size() * listeners.size() > Propagation.MAX_LINKS) {
                throw item.error("there are more than " + Propagation.MAX_LINKS + " links; list fewer");
            }
            double loss = chance(entry, "loss");
            int before = links.size();
            for (int from : senders) {
                BitSet heardBy = listed.computeIfAbsent(from, station -> new BitSet());
                for (int to : listeners) {
                    if (heardBy.get(to)) {
                        throw item.error("it repeats a link that is listed above; list each direction once");
                    }
                    if (from != to) {
                        heardBy.set(to);
                        links.add(new Propagation.Link(from, to, loss));
                    }
                }
            }
            if (links.size() == before) {
                throw item.error("a link joins two different stations; change `from` or `to`");
            }
        }
        return new Propagation.Links(List.copyOf(links));
    }

    private static double chance(Section section, String key) {
        return section.find(key).map(Setting::fraction).orElse(0.0);
    }

    private static double metres(Setting setting) {
        return setting.number(Unit.DISTANCE, 0.01, 100_000, "1 cm to 100 km");
    }
}

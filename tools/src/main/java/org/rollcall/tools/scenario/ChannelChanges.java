package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.scenario.Event;

/** Reads a {@code set} event. Its keys are those of {@code channel}, dotted as for {@code --set} or nested. */
final class ChannelChanges {
    private static final Pattern LISTED_LINK = Pattern.compile("channel\\.links\\.(\\d{1,9})\\.loss");
    private static final List<String> KEYS = List.of(
            "channel.data-loss", "channel.control-loss", "channel.bit-error-rate", "channel.bursts", "channel.links");

    private final Names names;
    private final List<Setting> listedLinks;

    ChannelChanges(Names names, List<Setting> listedLinks) {
        this.names = names;
        this.listedLinks = listedLinks;
    }

    static String keyOf(ErrorRates.Kind kind) {
        return KEYS.get(kind.ordinal());
    }

    Stream<Event> read(Setting set) {
        List<Event> events = new ArrayList<>();
        readAll(set, "", events);
        if (events.isEmpty()) {
            throw set.error("it changes nothing; give a key, as in {channel.data-loss: 20 %}");
        }
        return events.stream();
    }

    private void readAll(Setting mapping, String prefix, List<Event> events) {
        mapping.entries()
                .forEach((key, entry) -> read(
                        prefix + key.toLowerCase(Locale.ROOT), new Setting(mapping.keyOf(key), entry.value()), events));
    }

    private void read(String key, Setting value, List<Event> events) {
        Matcher listed = LISTED_LINK.matcher(key);
        if (key.equals("channel")) {
            readAll(value, "channel.", events);
        } else if (key.equals("channel.bursts")) {
            boolean isOff = Setting.isNothing(value.tree()) || value.is("none", "off");
            events.add(new Event.SetBursts(isOff ? null : ChannelReader.bursts(value)));
        } else if (key.equals("channel.links")) {
            for (Setting item : value.items()) {
                Section link = item.section("from", "to", "loss");
                addLinks(link, link.find("loss").map(Setting::fraction).orElse(0.0), events);
            }
        } else if (listed.matches()) {
            int index = Integer.parseInt(listed.group(1));
            if (index >= listedLinks.size()) {
                throw value.error("the scenario lists " + listedLinks.size()
                        + " links; name the stations, as in {channel.links: [{from: a, to: b, loss: 1}]}");
            }
            addLinks(listedLinks.get(index).section("from", "to", "loss"), value.fraction(), events);
        } else if (KEYS.contains(key)) {
            events.add(new Event.SetLoss(ErrorRates.Kind.values()[KEYS.indexOf(key)], value.fraction()));
        } else {
            throw value.error("an event cannot change this; use one of: " + String.join(", ", KEYS));
        }
    }

    private void addLinks(Section link, double loss, List<Event> events) {
        List<Integer> senders = names.stations(link.require("from", "a"));
        List<Integer> listeners = names.stations(link.require("to", "b"));
        int before = events.size();
        if (before + (long) senders.size() * listeners.size() > EventsReader.MAX_EVENTS) {
            throw link.whole().error("it sets more than " + EventsReader.MAX_EVENTS + " links; use narrower patterns");
        }
        for (int from : senders) {
            for (int to : listeners) {
                if (from != to) {
                    events.add(new Event.SetLink(new Propagation.Link(from, to, loss)));
                }
            }
        }
        if (events.size() == before) {
            throw link.whole().error("a link joins two different stations; change `from` or `to`");
        }
    }
}

package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rollcall.sim.physics.BitErrors;
import org.rollcall.sim.physics.Decibels;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Fading;
import org.rollcall.sim.physics.InterferenceSum;
import org.rollcall.sim.physics.PathLoss;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;

/** Reads {@code channel}. */
final class ChannelReader {
    private record LinkEntry(Setting item, List<Integer> senders, List<Integer> listeners, double loss) {}

    private static final double DEFAULT_RANGE_METRES = 250;

    private static final double ANTENNA_METRES = 1.5;
    private static final double EXPONENT = 3;
    private static final double RICIAN_K_DB = 6;
    private static final double NAKAGAMI_M = 2;

    private final Section channel;
    private final String model;

    ChannelReader(Section root) {
        channel = root.section(
                "channel",
                "model",
                "range",
                "sense-range",
                "links",
                "antenna-height",
                "exponent",
                "reference-distance",
                "shadowing",
                "fading",
                "rician-k",
                "nakagami-m",
                "coherence",
                "bit-errors",
                "interference",
                "data-loss",
                "control-loss",
                "bit-error-rate",
                "bursts");
        model = channel.find("model")
                .map(setting -> setting.choice("disk", "friis", "two-ray", "log-distance", "links"))
                .orElse("disk");
    }

    static boolean hasPowers(String model) {
        return !model.equals("disk") && !model.equals("links");
    }

    String model() {
        return model;
    }

    List<Setting> listedLinks() {
        return channel.items("links");
    }

    ErrorRates errors() {
        return new ErrorRates(
                chance(channel, "data-loss"),
                chance(channel, "control-loss"),
                chance(channel, "bit-error-rate"),
                channel.find("bursts").map(ChannelReader::bursts).orElse(null));
    }

    Propagation propagation(Names names, double hertz, Consumer<String> warnings) {
        warnUnless(model.equals("disk"), warnings, "range", "sense-range");
        warnUnless(model.equals("two-ray"), warnings, "antenna-height");
        warnUnless(model.equals("log-distance"), warnings, "exponent", "reference-distance");
        warnUnless(
                hasPowers(model),
                warnings,
                "shadowing",
                "fading",
                "rician-k",
                "nakagami-m",
                "coherence",
                "bit-errors",
                "interference");
        if (model.equals("links")) {
            return links(channel.require("links", "[{from: a, to: b}]"), names);
        }
        Optional<Setting> links = channel.find("links");
        if (links.isPresent()) {
            throw links.get().error("the " + model + " model takes no links; add `model: links`");
        }
        return model.equals("disk") ? disk() : waves(new PathLoss.Friis(hertz), warnings);
    }

    private void warnUnless(boolean used, Consumer<String> warnings, String... keys) {
        if (!used) {
            channel.warnUnused(warnings, "with `model: " + model + "`", keys);
        }
    }

    private Propagation waves(PathLoss.Friis free, Consumer<String> warnings) {
        PathLoss loss = switch (model) {
            case "two-ray" ->
                new PathLoss.TwoRay(
                        free,
                        channel.find("antenna-height")
                                .map(ChannelReader::metres)
                                .orElse(ANTENNA_METRES));
            case "log-distance" ->
                new PathLoss.LogDistance(
                        free,
                        channel.find("reference-distance")
                                .map(ChannelReader::metres)
                                .orElse(1.0),
                        channel.find("exponent")
                                .map(setting -> setting.number(Unit.NUMBER, 1, 6, "1 to 6"))
                                .orElse(EXPONENT));
            default -> free;
        };
        return new Propagation.Waves(
                loss,
                channel.find("shadowing")
                        .filter(setting -> !setting.is("none", "off", "false"))
                        .map(setting -> setting.number(Unit.DECIBELS, 0, 20, "0 to 20 dB"))
                        .orElse(0.0),
                fading(warnings),
                channel.find("bit-errors")
                        .map(setting -> BitErrors.valueOf(
                                setting.choice("standard", "bpsk", "none").toUpperCase(Locale.ROOT)))
                        .orElse(BitErrors.STANDARD),
                channel.find("interference")
                        .map(setting -> InterferenceSum.valueOf(
                                setting.choice("auto", "exact", "estimated").toUpperCase(Locale.ROOT)))
                        .orElse(InterferenceSum.AUTO));
    }

    private Fading fading(Consumer<String> warnings) {
        String kind = channel.find("fading")
                .filter(setting -> !setting.is("off", "false"))
                .map(setting -> setting.choice("none", "rayleigh", "rician", "nakagami"))
                .orElse("none");
        String because = "with `fading: " + kind + "`";
        for (String key : List.of("rician-k", "nakagami-m")) {
            if (!key.startsWith(kind)) {
                channel.warnUnused(warnings, because, key);
            }
        }
        long coherence = channel.find("coherence").map(Setting::nanos).orElse(0L);
        return switch (kind) {
            case "rayleigh" -> new Fading.Rician(0, coherence);
            case "rician" ->
                new Fading.Rician(
                        Decibels.toRatio(channel.find("rician-k")
                                .map(k -> k.number(Unit.DECIBELS, -30, 40, "-30 to 40 dB"))
                                .orElse(RICIAN_K_DB)),
                        coherence);
            case "nakagami" ->
                new Fading.Nakagami(
                        channel.find("nakagami-m")
                                .map(m -> m.number(Unit.NUMBER, 0.5, 100, "0.5 to 100"))
                                .orElse(NAKAGAMI_M),
                        coherence);
            default -> {
                channel.warnUnused(warnings, because, "coherence");
                yield Fading.NONE;
            }
        };
    }

    static ErrorRates.Bursts bursts(Setting setting) {
        Section bursts = setting.section("good", "bad", "good-loss", "bad-loss");
        return new ErrorRates.Bursts(
                bursts.require("good", "100 ms").nanos(1000, "1 us"),
                bursts.require("bad", "10 ms").nanos(1000, "1 us"),
                chance(bursts, "good-loss"),
                bursts.find("bad-loss").map(Setting::fraction).orElse(1.0));
    }

    private Propagation disk() {
        double range = channel.find("range").map(ChannelReader::metres).orElse(DEFAULT_RANGE_METRES);
        Optional<Setting> sense = channel.find("sense-range");
        if (sense.isPresent() && metres(sense.get()) < range) {
            throw sense.get().error("what can be decoded is also sensed; use at least the range, " + range + " m");
        }
        return new Propagation.Disk(range, sense.map(ChannelReader::metres).orElse(range));
    }

    private static Propagation links(Setting list, Names names) {
        // Counted before any is made, since the table of too many would not fit in memory.
        List<LinkEntry> entries = new ArrayList<>();
        long count = 0;
        for (Setting item : list.items()) {
            Section section = item.section("from", "to", "loss");
            LinkEntry entry = new LinkEntry(
                    item,
                    names.stations(section.require("from", "a")),
                    names.stations(section.require("to", "b")),
                    chance(section, "loss"));
            count += (long) entry.senders().size() * entry.listeners().size();
            if (count > Space.MAX_LINKS) {
                throw item.error("there are more than " + Space.MAX_LINKS + " links; list fewer");
            }
            entries.add(entry);
        }
        List<Propagation.Link> links = new ArrayList<>();
        Map<Integer, BitSet> listed = new HashMap<>();
        for (LinkEntry entry : entries) {
            Setting item = entry.item();
            int before = links.size();
            for (int from : entry.senders()) {
                BitSet heardBy = listed.computeIfAbsent(from, station -> new BitSet());
                for (int to : entry.listeners()) {
                    if (heardBy.get(to)) {
                        throw item.error("it repeats a link that is listed above; list each direction once");
                    }
                    if (from != to) {
                        heardBy.set(to);
                        links.add(new Propagation.Link(from, to, entry.loss()));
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

    static double metres(Setting setting) {
        return setting.number(Unit.DISTANCE, 0.01, 100_000, "1 cm to 100 km");
    }
}

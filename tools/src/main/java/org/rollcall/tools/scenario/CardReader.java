package org.rollcall.tools.scenario;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rollcall.hal.Capability;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.Catalog;
import org.rollcall.host.capture.RadioInfo;
import org.rollcall.sim.physics.BandPlan;
import org.rollcall.sim.physics.CaptureEffect;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Decibels;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.Sensitivity;

/** Reads {@code radio}, for the scenario and for each station that has its own. */
final class CardReader {
    private static final String[] KEYS = {
        "power",
        "frequency",
        "noise",
        "receive-threshold",
        "sense-threshold",
        "energy-threshold",
        "cca-mode",
        "capture",
        "cca-control",
        "common-clock",
        "aggregates",
        "triggers",
        "tones",
        "pulses",
        "subchannels",
        "latency",
        "turnaround",
        "clock-drift",
        "timer-granularity",
        "kind",
        "jitter",
        "largest-frame",
        "queue",
        "doubled",
        "dropped"
    };
    private static final String[] TONE_KEYS = {"range", "detection", "false-alarm", "miss"};

    private final Section shared;
    private final Standard standard;
    private final String model;
    private final Consumer<String> warnings;
    private final PacketReader packets;
    private final BandPlan band;
    private final Card sharedCard;

    CardReader(Section root, Standard standard, String model, Consumer<String> warnings) {
        this.standard = standard;
        this.model = model;
        this.warnings = warnings;
        shared = root.section("radio", KEYS);
        warnOfUnusedPowers(shared);
        packets = new PacketReader(shared);
        band = bandOf(new Layers(List.of(shared)), BandPlan.ORDINARY);
        sharedCard = read(new Layers(List.of(shared)));
    }

    boolean isPacket() {
        return packets.isPacket();
    }

    BandPlan band() {
        return band;
    }

    double hertz() {
        double ordinary = 1e6
                * RadioInfo.of(Phy.of(standard), Phy.of(standard).lowestRate()).frequencyMhz();
        return shared.find("frequency").map(CardReader::hertz).orElse(ordinary);
    }

    /** The card of the stations of one entry. */
    Card cardOf(Section entry) {
        if (entry.find("radio").isEmpty()) {
            return sharedCard;
        }
        Section own = entry.section("radio", KEYS);
        warnOfUnusedPowers(own);
        if (own.find("frequency").map(CardReader::hertz).orElse(hertz()) != hertz()
                || !bandOf(new Layers(List.of(own)), band).equals(band)) {
            throw own.whole()
                    .error(
                            "all stations share the frequency, the subchannels and the tones' rate-cost; set them in the scenario's own `radio`");
        }
        return read(new Layers(List.of(own, shared)));
    }

    private void warnOfUnusedPowers(Section radio) {
        if (!ChannelReader.hasPowers(model)) {
            radio.warnUnused(
                    warnings,
                    "with `channel.model: " + model + "`, which has no powers; try two-ray",
                    "power",
                    "frequency",
                    "noise",
                    "receive-threshold",
                    "sense-threshold",
                    "energy-threshold",
                    "capture");
        }
    }

    private Card read(Layers radio) {
        Card ordinary = Card.ordinary(standard);
        Optional<Double> given = level(radio, "receive-threshold");
        double receive = given.orElse(ordinary.receiveDbm());
        Optional<Double> sense = level(radio, "sense-threshold");
        int mode = radio.find("cca-mode").map(CardReader::ccaMode).orElse(ordinary.ccaMode());
        double energy = mode == CcaMode.EITHER
                ? given.map(level -> level + energyMarginDb()).orElse(ordinary.energyDbm())
                : receive;
        Layers tones = tonesOf(radio);
        return new Card(
                radio.find("power").map(this::powerDbm).orElse(ordinary.powerDbm()),
                level(radio, "noise").orElse(ordinary.noiseDbm()),
                given.map(Sensitivity::flat).orElse(ordinary.sensitivity()),
                sense.orElse(receive),
                level(radio, "energy-threshold").or(() -> sense).orElse(energy),
                mode,
                captureSetting(radio, "mode")
                        .filter(setting -> !isNumber(setting))
                        .map(CardReader::capture)
                        .orElse(ordinary.capture()),
                captureSetting(radio, "threshold")
                        .filter(setting -> isNumber(setting) || setting.key().endsWith("threshold"))
                        .map(setting -> setting.number(Unit.DECIBELS, 0, 100, "0 to 100 dB"))
                        .orElse(ordinary.captureDb()),
                List.of(
                        sense(tones.below("busy", TONE_KEYS).over(tones)),
                        sense(tones.below("feedback", TONE_KEYS).over(tones)),
                        sense(radio.below("pulses", TONE_KEYS))),
                range(subchannelsOf(radio)),
                parts(radio),
                new Delays(
                        packets.isPacket() ? 0 : delay(radio, "latency", 0),
                        delay(radio, "turnaround", 1),
                        radio.find("clock-drift")
                                .map(drift -> (int)
                                        Math.round(1000 * drift.number(Unit.PPM, -1000, 1000, "-1000 to 1000 ppm")))
                                .orElse(0),
                        delay(radio, "timer-granularity", 0)),
                packets.read(radio));
    }

    /** The standard's energy threshold lies this far above the sensitivity that it demands. */
    private double energyMarginDb() {
        return standard == Standard.FHSS || standard == Standard.DOT11B ? 4 : 20;
    }

    private static int delay(Layers radio, String key, int leastNanos) {
        return radio.find(key)
                .map(time -> (int) Math.round(time.number(Unit.TIME, leastNanos, 1e6, leastNanos + " ns to 1 ms")))
                .orElse(0);
    }

    private static BandPlan bandOf(Layers radio, BandPlan otherwise) {
        Layers subchannels = subchannelsOf(radio);
        return new BandPlan(
                tonesOf(radio)
                        .find("rate-cost")
                        .map(cost -> (int) Math.round(
                                2000 * cost.number(Unit.FRACTION, 0, 0.25, "0 to 25 %, for each of the two tones")))
                        .orElse(otherwise.toneCostPermille()),
                subchannels
                        .find("count")
                        .or(() -> radio.find("subchannels").filter(count -> isNumber(count) && !count.is("0")))
                        .map(count -> count.integer(1, Phy.MAX_SUBCHANNELS))
                        .orElse(otherwise.subchannels()),
                subchannels.find("full-rate").map(Setting::bool).orElse(otherwise.fullRateSubchannels()));
    }

    private static Layers tonesOf(Layers radio) {
        return radio.below("tones", "range", "detection", "false-alarm", "miss", "rate-cost", "busy", "feedback");
    }

    private static Layers subchannelsOf(Layers radio) {
        return radio.below("subchannels", "count", "range", "full-rate");
    }

    private static Map<Capability, Boolean> parts(Layers radio) {
        Map<Capability, Boolean> parts = new EnumMap<>(Capability.class);
        for (Capability part : Capability.values()) {
            radio.find(Catalog.nameOf(part)).ifPresent(setting -> parts.put(part, isFitted(part, setting)));
        }
        return Map.copyOf(parts);
    }

    private static boolean isFitted(Capability part, Setting setting) {
        if (part == Capability.SUBCHANNELS && isNumber(setting)) {
            return !setting.is("0");
        }
        boolean hasSettings = List.of(Capability.PULSES, Capability.TONES, Capability.SUBCHANNELS)
                        .contains(part)
                && setting.isMapping();
        return hasSettings || (!setting.is("none") && setting.bool());
    }

    private Card.ToneSense sense(Layers tone) {
        return new Card.ToneSense(
                range(tone),
                tone.find("detection")
                        .map(setting -> (int) setting.number(Unit.TIME, 100, 100_000, "0.1 us to 100 us"))
                        .orElse(Card.ToneSense.ORDINARY.detectionNanos()),
                tone.find("false-alarm")
                        .map(setting -> setting.number(Unit.FRACTION, 0, 0.5, "0 to 50 %"))
                        .orElse(0.0),
                tone.find("miss").map(Setting::fraction).orElse(0.0));
    }

    private double range(Layers part) {
        Optional<Setting> range = part.find("range");
        if (range.isPresent() && model.equals("links")) {
            throw range.get().error("`channel.model: links` has no ranges; leave it out");
        }
        return range.map(ChannelReader::metres).orElse(0.0);
    }

    /** {@code capture} is a mode, a threshold, or a mapping of both. */
    private static Optional<Setting> captureSetting(Layers radio, String key) {
        return radio.find("capture")
                .flatMap(setting -> setting.isMapping()
                        ? setting.section("mode", "threshold").find(key)
                        : Optional.of(setting));
    }

    private static CaptureEffect capture(Setting setting) {
        if (setting.is("false", "no", "none", "true", "yes", "on")) {
            return setting.is("true", "yes", "on") ? CaptureEffect.STRONGEST : CaptureEffect.OFF;
        }
        return CaptureEffect.valueOf(setting.choice("strongest", "first", "off").toUpperCase(Locale.ROOT));
    }

    private static int ccaMode(Setting setting) {
        return switch (setting.choice("1", "2", "3", "energy", "carrier", "both", "either")) {
            case "1", "energy" -> CcaMode.ENERGY;
            case "2", "carrier" -> CcaMode.CARRIER;
            case "3", "both" -> CcaMode.BOTH;
            default -> CcaMode.EITHER;
        };
    }

    private static boolean isNumber(Setting setting) {
        return !setting.isMapping() && setting.text().matches("[-+.\\d].*");
    }

    private double powerDbm(Setting setting) {
        if (setting.text().matches("0?\\.\\d+")) {
            warnings.accept(setting.describe("a bare number is dBm; for watts, write " + setting.text() + " W"));
        }
        return dbm(setting, -60, 60);
    }

    private static Optional<Double> level(Layers radio, String key) {
        return radio.find(key).map(setting -> dbm(setting, -200, -10));
    }

    private static double dbm(Setting setting, int min, int max) {
        boolean inWatts =
                setting.text().matches("(?i).*(w|watts?)") && !setting.text().matches("(?i).*dbw");
        double dbm = inWatts
                ? Decibels.of(Unit.WATTS.read(setting).doubleValue())
                : Unit.DBM.read(setting).doubleValue();
        if (Double.isNaN(dbm) || dbm < min || dbm > max) {
            throw setting.error(Suggestions.quote(setting.text()) + " is out of range; use " + min + " to " + max
                    + " dBm, or watts with their unit, as in 3.65e-10 W");
        }
        return dbm;
    }

    /** The ranges of a bare number in GHz, in MHz and in Hz do not overlap. */
    private static double hertz(Setting setting) {
        double value = Unit.HERTZ.read(setting).doubleValue();
        boolean bare = setting.text().matches(".*[\\d.]");
        double hertz = value * (!bare || value >= 1e5 ? 1 : value < 100 ? 1e9 : 1e6);
        if (hertz < 1e8 || hertz > 1e11) {
            throw setting.error(Suggestions.quote(setting.text()) + " is out of range; use 100 MHz to 100 GHz");
        }
        return hertz;
    }
}

package org.rollcall.tools.scenario;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.Addresses;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.RadioInfo;
import org.rollcall.host.capture.fields.FieldException;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.host.capture.fields.RecordAssembler;
import org.rollcall.sim.medium.Injection;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.format.Json;

/** Reads the frame of an {@code inject} event. It has the fields of {@code encode}, and a name may stand for an address. */
final class FrameReader {
    private static final Set<String> ADDRESS_FIELDS =
            Set.of("ra", "ta", "da", "sa", "bssid", "address", "address3", "address4", "group", "leader", "current_ap");

    private final Scenario scenario;
    private final Names names;

    FrameReader(Scenario scenario, Names names) {
        this.scenario = scenario;
        this.names = names;
    }

    /** The station and the place are as in an {@link Injection}. */
    Event.Inject read(Setting given, int station, @Nullable Position place) {
        CapturedFrame frame;
        try {
            frame = new RecordAssembler().read(new FieldValues(fieldsOf(given), ""));
        } catch (FieldException e) {
            throw given.error(
                    e.getMessage() + (e.known().isEmpty() ? "" : "; " + Suggestions.mend(e.stray(), e.known())));
        }
        byte[] bytes = frame.bytes();
        if (frame.opaque() != null || frame.isTone() || frame.radio().band().subchannel() != Band.NONE) {
            throw given.error(
                    "only an 802.11 frame on the whole channel can be injected; give its `type`, or `raw` bytes");
        }
        int mostBytes = Phy.MAX_FRAME_BYTES - Phy.FCS_BYTES;
        if (bytes.length == 0 || bytes.length > mostBytes) {
            throw given.error("the frame has " + bytes.length + " bytes; give it 1 to " + mostBytes);
        }
        int fcs = Objects.requireNonNullElse(frame.fcs(), CapturedFrame.crc(bytes, 0, bytes.length));
        return new Event.Inject(
                new Injection(station, place, rateOf(given, frame.radio()), bytes, fcs),
                Json.compact(JsonTrees.toObject(given.tree(), Map.of())));
    }

    private Rate rateOf(Setting given, RadioInfo radio) {
        McsInfo mcs = radio.mcs();
        if (mcs != null) {
            if (mcs.isTriggered() || mcs.subframe() != null || !scenario.phy().canDecode(mcs.rate())) {
                throw given.error(
                        "radio: only a frame that goes alone, at a rate of the scenario's `phy`, can be injected");
            }
            return scenario.phy().rateOfKbps(mcs.rate().code());
        }
        if (radio.rateKbps() == 0) {
            return scenario.controlRate();
        }
        Rate rate = scenario.phy().rateUpToKbps(radio.rateKbps());
        if (rate.kbps() != radio.rateKbps()) {
            throw given.error("radio.rate: this PHY has no such rate; use one such as " + rate.kbps() / 1000.0);
        }
        return rate;
    }

    private Map<String, Object> fieldsOf(Setting mapping) {
        Map<String, Object> fields = new LinkedHashMap<>();
        mapping.entries().forEach((typed, entry) -> {
            String key = typed.toLowerCase(Locale.ROOT).replace('-', '_');
            Setting value = new Setting(mapping.keyOf(typed), entry.value());
            if (!Setting.isNothing(value.tree()) && fields.put(key, valueOf(key, value)) != null) {
                throw value.error("given twice; keep one");
            }
        });
        return fields;
    }

    private Object valueOf(String key, Setting value) {
        if (value.isMapping()) {
            return fieldsOf(value);
        }
        if (value.tree() instanceof Tree.Sequence) {
            return value.items().stream().map(item -> valueOf(key, item)).toList();
        }
        return names.addressOf(value.text())
                .filter(address -> ADDRESS_FIELDS.contains(key))
                .map(Addresses::format)
                .orElse(value.text().toLowerCase(Locale.ROOT));
    }
}

package org.rollcall.tools.scenario;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.PacketRadio;
import org.rollcall.sim.physics.PacketCard;

/** Reads {@code radio.kind} and the keys of a packet radio, and refuses the keys that belong to the other kind. */
final class PacketReader {

    /** Those that only a packet radio has. It shares {@code latency} with a timed one. */
    private static final List<String> KEYS = List.of("jitter", "largest-frame", "queue", "doubled", "dropped");

    private static final List<String> TIMED_PARTS =
            List.of("cca-control", "common-clock", "tones", "pulses", "subchannels");

    private final boolean isPacket;
    private final int largestFrameBytes;

    /** {@code shared} is the scenario's own {@code radio}. */
    PacketReader(Section shared) {
        isPacket = kindIsPacket(shared).orElse(false);
        largestFrameBytes = largestFrameBytes(shared).orElse(PacketCard.ORDINARY.largestFrameBytes());
    }

    /** Refuses each of these keys, unless it switches off what a packet radio lacks anyway. */
    static void refuseTimed(Section section, List<String> keys, String because) {
        for (String key : keys) {
            Optional<Setting> given = section.find(key).filter(value -> !value.is("off", "none", "no", "false"));
            if (given.isPresent()) {
                throw given.get().error(because + "; leave it out, or use `radio.kind: timed`");
            }
        }
    }

    boolean isPacket() {
        return isPacket;
    }

    /** Null for a timed radio. */
    @Nullable
    PacketCard read(Layers radio) {
        radio.sections().forEach(this::check);
        if (!isPacket) {
            return null;
        }
        return new PacketCard(
                delayNanos(radio, "latency"),
                delayNanos(radio, "jitter"),
                largestFrameBytes,
                radio.find("queue")
                        .map(frames -> frames.integer(1, PacketCard.MAX_QUEUE_FRAMES))
                        .orElse(PacketCard.ORDINARY.queueFrames()),
                radio.find("doubled").map(Setting::fraction).orElse(0.0),
                radio.find("dropped").map(Setting::fraction).orElse(0.0));
    }

    private void check(Section radio) {
        if (kindIsPacket(radio).orElse(isPacket) != isPacket) {
            throw notShared(radio, "kind");
        }
        if (!isPacket) {
            for (String key : KEYS) {
                radio.find(key).ifPresent(given -> {
                    throw given.error("only a packet radio has this; add `radio.kind: packet`, or leave it out");
                });
            }
            return;
        }
        refuseTimed(radio, TIMED_PARTS, "a packet radio has no such part");
        if (largestFrameBytes(radio).orElse(largestFrameBytes) != largestFrameBytes) {
            throw notShared(radio, "largest-frame");
        }
    }

    private static BadInput notShared(Section radio, String key) {
        return radio.find(key).orElseThrow().error("all stations share this; set it in the scenario's own `radio`");
    }

    private static Optional<Boolean> kindIsPacket(Section radio) {
        return radio.find("kind").map(kind -> kind.choice("timed", "packet").equals("packet"));
    }

    private static Optional<Integer> largestFrameBytes(Section radio) {
        return radio.find("largest-frame").map(bytes ->
                (int) bytes.whole(Unit.BYTES, PacketRadio.SMALLEST_LIMIT_BYTES, PacketCard.MAX_FRAME_BYTES));
    }

    private static int delayNanos(Layers radio, String key) {
        return radio.find(key)
                .map(time -> (int) time.nanos(0, PacketCard.MAX_DELAY_NANOS, "0 to 1 s"))
                .orElse(0);
    }
}

package org.rollcall.sim.audit;

import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.topology.Topology;

/** The open messages of real programs. They have no serial number, so a delivery is matched by its content. */
final class ProgramMessages {
    private record Content(int sender, long destination, int length, int crc) {}

    private final Topology topology;
    private final Map<Content, IdenticalMessages> open = new HashMap<>();
    private final CRC32 crc = new CRC32();

    ProgramMessages(Topology topology) {
        this.topology = topology;
    }

    void add(MessageHistory message) {
        open.computeIfAbsent(contentOf(message), content -> new IdenticalMessages(topology))
                .add(message);
    }

    /** It has its outcome, or was refused. */
    void onEnded(MessageHistory message) {
        IdenticalMessages alike = open.get(contentOf(message));
        if (alike != null) {
            alike.onEnded(message);
        }
    }

    void remove(MessageHistory message) {
        open.computeIfPresent(contentOf(message), (content, alike) -> alike.remove(message) ? null : alike);
    }

    /** The message that a station has just handed up, if it is a program's. */
    @Nullable
    MessageHistory find(
            int station, int sender, long destination, byte[] bytes, int offset, int length, long nowNanos) {
        crc.reset();
        crc.update(bytes, offset, length);
        IdenticalMessages alike = open.get(new Content(sender, destination, length, (int) crc.getValue()));
        return alike == null ? null : alike.find(station, nowNanos);
    }

    private static Content contentOf(MessageHistory message) {
        return new Content(
                message.origin.sender(), message.origin.destination(), message.origin.sizeBytes(), message.crc);
    }

    boolean isEmpty() {
        return open.isEmpty();
    }
}

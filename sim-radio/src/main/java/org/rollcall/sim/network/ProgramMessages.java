package org.rollcall.sim.network;

import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The open messages of real programs. They have no serial number, so a delivery is matched by its content. */
final class ProgramMessages {
    private record Content(int sender, long destination, int length, int crc) {}

    private final Roster roster;
    private final Map<Content, AlikeMessages> open = new HashMap<>();
    private final CRC32 crc = new CRC32();

    ProgramMessages(Roster roster) {
        this.roster = roster;
    }

    void add(Dossier dossier) {
        open.computeIfAbsent(contentOf(dossier), content -> new AlikeMessages(roster))
                .add(dossier);
    }

    /** It has its outcome, or was refused. */
    void onEnded(Dossier dossier) {
        AlikeMessages alike = open.get(contentOf(dossier));
        if (alike != null) {
            alike.onEnded(dossier);
        }
    }

    void remove(Dossier dossier) {
        open.computeIfPresent(contentOf(dossier), (content, alike) -> alike.remove(dossier) ? null : alike);
    }

    /** The message that a station has just handed up, if it is a program's. */
    @Nullable
    Dossier find(int station, int sender, long destination, byte[] bytes, int offset, int length, long nowNanos) {
        crc.reset();
        crc.update(bytes, offset, length);
        AlikeMessages alike = open.get(new Content(sender, destination, length, (int) crc.getValue()));
        return alike == null ? null : alike.find(station, nowNanos);
    }

    private static Content contentOf(Dossier dossier) {
        return new Content(
                dossier.origin.sender(), dossier.origin.destination(), dossier.origin.sizeBytes(), dossier.crc);
    }

    boolean isEmpty() {
        return open.isEmpty();
    }
}

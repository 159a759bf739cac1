package org.rollcall.mac.multicast.rollcall;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Sources;
import org.rollcall.mac.window.Bitmap;

/** A member's streams, and the few decoders that they share. */
final class ReceiveWindows {
    /** A stream that has been silent this long loses its decoder to one that needs it. */
    private static final long IDLE_NANOS = 500_000_000;

    private final Mac mac;
    private final Sources sources;
    private final ReceiveWindow[] streams;
    private final Decoder[] decoders;
    private final @Nullable ReceiveWindow[] owners;

    ReceiveWindows(Mac mac, Rollcall settings) {
        this.mac = mac;
        sources = new Sources(mac);
        streams = new ReceiveWindow[sources.capacity()];
        for (int place = 0; place < streams.length; place++) {
            streams[place] = new ReceiveWindow(settings.window);
        }
        decoders = new Decoder[Math.min(settings.decoders, mac.maxSources())];
        owners = new ReceiveWindow[decoders.length];
        for (int i = 0; i < decoders.length; i++) {
            decoders[i] = new Decoder(settings.field, settings.window, mac.maxMessageBytes());
        }
    }

    ReceiveWindow of(long sender, long group) {
        int place = sources.find(sender, group);
        if (place == Sources.ABSENT) {
            place = sources.add(sender, group);
            streams[place].begin(sender, group);
        }
        streams[place].usedNanos = mac.nowNanos();
        return streams[place];
    }

    /** The stream's decoder, or one that is spare. Null if all are in use. */
    @Nullable
    Decoder decoderFor(ReceiveWindow stream) {
        for (int i = 0; stream.decoder == null && i < decoders.length; i++) {
            if (owners[i] == null) {
                lend(i, stream);
            }
        }
        for (int i = 0; stream.decoder == null && i < decoders.length; i++) {
            ReceiveWindow owner = requireNonNull(owners[i]);
            if (owner.settled || mac.nowNanos() - owner.usedNanos > IDLE_NANOS) {
                owner.decoder = null;
                lend(i, stream);
            }
        }
        return stream.decoder;
    }

    private void lend(int index, ReceiveWindow stream) {
        owners[index] = stream;
        stream.decoder = decoders[index];
        decoders[index].slide(Bitmap.SIZE);
    }
}

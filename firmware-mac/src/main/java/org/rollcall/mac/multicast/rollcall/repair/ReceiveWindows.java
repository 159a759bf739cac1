package org.rollcall.mac.multicast.rollcall.repair;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.protocol.Sources;
import org.rollcall.mac.window.Bitmap;

/** A member's window for each sender and group, and the few decoders that they share. */
public final class ReceiveWindows {
    /** A window that has gone unused this long loses its decoder to one that needs it. */
    private static final long IDLE_NANOS = 500_000_000;

    private final Sources sources;
    private final ReceiveWindow[] windows;
    private final Decoder[] decoders;
    private final @Nullable ReceiveWindow[] owners;

    public ReceiveWindows(Sources sources, int mostSpan, ErasureCode code, int decoderCount, int maxMessageBytes) {
        this.sources = sources;
        windows = new ReceiveWindow[sources.capacity()];
        for (int index = 0; index < windows.length; index++) {
            windows[index] = new ReceiveWindow(mostSpan);
        }
        decoders = new Decoder[decoderCount];
        owners = new ReceiveWindow[decoderCount];
        for (int index = 0; index < decoderCount; index++) {
            decoders[index] = code.newDecoder(mostSpan, maxMessageBytes);
        }
    }

    ReceiveWindow of(long sender, long group, long nowNanos) {
        int index = sources.find(sender, group);
        if (index == Sources.ABSENT) {
            index = sources.add(sender, group);
            windows[index].begin(sender, group);
        }
        windows[index].usedNanos = nowNanos;
        return windows[index];
    }

    /** The decoder of the window that {@link #of} has just returned, or one that is spare. Null if all are in use. */
    @Nullable
    Decoder decoderFor(ReceiveWindow window) {
        for (int index = 0; window.decoder == null && index < decoders.length; index++) {
            if (owners[index] == null) {
                lend(index, window);
            }
        }
        for (int index = 0; window.decoder == null && index < decoders.length; index++) {
            ReceiveWindow owner = requireNonNull(owners[index]);
            if (owner.isComplete() || window.usedNanos - owner.usedNanos > IDLE_NANOS) {
                owner.decoder = null;
                lend(index, window);
            }
        }
        return window.decoder;
    }

    private void lend(int index, ReceiveWindow window) {
        owners[index] = window;
        window.decoder = decoders[index];
        decoders[index].slide(Bitmap.SIZE);
    }
}

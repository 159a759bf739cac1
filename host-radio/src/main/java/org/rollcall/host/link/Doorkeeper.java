package org.rollcall.host.link;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.layer.RadioLayer;
import org.rollcall.mac.seal.Drop;
import org.rollcall.mac.seal.SealFormat;
import org.rollcall.mac.seal.SealListener;

/** Keeps out the frames of stations that are set up in another way, and tells the user what the difference is. */
final class Doorkeeper extends RadioLayer implements SealListener {
    private static final int MOST_SUSPECTS = 1024;

    private final Carrier carrier;
    private final boolean sealed;
    private final Runnable beforeFrame;
    private final Warnings warnings;
    private final Frame frame = new Frame(0);

    /** Those whose last hello did not open. One such hello may only be damaged. */
    private final Set<Long> suspects = new HashSet<>();

    Doorkeeper(RadioLayer below, Carrier carrier, boolean sealed, Runnable beforeFrame, Warnings warnings) {
        super(below, below);
        this.carrier = carrier;
        this.sealed = sealed;
        this.beforeFrame = beforeFrame;
        this.warnings = warnings;
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
        if (!frame.wrap(bytes, length).isReadable() || !frame.hasSequenceControl()) {
            return;
        }
        boolean hasSeal = SealFormat.isSealed(bytes, length);
        String complaint = complaintOf(hasSeal, length);
        long transmitter = frame.transmitter();
        if (complaint == null) {
            beforeFrame.run();
            if (!sealed) {
                carrier.confirmSender(transmitter);
            }
            super.onReceived(bytes, length, rssiCentiDbm);
        } else if (hasSeal || isRollcalls()) {
            warn(transmitter, complaint);
        }
    }

    @Override
    public void onFresh(long transmitter) {
        carrier.confirmSender(transmitter);
        if (!suspects.isEmpty()) {
            suspects.remove(transmitter);
        }
    }

    @Override
    public void onDropped(Drop reason, long transmitter) {
        if (reason == Drop.WRONG_KEY && !suspects.add(transmitter)) {
            warn(transmitter, "has another key, and is ignored; give every station the same --key-file");
        } else if (reason == Drop.CROWDED_OUT) {
            warnings.once(
                    reason,
                    () -> "more than " + HostLink.MOST_PEERS
                            + " stations are sending, and the further ones are ignored; divide them among links");
        }
        if (suspects.size() > MOST_SUSPECTS) {
            suspects.clear();
        }
    }

    /** Whether the frame in hand is a beacon or a message of ours. A card in monitor mode also hears strangers. */
    private boolean isRollcalls() {
        return frame.address3() == StationConfig.DEFAULT_BSSID || frame.receiver() == CodePoints.PIECE_CONCEALMENT;
    }

    /** Why the frame in hand is kept out, or null. */
    private @Nullable String complaintOf(boolean hasSeal, int length) {
        if (frame.transmitter() == address()) {
            return "has this station's own address, and is ignored; if two stations have one --name, rename one";
        }
        if (hasSeal != sealed) {
            return sealed
                    ? "runs with --open, and is ignored; give it this station's --key-file"
                    : "has a key, and is ignored; give this station the same --key-file, in place of --open";
        }
        if (length > largestFrameBytes()) {
            return "sends longer frames than this station takes, which are lost; give every station --largest-frame "
                    + largestFrameBytes();
        }
        return null;
    }

    private void warn(long transmitter, String complaint) {
        warnings.once(
                List.of(transmitter, complaint),
                () -> "the station " + Addresses.format(transmitter) + carrier.whence() + " " + complaint);
    }
}

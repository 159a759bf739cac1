package org.rollcall.mac.multicast.rollcall.timed;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.multicast.rollcall.rate.GroupRates;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Mac;

/** Sends the trial of a faster rate that goes before some calls. */
final class Trials {
    private static final int FRAMES = 8;

    /** Left for the call, if may be, since its messages could expire before another burst. */
    private static final int CALL_NANOS = 400_000;

    private final Mac mac;
    private final GroupRates rates;
    private final Load load;
    private final Frame frame = new Frame(Frame.MAX_HEADER_BYTES + TrialFrame.BODY_BYTES);
    private final byte[] zeros;

    private @Nullable Call call;
    private int paddingBytes;
    private int needed;

    Trials(Mac mac, GroupRates rates, Load load) {
        this.mac = mac;
        this.rates = rates;
        this.load = load;
        zeros = new byte[mac.rates().isAuto() && mac.maxMessages() > 0 ? mac.maxMessageBytes() : 0];
    }

    /** Plans the trial that is due before a call, if any is. Returns false if both must wait for the next burst. */
    boolean plan(Call next, Burst burst) {
        Rate rate = rates.trialBefore(next);
        if (rate == null) {
            return true;
        }
        paddingBytes = Math.max(0, rates.trialBytes(next) - TrialFrame.BODY_BYTES);
        int frameNanos = rate.airtimeNanos(Frames.managementAirBytes(TrialFrame.BODY_BYTES + paddingBytes));
        if (!burst.fits(FRAMES / 2 * (frameNanos + mac.phy().sifsNanos()))) {
            return false;
        }
        load.begin(rate, CALL_NANOS);
        boolean fits = true;
        while (fits && load.left() < FRAMES) {
            fits = load.addAction(TrialFrame.BODY_BYTES + paddingBytes);
        }
        load.close();
        call = next;
        needed = rates.onTrial(next, load.left());
        return true;
    }

    boolean hasFramesLeft() {
        return load.left() > 0;
    }

    /** As {@link Load#send}. */
    boolean send(long startNanos) {
        return load.send(
                TrialFrame.write(frame, mac, requireNonNull(call), needed), zeros, 0, paddingBytes, startNanos);
    }
}

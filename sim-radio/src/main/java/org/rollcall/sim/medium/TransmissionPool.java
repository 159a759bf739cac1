package org.rollcall.sim.medium;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.rollcall.hal.Tone;

/** Uses a transmission again once its last holder has released it, so that a frame costs no allocation. */
final class TransmissionPool {
    /** By {@link Transmission#id}. */
    private Transmission[] transmissions = new Transmission[1];

    private int transmissionCount;
    private final ArrayDeque<Transmission> free = new ArrayDeque<>();

    Transmission obtain(int sender, int subchannel) {
        Transmission frame = free.isEmpty() ? newTransmission() : free.pop();
        frame.sender = sender;
        frame.isTone = false;
        frame.injection = null;
        frame.band = Tone.DATA;
        frame.subchannel = subchannel;
        frame.started = false;
        frame.frontHasPassed = false;
        frame.holds = 1;
        frame.hasLull = false;
        frame.subframeIndex = 0;
        frame.subframeCount = 0;
        return frame;
    }

    Transmission byId(int id) {
        return transmissions[id];
    }

    void release(Transmission frame) {
        if (--frame.holds == 0) {
            for (int i = frame.subframeCount - 1; i > 0; i--) {
                free.push(frame.frame(i));
            }
            free.push(frame);
        }
    }

    private Transmission newTransmission() {
        if (transmissionCount == transmissions.length) {
            transmissions = Arrays.copyOf(transmissions, 2 * transmissionCount);
        }
        transmissions[transmissionCount] = new Transmission(transmissionCount);
        return transmissions[transmissionCount++];
    }
}

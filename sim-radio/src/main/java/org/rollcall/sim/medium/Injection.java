package org.rollcall.sim.medium;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.sim.physics.Position;

/**
 * A frame from outside the network. It is sent without listening first, and meets no random loss or fading.
 *
 * @param station whose power it has, and whose place and links unless it has a place of its own
 * @param bytes without the FCS
 * @param fcs which may be wrong
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
public record Injection(int station, @Nullable Position place, Rate rate, byte[] bytes, int fcs) {
    public boolean hasGoodFcs() {
        return fcs == CapturedFrame.crc(bytes, 0, bytes.length);
    }
}

package org.rollcall.sim.physics;

import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;

/**
 * What makes a radio a packet radio: it does its own channel access, some way off from its host.
 *
 * @param latencyNanos from the host to the radio, and again from the radio to the host
 * @param jitterNanos the most that is added to each of those. It is drawn evenly, for each frame on its own
 * @param largestFrameBytes with the 802.11 header, and without the FCS
 * @param queueFrames the most that it holds for sending
 * @param doubled the share of the frames that it hears and hands to the host twice
 * @param dropped the share of the frames that it takes and never sends
 */
public record PacketCard(
        int latencyNanos, int jitterNanos, int largestFrameBytes, int queueFrames, double doubled, double dropped) {

    public static final int MAX_DELAY_NANOS = 1_000_000_000;
    public static final int MAX_FRAME_BYTES = Phy.MAX_FRAME_BYTES - Phy.FCS_BYTES;
    public static final int MAX_QUEUE_FRAMES = 65_536;

    /** With no delay and no fault. Its frames hold the longest message, the longest header, and 60 bytes for a protocol. */
    public static final PacketCard ORDINARY = new PacketCard(0, 0, 2400, 256, 0, 0);

    private static final long SPARE_NANOS = 2_000_000;
    private static final long PATIENCE_NANOS = 2_000_000_000L;

    public PacketCard {
        boolean isValid = Math.min(latencyNanos, jitterNanos) >= 0
                && Math.max(latencyNanos, jitterNanos) <= MAX_DELAY_NANOS
                && largestFrameBytes >= PacketRadio.SMALLEST_LIMIT_BYTES
                && largestFrameBytes <= MAX_FRAME_BYTES
                && queueFrames >= 1
                && queueFrames <= MAX_QUEUE_FRAMES
                && Math.min(doubled, dropped) >= 0
                && Math.max(doubled, dropped) <= 1;
        if (!isValid) {
            throw new IllegalArgumentException("a setting of the packet radio is out of range");
        }
    }

    public PacketCard withDelays(int latencyNanos, int jitterNanos) {
        return new PacketCard(latencyNanos, jitterNanos, largestFrameBytes, queueFrames, doubled, dropped);
    }

    /** The airtime that it holds at most: enough to fill the air until the host has heard of room and answered. */
    public long airtimeLimitNanos() {
        return 2L * latencyNanos + jitterNanos + SPARE_NANOS;
    }

    /** A frame that has waited this long for the channel is dropped, as a real card drops it when its lifetime is over. */
    public long longestWaitNanos() {
        return airtimeLimitNanos() + PATIENCE_NANOS;
    }

    /** The longest way between the host and the radio. */
    public long longestDelayNanos() {
        return (long) latencyNanos + jitterNanos;
    }
}

package org.rollcall.conformance.rig;

import java.util.function.IntUnaryOperator;
import org.rollcall.hal.PacketRadio;
import org.rollcall.sim.physics.PacketCard;

/** Draws packet radios that take every liberty that their contract leaves them. A choice of 0 is always the mildest. */
final class RandomPacketCard {
    private static final int MICROSECOND = 1000;

    private RandomPacketCard() {}

    static PacketCard draw(IntUnaryOperator choices) {
        int odd = PacketRadio.SMALLEST_LIMIT_BYTES + choices.applyAsInt(1500);
        int usual = PacketCard.ORDINARY.largestFrameBytes();
        return draw(choices, oneOf(choices, usual, usual, 250, 250, PacketRadio.SMALLEST_LIMIT_BYTES, odd));
    }

    /** The stations of one network share their largest frame. */
    static PacketCard draw(IntUnaryOperator choices, int largestFrameBytes) {
        return new PacketCard(
                MICROSECOND * oneOf(choices, 0, 0, 100, 1000, 1000, 20_000, 200_000),
                // The longest lets a frame outlive many restarts of its sender.
                MICROSECOND * oneOf(choices, 0, 300, 3000, 3000, 30_000, 30_000, 1_000_000),
                largestFrameBytes,
                oneOf(choices, PacketCard.ORDINARY.queueFrames(), PacketCard.ORDINARY.queueFrames(), 8, 1),
                oneOf(choices, 0, 0, 10, 100) / 100.0,
                oneOf(choices, 0, 0, 5, 40) / 100.0);
    }

    private static int oneOf(IntUnaryOperator choices, int... options) {
        return options[choices.applyAsInt(options.length)];
    }
}

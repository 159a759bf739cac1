package org.rollcall.conformance.fuzz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.sim.scenario.StationSpec;

/** Makes what a station gets in place of a real frame. */
final class Forgeries {
    private static final int RECEIVER_OFFSET = 4;
    private static final int LONGEST = Phy.MAX_FRAME_BYTES - Phy.FCS_BYTES;

    private final RandomStream random;
    private final FrameGenerator generator;
    private final Specimens specimens;

    /** An earlier frame, real or forged, which may come again out of its turn. */
    private byte[] earlier = {};

    Forgeries(long seed) {
        random = new RandomStream(RandomStream.derive(seed, "forgeries"));
        generator = new FrameGenerator(RandomStream.derive(seed, "frames"));
        specimens = new Specimens(RandomStream.derive(seed, "corpus"));
    }

    /** Null stands for a damaged frame. */
    byte @Nullable [] insteadOf(byte[] real) {
        byte[] forged = switch (random.nextInt(16)) {
            case 0 -> null;
            case 1, 2, 3, 4 -> generator.mutate(real);
            case 5 -> lengthened(real);
            case 6 -> earlier;
            case 7, 8, 9 -> aimed(specimens.nextFrame());
            case 10, 11 -> aimed(generator.next());
            default -> generator.next();
        };
        if (random.nextInt(4) == 0) {
            earlier = forged != null && random.nextInt(2) == 0 ? forged : real;
        }
        return forged;
    }

    /** The same in a network with an access point, where one forgery in four is about joining it or leaving it. */
    byte @Nullable [] insteadOfInBss(byte[] real) {
        if (random.nextInt(4) > 0) {
            return insteadOf(real);
        }
        byte[] frame = JoiningFrames.draw(random);
        return random.nextInt(4) == 0 ? generator.mutate(frame) : frame;
    }

    /** Up to the most that the PHY carries, which is more than any message. */
    private byte[] lengthened(byte[] real) {
        int length = random.nextInt(4) == 0 ? LONGEST : real.length + random.nextInt(LONGEST - real.length + 1);
        byte[] longer = Arrays.copyOf(real, length);
        Arrays.fill(longer, real.length, length, (byte) random.randomBits());
        return longer;
    }

    /** At the first station, unless it is for everyone, since a station reads little of a frame for another. */
    private static byte[] aimed(byte[] frame) {
        if (frame.length >= Frame.SHORT_CONTROL_BYTES && Address.read(frame, RECEIVER_OFFSET) != Address.BROADCAST) {
            Address.write(frame, RECEIVER_OFFSET, StationSpec.defaultAddress(0));
        }
        return frame;
    }
}

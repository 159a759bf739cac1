package org.rollcall.conformance.fuzz;

import org.rollcall.conformance.corpus.LawfulFrames;
import org.rollcall.conformance.corpus.Specimen;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/** The records of a corpus. Half of their frames are lawful, a quarter nearly so, and a quarter of any kind at all. */
public final class Specimens {
    private static final int S1G_SENDER = 4;

    private final RandomStream random;
    private final FrameGenerator generator;

    public Specimens(long seed) {
        random = new RandomStream(RandomStream.derive(seed, "specimens"));
        generator = new FrameGenerator(seed);
    }

    public Specimen next() {
        return Specimen.captured(nextFrame(), random);
    }

    /** With no radiotap header and no FCS. */
    public byte[] nextFrame() {
        byte[] frame = switch (random.nextInt(8)) {
            case 0, 1 -> generator.next();
            case 2 -> generator.mutate(LawfulFrames.draw(random));
            case 3 -> LawfulFrames.drawWithFalseLength(random);
            default -> LawfulFrames.draw(random);
        };
        // Wireshark reads all later frames from the sender of an S1G beacon as 802.11ah. No lawful frame is from a
        // group.
        if (frame.length > S1G_SENDER && new Frame(0).wrap(frame, frame.length).kind() == FrameKind.S1G_BEACON) {
            frame[S1G_SENDER] |= 1;
        }
        return frame;
    }
}

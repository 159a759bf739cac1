package org.rollcall.host.link;

import java.util.List;
import java.util.OptionalInt;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;

/** What a card is tried with: a few short frames at each rate, then a stream of long ones. A frame's body holds its number. */
final class TestFrames {
    static final List<AirRate> RATES = AirRate.all();
    static final int AT_EACH_RATE = 5;
    static final int FIRST_OF_STREAM = RATES.size() * AT_EACH_RATE;
    static final int STREAM_FRAMES = 200;
    static final int COUNT = FIRST_OF_STREAM + STREAM_FRAMES;

    /** A Duration that no driver would choose. */
    static final int DURATION_MICROS = 123;

    static final int FLAGS = Frame.RETRY | Frame.MORE_DATA;

    private static final int SHORT_BYTES = 64;

    private TestFrames() {}

    static AirRate rateOf(int number) {
        return number < FIRST_OF_STREAM ? RATES.get(number / AT_EACH_RATE) : AirRate.DEFAULT;
    }

    static Frame frame(int number, long transmitter, int longestBytes) {
        int length = number < FIRST_OF_STREAM ? SHORT_BYTES : longestBytes;
        Frame frame = new Frame(length);
        Frames.header(frame, FrameKind.DATA, Address.BROADCAST, transmitter, CodePoints.CARD_TEST, number);
        frame.setDuration(DURATION_MICROS);
        frame.setFlag(FLAGS, true);
        frame.setLength(length);
        frame.writeShort(frame.bodyOffset(), number);
        return frame;
    }

    /** Empty if a frame with three addresses is not one of these. */
    static OptionalInt numberOf(Frame frame) {
        boolean isOne = frame.address3() == CodePoints.CARD_TEST
                && frame.bodyLength() >= Short.BYTES
                && frame.readShort(frame.bodyOffset()) < COUNT;
        return isOne ? OptionalInt.of(frame.readShort(frame.bodyOffset())) : OptionalInt.empty();
    }
}

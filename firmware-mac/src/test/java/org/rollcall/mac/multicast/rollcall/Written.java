package org.rollcall.mac.multicast.rollcall;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;

/** Frames written out field by field from the specification, with none of the protocol's own code. */
public final class Written {
    private final ByteBuffer bytes = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);

    public static Written firstCopy(long from, long to, int life, int position, int flags) {
        return labelled(0x0352_43FF_FFFDL, from, to, life, position, flags);
    }

    /** Up to the optional fields. */
    public static Written repair(
            long from, long to, int life, int first, int flags, int span, int row, int codedLength) {
        return labelled(0x0352_43FF_FFFCL, from, to, life, first, flags)
                .bytes(span, row)
                .shorts(codedLength);
    }

    /** Up to the question. The times are in units of 131,072 ns. */
    public static Written lateCall(long from, long to, int wait, int spread, int copies) {
        return action(from, to, StationConfig.DEFAULT_BSSID, 7)
                .shorts(wait, spread)
                .bytes(copies);
    }

    /** With no entry yet. One for a single sender is concealed. */
    public static Written report(long from, long to) {
        return to == Address.BROADCAST
                ? action(from, to, StationConfig.DEFAULT_BSSID, 8)
                : action(from, 0x0352_43FF_FFFFL, to, 8);
    }

    /** Up to the question. */
    public static Written slotCall(long from, long group, int durationMicros, int slotMicros, int room) {
        Frame start = CodedControl.write(new Frame(17), 0x4D, group, from, durationMicros);
        return new Written().append(start).shorts(slotMicros).bytes(room);
    }

    /** Up to the findings, from a member that has heard no contender. */
    public static Written slotAnswer(long from, long to, int callNumber) {
        return new Written()
                .append(CodedControl.write(new Frame(17), 0x4E, to, from, 0))
                .shorts(callNumber, 0);
    }

    /** Up to the windows. */
    public Written question(int number, int life, int horizon, int floor, int windows) {
        return ints(number, life).shorts(horizon).ints(floor).bytes(windows);
    }

    /** A window of a question, with the bytes of its bitmap if it has one. */
    public Written window(int distance, int span, int... live) {
        return shorts(distance | (live.length > 0 ? 0x8000 : 0)).bytes(span).bytes(live);
    }

    public Written tags(long... stations) {
        Arrays.stream(stations).forEach(station -> shorts((int) (station ^ station >> 16 ^ station >> 32)));
        return this;
    }

    public Written addresses(long... stations) {
        for (long station : stations) {
            IntStream.of(40, 32, 24, 16, 8, 0).forEach(shift -> bytes((int) (station >> shift)));
        }
        return this;
    }

    public Written bytes(int... values) {
        Arrays.stream(values).forEach(value -> bytes.put((byte) value));
        return this;
    }

    public Written shorts(int... values) {
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        return this;
    }

    public Written ints(int... values) {
        Arrays.stream(values).forEach(bytes::putInt);
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    public Frame toFrame() {
        return new Frame(0).wrap(toBytes(), bytes.position());
    }

    /** The lengths, from 24 up to the given one, at which this frame passes a test when it is cut or padded with zeros. */
    public List<Integer> lengthsThatPass(int most, Predicate<Frame> test) {
        return IntStream.rangeClosed(24, most)
                .filter(length -> test.test(new Frame(0).wrap(Arrays.copyOf(toBytes(), length), length)))
                .boxed()
                .toList();
    }

    private static Written labelled(long concealment, long from, long to, int life, int position, int flags) {
        return new Written()
                .shorts(0x0008, 0)
                .addresses(concealment, from, to)
                .shorts(0)
                .bytes(0x5C, 0x5C, 0x03)
                .ints(life, position)
                .bytes(flags);
    }

    private static Written action(long from, long to, long third, int code) {
        return new Written()
                .shorts(0x00D0, 0)
                .addresses(to, from, third)
                .shorts(0)
                .bytes(0x7F, 0x3A, 0xA3, 0xF8, code);
    }

    private Written append(Frame frame) {
        bytes.put(frame.bytes(), 0, frame.length());
        return this;
    }
}

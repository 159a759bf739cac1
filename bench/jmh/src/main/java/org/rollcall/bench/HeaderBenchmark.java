package org.rollcall.bench;

import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.rollcall.conformance.fuzz.FrameGenerator;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Layout;

/** Reads every field of the headers of a random mix of all kinds of frame. */
@State(Scope.Thread)
public class HeaderBenchmark {
    private static final int FRAMES = 4096;

    private final Frame frame = new Frame(0);
    private final byte[][] frames = Stream.generate(new FrameGenerator(1)::next)
            .filter(bytes -> Layout.hasWholeHeader(new Frame(0).wrap(bytes, bytes.length)))
            .limit(FRAMES)
            .toArray(byte[][]::new);

    @Benchmark
    @OperationsPerInvocation(FRAMES)
    public long parseHeaders() {
        long sum = 0;
        for (byte[] bytes : frames) {
            if (Layout.hasWholeHeader(frame.wrap(bytes, bytes.length))) {
                sum += frame.kind() + frame.duration() + frame.receiver() + (frame.hasFlag(Frame.RETRY) ? 1 : 0);
                sum += frame.hasTransmitter() ? frame.transmitter() : 0;
                sum += frame.hasSequenceControl() ? frame.address3() + frame.sequenceControl() : 0;
                sum += optionalFields(bytes);
            }
        }
        return sum;
    }

    private long optionalFields(byte[] bytes) {
        int address4 = Layout.address4Offset(frame);
        int qos = Layout.qosOffset(frame);
        int htControl = Layout.htControlOffset(frame);
        return (address4 == Layout.ABSENT ? 0 : Address.read(bytes, address4))
                + (qos == Layout.ABSENT ? 0 : frame.readShort(qos))
                + (htControl == Layout.ABSENT ? 0 : frame.readShort(htControl) + frame.readShort(htControl + 2));
    }
}

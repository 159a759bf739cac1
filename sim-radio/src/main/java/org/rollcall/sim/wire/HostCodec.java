package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.host.SendOptions;

/** The host port's larger structures, each with its writer beside its reader. */
final class HostCodec {
    private static final List<Integer> CATEGORIES =
            IntStream.range(0, Category.COUNT).boxed().toList();

    private HostCodec() {}

    static void writeOptions(ByteBuf out, SendOptions options) {
        out.writeBoolean(options.reliable).writeBoolean(options.onlyExpected).writeLongLE(options.lifetimeNanos);
        out.writeIntLE(options.retryLimit).writeIntLE(options.quorum).writeIntLE(options.expectedCount);
        for (int i = 0; i < options.expectedCount; i++) {
            RecordFields.writeAddress(out, options.expected[i]);
        }
        if (options.category != Category.BEST_EFFORT) {
            out.writeByte(options.category);
        }
    }

    static SendOptions readOptions(ByteBuf in) {
        SendOptions options = new SendOptions();
        options.reliable = in.readBoolean();
        options.onlyExpected = in.readBoolean();
        options.lifetimeNanos = in.readLongLE();
        options.retryLimit = in.readIntLE();
        options.quorum = in.readIntLE();
        options.expectedCount = RecordFields.readCount(in, Address.BYTES);
        options.expected = new long[options.expectedCount];
        Arrays.setAll(options.expected, i -> RecordFields.readAddress(in));
        options.category = in.isReadable() ? RecordFields.readCode(in, CATEGORIES) : Category.BEST_EFFORT;
        return options;
    }

    static void writeOutcome(ByteBuf out, Outcome outcome) {
        RecordFields.writeAddress(out.writeIntLE(outcome.id()), outcome.destination());
        out.writeIntLE(outcome.channelAccesses()).writeIntLE(outcome.dataFrames());
        out.writeIntLE(outcome.memberCount());
        for (int i = 0; i < outcome.memberCount(); i++) {
            RecordFields.writeAddress(out, outcome.member(i));
            out.writeByte(RecordFields.CLAIMS.indexOf(outcome.claim(i)));
            out.writeByte(RecordFields.REASONS.indexOf(outcome.reason(i)));
        }
    }

    static Outcome readOutcome(ByteBuf in) {
        return new ReadOutcome(
                in.readIntLE(),
                RecordFields.readAddress(in),
                in.readIntLE(),
                in.readIntLE(),
                Stream.generate(() -> new Line(
                                RecordFields.readAddress(in),
                                RecordFields.readCode(in, RecordFields.CLAIMS),
                                RecordFields.readCode(in, RecordFields.REASONS)))
                        .limit(RecordFields.readCount(in, Address.BYTES + 2))
                        .toList());
    }

    private record Line(long member, Claim claim, Reason reason) {}

    private record ReadOutcome(int id, long destination, int channelAccesses, int dataFrames, List<Line> lines)
            implements Outcome {
        @Override
        public int memberCount() {
            return lines.size();
        }

        @Override
        public long member(int index) {
            return lines.get(index).member();
        }

        @Override
        public Claim claim(int index) {
            return lines.get(index).claim();
        }

        @Override
        public Reason reason(int index) {
            return lines.get(index).reason();
        }
    }
}

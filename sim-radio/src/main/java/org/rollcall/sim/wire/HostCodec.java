package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.StationSetup;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;

/** The host port's larger structures, each with its writer beside its reader. */
final class HostCodec {
    private HostCodec() {}

    static void writeSetup(ByteBuf out, StationSetup setup) {
        StationConfig config = setup.config();
        RecordFields.writeAddress(out, config.address);
        RecordFields.writeAddress(out, config.bssid);
        out.writeBoolean(config.restarted).writeLongLE(setup.entropySeed()).writeLongLE(config.lifetimeNanos);
        out.writeIntLE(config.dataRateKbps).writeIntLE(config.controlRateKbps);
        out.writeIntLE(config.rtsThresholdBytes).writeIntLE(config.fragmentThresholdBytes);
        out.writeIntLE(config.retryLimit).writeIntLE(config.longRetryLimit).writeIntLE(config.maxDistanceMetres);
        out.writeIntLE(config.queueCapacity).writeIntLE(config.maxMessageBytes).writeIntLE(config.maxNeighbors);
        out.writeIntLE(config.maxGroups).writeIntLE(config.maxExpected).writeIntLE(config.duplicateEntries);
        out.writeIntLE(config.reassemblyBuffers)
                .writeIntLE(config.doubleRangeLossCentiDb)
                .writeIntLE(config.rangeCentimetres);
        out.writeLongLE(config.beaconIntervalNanos).writeLongLE(config.neighborTimeoutNanos);
        RecordFields.writeAddress(out, config.coordinator == Address.NONE ? Address.BROADCAST : config.coordinator);
        RecordFields.writeText(out, setup.protocol())
                .writeIntLE(setup.parameters().size());
        setup.parameters().forEach(out::writeIntLE);
        out.writeIntLE(setup.xCentimetres()).writeIntLE(setup.yCentimetres());
    }

    static StationSetup readSetup(ByteBuf in) {
        StationConfig config = new StationConfig();
        config.address = RecordFields.readAddress(in);
        config.bssid = RecordFields.readAddress(in);
        config.restarted = in.readBoolean();
        long entropySeed = in.readLongLE();
        config.lifetimeNanos = in.readLongLE();
        config.dataRateKbps = in.readIntLE();
        config.controlRateKbps = in.readIntLE();
        config.rtsThresholdBytes = in.readIntLE();
        config.fragmentThresholdBytes = in.readIntLE();
        config.retryLimit = in.readIntLE();
        config.longRetryLimit = in.readIntLE();
        config.maxDistanceMetres = in.readIntLE();
        config.queueCapacity = in.readIntLE();
        config.maxMessageBytes = in.readIntLE();
        config.maxNeighbors = in.readIntLE();
        config.maxGroups = in.readIntLE();
        config.maxExpected = in.readIntLE();
        config.duplicateEntries = in.readIntLE();
        config.reassemblyBuffers = in.readIntLE();
        config.doubleRangeLossCentiDb = in.readIntLE();
        config.rangeCentimetres = in.readIntLE();
        config.beaconIntervalNanos = in.readLongLE();
        config.neighborTimeoutNanos = in.readLongLE();
        long coordinator = RecordFields.readAddress(in);
        config.coordinator = coordinator == Address.BROADCAST ? Address.NONE : coordinator;
        requireWithinMemory(config);
        String protocol = RecordFields.readText(in);
        List<Integer> parameters = Stream.generate(in::readIntLE)
                .limit(RecordFields.readCount(in, Integer.BYTES))
                .toList();
        return new StationSetup(config, entropySeed, protocol, parameters, in.readIntLE(), in.readIntLE());
    }

    /** The sizes come from another process, so an absurd one must be a fault and not an exhausted heap. */
    private static void requireWithinMemory(StationConfig config) {
        double rollBytes = 5.0 * config.maxNeighbors + 13.0 * config.maxExpected;
        double bytes = (config.queueCapacity + 1.0) * (config.maxMessageBytes + 200 + rollBytes)
                + (config.maxNeighbors + 5.0) * (200 + 5.0 * config.maxGroups)
                + 100.0 * config.duplicateEntries
                + config.reassemblyBuffers * (config.maxMessageBytes + 100.0);
        if (bytes > Runtime.getRuntime().maxMemory() / 2.0) {
            throw new RunFailure("its tables would need " + Math.round(bytes / 1e6) + " MB; use a shorter mac.queue");
        }
    }

    static void writeOptions(ByteBuf out, SendOptions options) {
        out.writeBoolean(options.reliable).writeBoolean(options.onlyExpected).writeLongLE(options.lifetimeNanos);
        out.writeIntLE(options.retryLimit).writeIntLE(options.quorum).writeIntLE(options.expectedCount);
        for (int i = 0; i < options.expectedCount; i++) {
            RecordFields.writeAddress(out, options.expected[i]);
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

package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.StationSetup;
import org.rollcall.host.setting.DeclaredSetting;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.StationConfig;

/**
 * The body of BOOT. The first settings have fixed places. Any other follows at the end with its number, and only if it
 * differs from its default, so that a station that lacks it can still serve every scenario that does not use it.
 */
final class BootRecord {
    private static final int SEED_PLACE = 3;
    private static final int FIXED_PLACES = 23;

    private static final List<DeclaredSetting> ALL = DeclaredSetting.ALL;
    private static final List<DeclaredSetting> BEFORE_SEED = ALL.subList(0, SEED_PLACE);
    private static final List<DeclaredSetting> AFTER_SEED = ALL.subList(SEED_PLACE, FIXED_PLACES);
    private static final List<DeclaredSetting> NUMBERED = ALL.subList(FIXED_PLACES, ALL.size());

    private BootRecord() {}

    static void write(ByteBuf out, StationSetup setup) {
        StationConfig config = setup.config();
        BEFORE_SEED.forEach(setting -> writeInPlace(out, setting, setting.get(config)));
        out.writeLongLE(setup.entropySeed());
        AFTER_SEED.forEach(setting -> writeInPlace(out, setting, setting.get(config)));
        RecordFields.writeText(out, setup.protocol())
                .writeIntLE(setup.parameters().size());
        setup.parameters().forEach(out::writeIntLE);
        out.writeIntLE(setup.xCentimetres()).writeIntLE(setup.yCentimetres());
        for (DeclaredSetting setting : NUMBERED) {
            if (setting.get(config) != setting.defaultValue()) {
                out.writeByte(setting.declaration().number()).writeLongLE(setting.get(config));
            }
        }
    }

    static StationSetup read(ByteBuf in) {
        StationConfig config = new StationConfig();
        BEFORE_SEED.forEach(setting -> setting.set(config, readInPlace(in, setting)));
        long entropySeed = in.readLongLE();
        AFTER_SEED.forEach(setting -> setting.set(config, readInPlace(in, setting)));
        String protocol = RecordFields.readText(in);
        List<Integer> parameters = Stream.generate(in::readIntLE)
                .limit(RecordFields.readCount(in, Integer.BYTES))
                .toList();
        int xCentimetres = in.readIntLE();
        int yCentimetres = in.readIntLE();
        for (int number = nextNumber(in); number != 0; number = nextNumber(in)) {
            if (number > ALL.size()) {
                throw new RunFailure(
                        "the scenario uses a setting that this station lacks; run the same version at both ends");
            }
            ALL.get(number - 1).set(config, in.readLongLE());
        }
        requireWithinMemory(config);
        return new StationSetup(config, entropySeed, protocol, parameters, xCentimetres, yCentimetres);
    }

    /** A zero ends the settings, and so leaves room for fields after them. */
    private static int nextNumber(ByteBuf in) {
        return in.isReadable() ? in.readUnsignedByte() : 0;
    }

    private static void writeInPlace(ByteBuf out, DeclaredSetting setting, long value) {
        switch (setting.declaration().kind()) {
            case FLAG -> out.writeBoolean(value != 0);
            case NUMBER, THRESHOLD, LIMIT, DISTANCE -> out.writeIntLE((int) value);
            case TIME, TIME_OR_NEVER -> out.writeLongLE(value);
            case ADDRESS -> RecordFields.writeAddress(out, value);
            case STATION -> RecordFields.writeAddress(out, value == Address.NONE ? Address.BROADCAST : value);
        }
    }

    private static long readInPlace(ByteBuf in, DeclaredSetting setting) {
        return switch (setting.declaration().kind()) {
            case FLAG -> in.readUnsignedByte();
            case NUMBER, THRESHOLD, LIMIT, DISTANCE -> in.readIntLE();
            case TIME, TIME_OR_NEVER -> in.readLongLE();
            case ADDRESS -> RecordFields.readAddress(in);
            case STATION -> {
                long address = RecordFields.readAddress(in);
                yield address == Address.BROADCAST ? Address.NONE : address;
            }
        };
    }

    /** The sizes come from another process, so an absurd one must be a fault and not an exhausted heap. */
    private static void requireWithinMemory(StationConfig config) {
        double rollBytes = 5.0 * config.maxNeighbors + 13.0 * config.maxExpected;
        double relayed = config.role == StationConfig.ACCESS_POINT ? config.relayCapacity : 0;
        double bytes = (config.queueCapacity + relayed + 1.0) * (config.maxMessageBytes + 200 + rollBytes)
                + (config.maxNeighbors + 5.0) * (200 + 5.0 * config.maxGroups)
                + 100.0 * config.duplicateEntries
                + config.reassemblyBuffers * (config.maxMessageBytes + 100.0);
        if (bytes > Runtime.getRuntime().maxMemory() / 2.0) {
            throw new RunFailure("its tables would need " + Math.round(bytes / 1e6) + " MB; use a shorter mac.queue");
        }
    }
}

package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;

/** The RADIO record: all that a station can ask of its radio and that never changes. */
record RadioFacts(
        Phy phy,
        int leadNanos,
        List<Capability> parts,
        int receiveCentiDbm,
        int senseCentiDbm,
        List<Integer> toneDetectionNanos) {
    static void write(ByteBuf out, Radio radio) {
        Phy phy = radio.phy();
        out.writeByte(RecordFields.STANDARDS.indexOf(phy.standard()));
        out.writeBoolean(phy.shortPreamble()).writeBoolean(phy.shortSlot());
        out.writeShortLE(phy.rateCostPermille()).writeByte(phy.subchannels()).writeBoolean(phy.fullRateSubchannels());
        out.writeIntLE(radio.leadNanos());
        out.writeIntLE(RecordFields.CAPABILITIES.stream()
                .filter(radio::has)
                .mapToInt(RadioFacts::bitOf)
                .sum());
        out.writeIntLE(radio.receiveThresholdCentiDbm()).writeIntLE(radio.senseThresholdCentiDbm());
        for (int tone = 0; tone < Tone.COUNT; tone++) {
            out.writeIntLE(radio.toneDetectionNanos(tone));
        }
        if (phy.standard().hasMcs()) {
            out.writeIntLE(phy.widthMhz()).writeIntLE(phy.streams()).writeIntLE(phy.guardNanos());
        }
    }

    static RadioFacts read(ByteBuf in) {
        Standard standard = RecordFields.readCode(in, RecordFields.STANDARDS);
        Phy legacy = Phy.legacy(standard, in.readBoolean(), in.readBoolean());
        int rateCostPermille = in.readUnsignedShortLE();
        int subchannels = in.readUnsignedByte();
        boolean fullRate = in.readBoolean();
        int leadNanos = in.readIntLE();
        int parts = in.readIntLE();
        int receiveCentiDbm = in.readIntLE();
        int senseCentiDbm = in.readIntLE();
        List<Integer> toneDetectionNanos =
                Stream.generate(in::readIntLE).limit(Tone.COUNT).toList();
        Phy phy = standard.hasMcs() ? Phy.of(standard, in.readIntLE(), in.readIntLE(), in.readIntLE()) : legacy;
        return new RadioFacts(
                phy.divided(rateCostPermille, subchannels, fullRate),
                leadNanos,
                RecordFields.CAPABILITIES.stream()
                        .filter(part -> (parts & bitOf(part)) != 0)
                        .toList(),
                receiveCentiDbm,
                senseCentiDbm,
                toneDetectionNanos);
    }

    private static int bitOf(Capability part) {
        return 1 << RecordFields.CAPABILITIES.indexOf(part);
    }
}

package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Refusal;
import org.rollcall.hal.Standard;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;

/** The fields that records are made of. A code is a constant's place in its list here, so the lists only grow. */
final class RecordFields {
    static final List<Standard> STANDARDS = List.of(
            Standard.FHSS,
            Standard.DOT11B,
            Standard.DOT11A,
            Standard.DOT11G,
            Standard.DOT11P,
            Standard.DOT11N,
            Standard.DOT11AC,
            Standard.DOT11AX);
    static final List<Capability> CAPABILITIES = List.of(
            Capability.CCA_CONTROL,
            Capability.PULSES,
            Capability.TONES,
            Capability.SUBCHANNELS,
            Capability.COMMON_CLOCK,
            Capability.AGGREGATES,
            Capability.TRIGGERS);
    static final List<Refusal> REFUSALS = List.of(Refusal.LATE, Refusal.BUSY);
    static final List<Claim> CLAIMS = List.of(Claim.CONFIRMED, Claim.PRESUMED, Claim.SENT, Claim.FAILED);
    static final List<Reason> REASONS =
            List.of(Reason.NONE, Reason.RETRIES, Reason.LIFETIME, Reason.UNKNOWN, Reason.STOPPED);
    static final List<Admission> ADMISSIONS = List.of(
            Admission.ACCEPTED,
            Admission.QUEUE_FULL,
            Admission.TOO_LONG,
            Admission.TABLE_FULL,
            Admission.INVALID,
            Admission.STOPPED);

    private static final int MAX_TEXT_BYTES = 65_535;

    private RecordFields() {}

    static <T> T readCode(ByteBuf in, List<T> constants) {
        return constants.get(in.readUnsignedByte());
    }

    /** In the order of the air: first byte first. */
    static ByteBuf writeAddress(ByteBuf out, long address) {
        return out.writeShort((int) (address >>> 32)).writeInt((int) address);
    }

    static long readAddress(ByteBuf in) {
        return (long) in.readUnsignedShort() << 32 | in.readUnsignedInt();
    }

    static ByteBuf writeText(ByteBuf out, String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        return writeBytes(out, utf8, 0, Math.min(utf8.length, MAX_TEXT_BYTES));
    }

    static String readText(ByteBuf in) {
        return new String(readBytes(in), StandardCharsets.UTF_8);
    }

    /** A length of two bytes, then the bytes. */
    static ByteBuf writeBytes(ByteBuf out, byte[] bytes, int offset, int length) {
        return out.writeShortLE(length).writeBytes(bytes, offset, length);
    }

    static byte[] readBytes(ByteBuf in) {
        byte[] bytes = new byte[in.readUnsignedShortLE()];
        in.readBytes(bytes);
        return bytes;
    }

    /** The number of items that follow, checked against the bytes that do. */
    static int readCount(ByteBuf in, int bytesEach) {
        long count = in.readUnsignedIntLE();
        if (count * bytesEach > in.readableBytes()) {
            throw new IllegalArgumentException("a list is longer than its record");
        }
        return (int) count;
    }
}

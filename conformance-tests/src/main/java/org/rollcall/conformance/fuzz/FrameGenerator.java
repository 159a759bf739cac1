package org.rollcall.conformance.fuzz;

import java.util.Arrays;
import org.rollcall.hal.Phy;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Layout;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.StationSpec;

/** Makes frames of every kind: most are well formed, with values at their edges, and the rest are then broken. */
public final class FrameGenerator {
    /** The stations and the group of a live episode, and the addresses with a meaning of their own. */
    private static final long[] ADDRESSES = {
        StationSpec.defaultAddress(0),
        StationSpec.defaultAddress(1),
        StationSpec.defaultAddress(2),
        StationSpec.defaultAddress(3),
        Group.defaultAddress(0),
        StationConfig.DEFAULT_BSSID,
        Address.BROADCAST,
        CodePoints.REPAIR_CONCEALMENT,
        CodePoints.PIECE_CONCEALMENT,
        CodePoints.SYMBOL_CONCEALMENT,
        Amsdu.GCR_CONCEALMENT,
        0
    };

    /** Those that stations act on get half of the draws. */
    private static final int[] LIVE_KINDS = {
        FrameKind.RTS,
        FrameKind.CTS,
        FrameKind.ACK,
        CodePoints.RAK,
        CodePoints.CODED_CONTROL,
        FrameKind.DATA,
        FrameKind.DATA,
        FrameKind.QOS_DATA,
        FrameKind.BLOCK_ACK_REQUEST,
        FrameKind.BLOCK_ACK,
        FrameKind.TRIGGER,
        FrameKind.ACTION,
        FrameKind.BEACON
    };

    private static final int[] EDGES = {0, 1, 0x7F, 0x80, 0xFF, 0x0FFF, 0x7FFF, 0x8000, 0xC001, 0xFFFF};

    private final RandomStream random;
    private final RollcallFrames rollcall;
    private final Frame frame = new Frame(Phy.MAX_FRAME_BYTES);

    public FrameGenerator(long seed) {
        random = new RandomStream(seed);
        rollcall = new RollcallFrames(random, this::value);
    }

    public byte[] next() {
        byte[] bytes = random.nextInt(8) == 0 ? rollcall.next() : ofAnyKind();
        return random.nextInt(4) == 0 ? mutate(bytes) : bytes;
    }

    private byte[] ofAnyKind() {
        int kind = random.nextInt(2) == 0 ? LIVE_KINDS[random.nextInt(LIVE_KINDS.length)] : random.nextInt(64);
        frame.begin(kind, value(), address(), Frame.SHORT_CONTROL_BYTES);
        frame.writeByte(1, random.nextInt(2) == 0 ? 0 : (1 << random.nextInt(8)) | random.nextInt(16));
        frame.setTransmitter(address());
        frame.setAddress3(random.nextInt(4) == 0 ? address() : StationConfig.DEFAULT_BSSID);
        frame.setSequence(value(), random.nextInt(4) == 0 ? random.nextInt(16) : 0);
        frame.setLength(Math.min(
                Layout.headerBytes(frame), frame.hasSequenceControl() ? Frame.HEADER_BYTES : Integer.MAX_VALUE));
        addRandom(Layout.headerBytes(frame) - frame.length());
        addBody(kind);
        return Arrays.copyOf(frame.bytes(), frame.length());
    }

    /** A changed copy: cut, lengthened, or with a bit, a field or an address replaced. */
    public byte[] mutate(byte[] original) {
        byte[] bytes = original.clone();
        // Headers, and the fixed fields after them, hold most of what is acted on.
        int at = random.nextInt(random.nextInt(4) == 0 ? bytes.length : Math.min(bytes.length, Amsdu.MESSAGE));
        int way = random.nextInt(6);
        if (way == 0 || bytes.length < Frame.SHORT_CONTROL_BYTES) {
            return Arrays.copyOf(bytes, random.nextInt(2) == 0 ? at : bytes.length + 1 + random.nextInt(8));
        }
        if (way == 1) {
            Address.write(
                    bytes, bytes.length >= Frame.LONG_CONTROL_BYTES && random.nextInt(2) == 0 ? 10 : 4, address());
        } else if (way == 2) {
            new Frame(0).wrap(bytes, bytes.length).writeShort(Math.min(at & ~1, bytes.length - 2), value());
        } else {
            bytes[way == 3 ? random.nextInt(4) : at] ^= (byte) (1 << random.nextInt(8));
        }
        return bytes;
    }

    private void addBody(int kind) {
        int qos = Layout.qosOffset(frame);
        if (kind == FrameKind.ACTION && random.nextInt(2) == 0) {
            byte[] prefix = new byte[VendorAction.PREFIX_BYTES];
            VendorAction.writePrefix(prefix, random.nextInt(CodePoints.ACTION_TRIAL + 2));
            add(prefix);
            addAddresses(random.nextInt(2));
        } else if (kind == FrameKind.RTS) {
            addRandom(2 * random.nextInt(2));
            addAddresses(random.nextInt(2));
        } else if (kind == CodePoints.CODED_CONTROL && random.nextInt(2) == 0) {
            add(new byte[] {
                (byte) (CodePoints.CONTROL_POLL
                        + random.nextInt(CodePoints.CONTROL_UNIT_CALL + 1 - CodePoints.CONTROL_POLL))
            });
            addAddresses(1);
            add(new byte[] {(byte) (value() << 4), 0, (byte) value(), (byte) (value() >> 8)});
            addAddresses(random.nextInt(12));
        } else if (frame.type() == FrameKind.TYPE_MANAGEMENT) {
            // The fixed fields of each subtype, in bytes.
            addRandom(new int[] {4, 6, 10, 6, 0, 12, 10, 0, 12, 0, 2, 6, 2, 1, 1, 0}[frame.subtype()]);
            for (int elements = random.nextInt(5); elements > 0; elements--) {
                int length = random.nextInt(8) == 0 ? 255 : random.nextInt(12);
                add(new byte[] {(byte) value(), (byte) length});
                addRandom(length);
            }
        } else if (kind == FrameKind.BLOCK_ACK_REQUEST || kind == FrameKind.BLOCK_ACK) {
            int variant = random.nextInt(8);
            add(new byte[] {(byte) (variant << 1), (byte) value()});
            addRandom(2
                    + (variant == BlockAck.GCR ? Address.BYTES : 0)
                    + (kind != FrameKind.BLOCK_ACK ? 0 : random.nextInt(4) == 0 ? 32 : 8));
        } else if (kind == FrameKind.TRIGGER) {
            // A GCR MU-BAR whose users have small IDs and units, as the stations do.
            add(new byte[] {(byte) (value() << 4 | 5), (byte) random.nextInt(40)});
            addRandom(10);
            for (int users = random.nextInt(10); users > 0; users--) {
                add(new byte[] {(byte) random.nextInt(6), (byte) (random.nextInt(8) << 5)});
                add(new byte[] {(byte) (random.nextInt(8) << 5), (byte) random.nextInt(2), (byte) value()});
            }
        } else if (qos != Layout.ABSENT && (frame.readByte(qos) & Layout.QOS_AMSDU) != 0) {
            for (int subframes = 1 + random.nextInt(3); subframes > 0; subframes--) {
                int length = random.nextInt(300);
                addRandom(2 * Address.BYTES);
                add(new byte[] {(byte) (length >> 8), (byte) length});
                addRandom(length);
                add(new byte[subframes > 1 ? Amsdu.padding(Amsdu.HEADER_BYTES + length) : 0]);
            }
        } else if (frame.type() != FrameKind.TYPE_CONTROL || (kind < FrameKind.PS_POLL && kind != CodePoints.RAK)) {
            addRandom(random.nextInt(32) == 0 ? Frame.MAX_MSDU_BYTES - 1 + random.nextInt(3) : random.nextInt(40));
        }
    }

    private void addAddresses(int count) {
        byte[] bytes = new byte[Address.BYTES];
        for (int i = 0; i < count; i++) {
            Address.write(bytes, 0, address());
            add(bytes);
        }
    }

    private void addRandom(int count) {
        for (int i = 0; i < count; i++) {
            frame.writeByte(frame.length() + i, random.randomBits());
        }
        frame.setLength(frame.length() + count);
    }

    private void add(byte[] bytes) {
        System.arraycopy(bytes, 0, frame.bytes(), frame.length(), bytes.length);
        frame.setLength(frame.length() + bytes.length);
    }

    private long address() {
        return random.nextInt(8) == 0
                ? random.nextLong() & Address.BROADCAST
                : ADDRESSES[random.nextInt(ADDRESSES.length)];
    }

    private int value() {
        return random.nextInt(2) == 0 ? EDGES[random.nextInt(EDGES.length)] : random.nextInt(400);
    }
}

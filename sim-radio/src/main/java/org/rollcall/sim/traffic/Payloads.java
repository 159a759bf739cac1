package org.rollcall.sim.traffic;

import java.util.Arrays;
import java.util.HexFormat;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Frame;
import org.rollcall.sim.scenario.Flow;

/**
 * The bytes of simulated messages: LLC/SNAP with the EtherType for local experiments, three bytes of the sender's
 * serial number, and a stretch of noise that depends on sender and serial, so that mixed-up bytes show.
 */
public final class Payloads {
    public static final int SERIAL_MASK = 0xFF_FFFF;

    private static final byte[] LLC_SNAP = HexFormat.of().parseHex("aaaa0300000088b5");
    private static final int STRETCHES = 4096;

    private static final byte[] NOISE = noise();

    private final byte[] message = new byte[Frame.MAX_MSDU_BYTES];

    public Payloads() {
        System.arraycopy(LLC_SNAP, 0, message, 0, LLC_SNAP.length);
    }

    /** The message, in a buffer that the next call overwrites. */
    public byte[] write(int sender, int serial, int length) {
        for (int i = LLC_SNAP.length; i < Flow.MIN_SIZE_BYTES; i++) {
            message[i] = (byte) (serial >> (8 * (Flow.MIN_SIZE_BYTES - 1 - i)));
        }
        System.arraycopy(NOISE, stretch(sender, serial), message, Flow.MIN_SIZE_BYTES, length - Flow.MIN_SIZE_BYTES);
        return message;
    }

    /** The serial number in a message of at least the smallest size. */
    public static int serialOf(byte[] bytes, int offset) {
        int at = offset + LLC_SNAP.length;
        return (bytes[at] & 0xFF) << 16 | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF);
    }

    /** Whether all but the serial number is as {@link #write} makes it. */
    public boolean isIntact(int sender, int serial, byte[] bytes, int offset, int length) {
        int from = stretch(sender, serial);
        int noiseLength = length - Flow.MIN_SIZE_BYTES;
        return Arrays.equals(bytes, offset, offset + LLC_SNAP.length, LLC_SNAP, 0, LLC_SNAP.length)
                && Arrays.equals(bytes, offset + Flow.MIN_SIZE_BYTES, offset + length, NOISE, from, from + noiseLength);
    }

    private static byte[] noise() {
        byte[] noise = new byte[STRETCHES + Frame.MAX_MSDU_BYTES];
        RandomStream random = new RandomStream(0);
        for (int i = 0; i < noise.length; i++) {
            // Wireshark reads a repeated last fragment as a whole MSDU. With these low bits it sees an LLC
            // supervisory frame there, and not the broken packet of some random protocol.
            noise[i] = (byte) (random.randomBits() << 2 | 1);
        }
        return noise;
    }

    private static int stretch(int sender, int serial) {
        return (serial + 1021 * sender) & (STRETCHES - 1);
    }
}

package org.rollcall.mac.seal;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.layer.BigEndian;

/**
 * What this station's next hello will say, and when it is due. One hello serves many stations. What finds no room in it
 * is left out, and comes up again with that station's next frame. Whatever is heard, hellos keep their distance, and
 * questions that nobody answers become rarer.
 */
final class Hellos {
    static final long LEAST_GAP_NANOS = 4_000_000;
    static final long LONGEST_GAP_NANOS = 1_000_000_000;

    /** A station's hellos take at most one part in so many of the link's time. */
    static final int SHARE = 16;

    private static final int MOST_ASKED = 255;
    private static final int JITTER_BITS = 10;

    private final Clock clock;
    private final Entropy entropy;
    private final long firstToken;
    private final int roomBytes;
    private final long[] asked;
    private final long[] echoes;
    private int askedCount;
    private int echoCount;
    private long receiver = Address.NONE;

    private long sent;
    private long dueNanos = Clock.NEVER;
    private long sentNanos;
    private long gapNanos = LEAST_GAP_NANOS;
    private long askingGapNanos;
    private long nextComplaintNanos = Long.MIN_VALUE;

    /** {@code secretBytes} is the most that a hello can hide. */
    Hellos(int secretBytes, Clock clock, Entropy entropy) {
        this.clock = clock;
        this.entropy = entropy;
        firstToken = (long) entropy.randomBits() << 32 | (entropy.randomBits() & 0xFFFF_FFFFL);
        roomBytes = secretBytes - SealFormat.ASKED;
        // Questions leave half of the room to answers, which forged frames cannot call for.
        asked = new long[Math.min(MOST_ASKED, roomBytes / 2 / Address.BYTES)];
        echoes = new long[roomBytes / SealFormat.TOKEN_BYTES];
    }

    long sent() {
        return sent;
    }

    long dueNanos() {
        return dueNanos;
    }

    /** The one station that the next hello is for, or else the broadcast address. */
    long receiver() {
        return receiver;
    }

    /** Whether this is the token of a hello that this life has sent, with this number or a later one. */
    boolean isOwnToken(long token, long firstHello) {
        long number = token - firstToken;
        return number >= firstHello && number < sent;
    }

    void ask(long station) {
        if (askedCount < asked.length && hasRoom(Address.BYTES) && !holds(asked, askedCount, station)) {
            asked[askedCount++] = station;
            if (clock.nowNanos() - sentNanos > 2 * LONGEST_GAP_NANOS) {
                askingGapNanos = 0;
            }
            plan(station, Math.max(gapNanos, askingGapNanos));
        }
    }

    void echo(long station, long token) {
        if (hasRoom(SealFormat.TOKEN_BYTES) && !holds(echoes, echoCount, token)) {
            echoes[echoCount++] = token;
            plan(station, gapNanos);
        }
    }

    /** Sends a hello to a station whose own did not open, so that it too can tell its user. It is rare, lest the two keep on. */
    void complain(long station) {
        if (clock.nowNanos() >= nextComplaintNanos) {
            nextComplaintNanos = clock.nowNanos() + LONGEST_GAP_NANOS;
            plan(station, gapNanos);
        }
    }

    void onAnswered() {
        askingGapNanos = 0;
    }

    /** Writes what the hello hides, and returns the length. */
    int write(byte[] secret) {
        BigEndian.write(secret, 0, SealFormat.TOKEN_BYTES, firstToken + sent);
        secret[SealFormat.ASKED_COUNT] = (byte) askedCount;
        int at = SealFormat.ASKED;
        for (int i = 0; i < askedCount; i++, at += Address.BYTES) {
            Address.write(secret, at, asked[i]);
        }
        for (int i = 0; i < echoCount; i++, at += SealFormat.TOKEN_BYTES) {
            BigEndian.write(secret, at, SealFormat.TOKEN_BYTES, echoes[i]);
        }
        return at;
    }

    void onSent(int sendingNanos) {
        sent++;
        sentNanos = clock.nowNanos();
        gapNanos = Math.max(LEAST_GAP_NANOS, (long) SHARE * sendingNanos);
        if (askedCount > 0) {
            askingGapNanos = Math.min(LONGEST_GAP_NANOS, Math.max(gapNanos, askingGapNanos + askingGapNanos / 2));
        }
        askedCount = 0;
        echoCount = 0;
        receiver = Address.NONE;
        dueNanos = Clock.NEVER;
    }

    /** The wait is drawn, so that all who heard one frame do not speak at once. */
    private void plan(long station, long waitNanos) {
        receiver = receiver == Address.NONE || receiver == station ? station : Address.BROADCAST;
        long earliestNanos = sent == 0 ? clock.nowNanos() : Math.max(clock.nowNanos(), sentNanos + waitNanos);
        if (dueNanos > earliestNanos + waitNanos) {
            dueNanos = earliestNanos + ((waitNanos * (entropy.randomBits() >>> (32 - JITTER_BITS))) >> JITTER_BITS);
        }
    }

    private boolean hasRoom(int bytes) {
        return askedCount * Address.BYTES + echoCount * SealFormat.TOKEN_BYTES + bytes <= roomBytes;
    }

    private static boolean holds(long[] values, int count, long value) {
        for (int i = 0; i < count; i++) {
            if (values[i] == value) {
                return true;
            }
        }
        return false;
    }
}

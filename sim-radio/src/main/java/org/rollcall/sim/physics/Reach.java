package org.rollcall.sim.physics;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stations that one station's signal reaches, sorted by delay. A place in that order is a link. */
public final class Reach {
    public static final Reach NOWHERE = new Reach(0, false);

    private static final double METRES_A_NANOSECOND = PathLoss.METRES_A_SECOND / 1e9;

    /** Each is a delay in the high half and a listener in the low one, so that they sort as numbers. */
    private final long[] links;

    private final double[] milliwatts;
    private final double[] loss;
    private int size;

    /** By link, in a reach that has replaced another. */
    private int @Nullable [] slots;

    Reach(int capacity, boolean lossy) {
        links = new long[capacity];
        milliwatts = new double[capacity];
        loss = new double[lossy ? capacity : 0];
    }

    public int size() {
        return size;
    }

    public int listener(int link) {
        return listenerOf(links[link]);
    }

    public int delayNanos(int link) {
        return (int) (links[link] >>> 32);
    }

    /** The mean power at the listener. */
    public double milliwatts(int link) {
        return milliwatts[link];
    }

    /** A small number for the link, which its listener keeps in every later reach of a sender that stands still. */
    public int slot(int link) {
        return slots == null ? link : slots[link];
    }

    /** Numbers the links by the slots that listeners have had so far, and gives new listeners the next. */
    Reach numberedBy(Map<Integer, Integer> slotsByListener) {
        slots = IntStream.range(0, size)
                .map(link -> slotsByListener.computeIfAbsent(listener(link), unused -> slotsByListener.size()))
                .toArray();
        return this;
    }

    /** Whether a link may have a {@link #loss} above 0. */
    public boolean isLossy() {
        return loss.length > 0;
    }

    /** The chance that a frame on this link gets a bad FCS, from a table of links or an event. */
    public double loss(int link) {
        return loss.length == 0 ? 0 : loss[link];
    }

    int capacity() {
        return links.length;
    }

    int longestDelayNanos() {
        return size == 0 ? 0 : delayNanos(size - 1);
    }

    static int listenerOf(long link) {
        return (int) link;
    }

    static long link(int listener, double metres) {
        return Math.round(metres / METRES_A_NANOSECOND) << 32 | listener;
    }

    /** Takes the first of these links, in any order. Their powers and losses are by listener. */
    Reach fill(long[] unsorted, int count, double[] powers, double[] losses) {
        size = count;
        System.arraycopy(unsorted, 0, links, 0, count);
        Arrays.sort(links, 0, count);
        for (int link = 0; link < count; link++) {
            milliwatts[link] = powers[listener(link)];
            if (loss.length > 0) {
                loss[link] = losses[listener(link)];
            }
        }
        return this;
    }
}

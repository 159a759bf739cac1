package org.rollcall.sim.medium;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The stations that one station's signal reaches, sorted by delay. */
public final class Reach {
    final int[] listeners;
    final int[] delayNanos;

    /** False where the signal is sensed and interferes, but is too weak to decode. */
    final boolean[] decodable;

    final double[] loss;

    /** One listener. {@code loss} is the chance that a frame on this link gets a bad FCS. */
    record Link(int listener, int delayNanos, boolean decodable, double loss) {}

    Reach(List<Link> links) {
        links.sort(Comparator.comparingInt(Link::delayNanos).thenComparingInt(Link::listener));
        listeners = new int[links.size()];
        delayNanos = new int[links.size()];
        decodable = new boolean[links.size()];
        loss = new double[links.size()];
        for (int i = 0; i < listeners.length; i++) {
            Link link = links.get(i);
            listeners[i] = link.listener();
            delayNanos[i] = link.delayNanos();
            decodable[i] = link.decodable();
            loss[i] = link.loss();
        }
    }

    /** The stations within decoding range, in the scenario's order. */
    public int[] inRange() {
        int[] stations = new int[listeners.length];
        int count = 0;
        for (int i = 0; i < listeners.length; i++) {
            if (decodable[i] && loss[i] < 1) {
                stations[count++] = listeners[i];
            }
        }
        Arrays.sort(stations, 0, count);
        return Arrays.copyOf(stations, count);
    }

    int longestDelayNanos() {
        return delayNanos.length == 0 ? 0 : delayNanos[delayNanos.length - 1];
    }
}

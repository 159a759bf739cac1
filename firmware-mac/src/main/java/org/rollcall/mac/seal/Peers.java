package org.rollcall.mac.seal;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.protocol.AddressIndex;

/** The lives whose frames are taken, one for each address. In a full table, a newcomer replaces one that has fallen silent. */
final class Peers {
    static final long SILENCE_NANOS = 5_000_000_000L;

    private final AddressIndex index;
    private final Peer[] peers;

    /** The highest {@link Peer#hellosWhenHeard} of those that were replaced. */
    private long hellosWhenForgottenHeard;

    Peers(int capacity, int windowFrames) {
        index = new AddressIndex(capacity);
        peers = new Peer[capacity];
        for (int i = 0; i < capacity; i++) {
            peers[i] = new Peer(windowFrames);
        }
    }

    @Nullable
    Peer find(long address) {
        int at = index.find(address);
        return at == AddressIndex.ABSENT ? null : peers[at];
    }

    /**
     * The number of the first hello that was sent after every frame ever taken from this address. Only an echo of that
     * hello or a later one may start a window, for no frame that was taken before can then lie in it.
     */
    long firstUsableHello(long address) {
        Peer peer = find(address);
        return peer == null ? hellosWhenForgottenHeard : peer.hellosWhenHeard;
    }

    /** The entry to fill for an address, or null if all belong to others that have been heard lately. */
    @Nullable
    Peer claim(long address, long nowNanos) {
        int at = index.findOrAdd(address);
        if (at != AddressIndex.ABSENT) {
            return peers[at];
        }
        int oldest = longestSilent(nowNanos);
        if (oldest == AddressIndex.ABSENT) {
            return null;
        }
        hellosWhenForgottenHeard = Math.max(hellosWhenForgottenHeard, peers[oldest].hellosWhenHeard);
        index.replace(oldest, address);
        return peers[oldest];
    }

    boolean hasRoomFor(long address, long nowNanos) {
        return index.size() < peers.length || find(address) != null || longestSilent(nowNanos) != AddressIndex.ABSENT;
    }

    /** Of a full table. It is absent if all have been heard lately. */
    private int longestSilent(long nowNanos) {
        int oldest = 0;
        for (int i = 1; i < peers.length; i++) {
            oldest = peers[i].heardNanos < peers[oldest].heardNanos ? i : oldest;
        }
        return nowNanos - peers[oldest].heardNanos < SILENCE_NANOS ? AddressIndex.ABSENT : oldest;
    }
}

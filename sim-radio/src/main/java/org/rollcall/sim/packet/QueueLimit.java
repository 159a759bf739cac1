package org.rollcall.sim.packet;

import java.util.ArrayDeque;
import org.rollcall.hal.Clock;
import org.rollcall.sim.physics.PacketCard;

/** The host's account of what its radio holds, in frames and in airtime, as with Linux's airtime queue limit. */
final class QueueLimit {

    private record Release(long atNanos, int sendingNanos) {}

    private final PacketCard card;
    private final ArrayDeque<Release> releases = new ArrayDeque<>();

    private int frames;
    private long heldNanos;
    /** One frame is on the air and not waiting. Were it counted, a frame longer than the limit would have no successor. */
    private int longestNanos;

    QueueLimit(PacketCard card) {
        this.card = card;
    }

    boolean hasRoom(long nowNanos) {
        while (nextReleaseNanos() <= nowNanos) {
            heldNanos -= releases.remove().sendingNanos;
            longestNanos = --frames == 0 ? 0 : longestNanos;
        }
        return frames < card.queueFrames() && heldNanos - longestNanos <= card.airtimeLimitNanos();
    }

    void onTaken(int sendingNanos) {
        frames++;
        heldNanos += sendingNanos;
        longestNanos = Math.max(longestNanos, sendingNanos);
    }

    /** The radio has sent or dropped a frame, of which the host learns one latency later. */
    void onGone(int sendingNanos, long nowNanos) {
        releases.add(new Release(nowNanos + card.latencyNanos(), sendingNanos));
    }

    long nextReleaseNanos() {
        return releases.isEmpty() ? Clock.NEVER : releases.peek().atNanos;
    }
}

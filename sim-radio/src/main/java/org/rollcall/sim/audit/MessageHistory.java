package org.rollcall.sim.audit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Origin;
import org.rollcall.sim.traffic.Source;

/** Everything that is known of one message, until the audit closes it. Objects are reused. */
final class MessageHistory {
    /** The order of closing, which does not depend on the order in which stations answer. */
    static final Comparator<MessageHistory> BY_END = MessageHistory::compareEnds;

    Origin origin;

    /** Null for a real program's message, which has a CRC instead. */
    @Nullable
    Source source;

    int crc;
    long number;
    int serial;
    long offeredNanos;
    int[] audience = new int[0];

    /** The stations that it is for, in range or not. Its sender may be among them, and does not count. */
    int[] addressees = audience;

    MessageReport.State state = MessageReport.State.PENDING;
    /** When its sender had its outcome. */
    long outcomeNanos;

    /** The same or, if access points relayed it, when the last of them was done with it. */
    long endNanos;

    /** Null unless an access point has taken it. */
    @Nullable
    Trail trail;

    int channelAccesses;
    int dataFrames;
    int corrupt;

    final Claims claims = new Claims();

    int deliveryCount;
    /** For each delivery, the {@link #lifeOf} of its receiver and then its time. */
    private long[] deliveries = new long[2];

    MessageHistory(Origin origin) {
        this.origin = origin;
    }

    void open(Origin origin, long number, int serial, int[] audience, long nowNanos) {
        this.origin = origin;
        source = null;
        trail = null;
        this.number = number;
        this.serial = serial;
        this.audience = audience;
        offeredNanos = nowNanos;
        endNanos = nowNanos;
        state = MessageReport.State.PENDING;
        corrupt = 0;
        claims.clear();
        deliveryCount = 0;
    }

    private static int compareEnds(MessageHistory one, MessageHistory other) {
        if (one.endNanos != other.endNanos) {
            return Long.compare(one.endNanos, other.endNanos);
        }
        int bySender = Integer.compare(one.origin.sender(), other.origin.sender());
        return bySender != 0 ? bySender : Long.compare(one.number, other.number);
    }

    /** Tells a station from itself before a restart. */
    static long lifeOf(int station, int boots) {
        return (long) boots << 32 | station;
    }

    void addDelivery(int station, int boots, long nowNanos) {
        addDelivery(lifeOf(station, boots), nowNanos);
    }

    private void addDelivery(long life, long nanos) {
        if (2 * deliveryCount == deliveries.length) {
            deliveries = Arrays.copyOf(deliveries, 2 * Math.max(2 * deliveryCount, audience.length));
        }
        deliveries[2 * deliveryCount] = life;
        deliveries[2 * deliveryCount++ + 1] = nanos;
    }

    long receiverLife(int delivery) {
        return deliveries[2 * delivery];
    }

    int receiver(int delivery) {
        return (int) receiverLife(delivery);
    }

    long deliveredNanos(int delivery) {
        return deliveries[2 * delivery + 1];
    }

    boolean isBeingRelayed() {
        return trail != null && trail.holders > 0;
    }

    boolean hasReached(int station) {
        return deliveryAt(station) >= 0;
    }

    /** The index of the first delivery at a station, or -1. */
    int deliveryAt(int station) {
        for (int i = 0; i < deliveryCount; i++) {
            if (receiver(i) == station) {
                return i;
            }
        }
        return -1;
    }

    /** The first delivery at a station turns out to be of another message with the same bytes. */
    void passDelivery(int station, MessageHistory to) {
        int index = deliveryAt(station);
        to.addDelivery(receiverLife(index), deliveredNanos(index));
        System.arraycopy(deliveries, 2 * (index + 1), deliveries, 2 * index, 2 * (--deliveryCount - index));
    }

    /** Whether its lifetime ran out before it was ever on the air. */
    boolean expiredUnsent() {
        return state == MessageReport.State.FINISHED && dataFrames == 0 && claims.hasReason(Reason.LIFETIME);
    }

    /** Its sender is lost, and with it the list of members, for which the audience stands. */
    void abandon(Topology topology, long nowNanos) {
        state = MessageReport.State.FINISHED;
        outcomeNanos = nowNanos;
        endNanos = nowNanos;
        channelAccesses = 0;
        dataFrames = 0;
        claims.failAll(Arrays.stream(audience).mapToLong(topology::address).toArray(), Reason.STOPPED);
    }

    /** @param needsMembers as in {@link Claims#copy} */
    void finish(Outcome outcome, boolean needsMembers, long nowNanos) {
        state = MessageReport.State.FINISHED;
        outcomeNanos = nowNanos;
        endNanos = nowNanos;
        channelAccesses = outcome.channelAccesses();
        dataFrames = outcome.dataFrames();
        claims.copy(outcome, needsMembers);
    }

    /** Whether it has ended with no more than the claim that it was sent, which a packet radio may not yet have made true. */
    boolean isOnlySent() {
        return state == MessageReport.State.FINISHED && dataFrames > 0 && claims.areAllSent();
    }

    /** Takes back its outcome, since the run has ended while it was still on its way. */
    void reopen() {
        state = MessageReport.State.PENDING;
        endNanos = offeredNanos;
        claims.clear();
    }

    MessageReport report(Topology topology) {
        int[] inRange = Arrays.stream(audience).sorted().toArray();
        return new MessageReport(
                origin.flowName(),
                topology.name(origin.sender()),
                number,
                topology.nameAt(origin.destination()),
                state,
                offeredNanos,
                state == MessageReport.State.FINISHED ? outcomeNanos : null,
                Arrays.stream(audience).mapToObj(topology::name).toList(),
                Arrays.stream(addressees)
                        .filter(station -> station != origin.sender() && Arrays.binarySearch(inRange, station) < 0)
                        .mapToObj(topology::name)
                        .toList(),
                IntStream.range(0, claims.size())
                        .mapToObj(i -> new MessageReport.MemberClaim(
                                topology.nameAt(claims.member(i)), claims.member(i), claims.claim(i), claims.reason(i)))
                        .toList(),
                IntStream.range(0, deliveryCount)
                        .mapToObj(i -> new MessageReport.Delivery(topology.name(receiver(i)), deliveredNanos(i)))
                        .sorted(Comparator.comparingLong(MessageReport.Delivery::nanos)
                                .thenComparing(MessageReport.Delivery::name))
                        .toList());
    }
}

package org.rollcall.sim.audit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Origin;
import org.rollcall.sim.traffic.Source;

/** Everything that is known of one message, until the audit closes it. Objects are reused. */
final class MessageHistory {
    /** The order of closing, which does not depend on the order in which stations answer. */
    static final Comparator<MessageHistory> BY_END = Comparator.<MessageHistory>comparingLong(
                    message -> message.endNanos)
            .thenComparingInt(message -> message.origin.sender())
            .thenComparingLong(message -> message.number);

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

    int memberCount;
    long[] members = new long[0];
    Claim[] claims = new Claim[0];
    Reason[] reasons = new Reason[0];

    int deliveryCount;
    int[] receivers = new int[1];
    int[] receiverBoots = new int[1];
    long[] deliveredNanos = new long[1];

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
        memberCount = 0;
        deliveryCount = 0;
    }

    void addDelivery(int station, int boots, long nowNanos) {
        if (deliveryCount == receivers.length) {
            int capacity = Math.max(2 * deliveryCount, audience.length);
            receivers = Arrays.copyOf(receivers, capacity);
            receiverBoots = Arrays.copyOf(receiverBoots, capacity);
            deliveredNanos = Arrays.copyOf(deliveredNanos, capacity);
        }
        receivers[deliveryCount] = station;
        receiverBoots[deliveryCount] = boots;
        deliveredNanos[deliveryCount++] = nowNanos;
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
            if (receivers[i] == station) {
                return i;
            }
        }
        return -1;
    }

    /** The first delivery at a station turns out to be of another message with the same bytes. */
    void passDelivery(int station, MessageHistory to) {
        int index = deliveryAt(station);
        to.addDelivery(station, receiverBoots[index], deliveredNanos[index]);
        int after = --deliveryCount - index;
        System.arraycopy(receivers, index + 1, receivers, index, after);
        System.arraycopy(receiverBoots, index + 1, receiverBoots, index, after);
        System.arraycopy(deliveredNanos, index + 1, deliveredNanos, index, after);
    }

    /** Whether its lifetime ran out before it was ever on the air. */
    boolean expiredUnsent() {
        return state == MessageReport.State.FINISHED
                && dataFrames == 0
                && Arrays.stream(reasons, 0, memberCount).anyMatch(reason -> reason == Reason.LIFETIME);
    }

    /** Its sender is lost, and with it the list of members, for which the audience stands. */
    void abandon(Topology topology, long nowNanos) {
        state = MessageReport.State.FINISHED;
        outcomeNanos = nowNanos;
        endNanos = nowNanos;
        channelAccesses = 0;
        dataFrames = 0;
        memberCount = audience.length;
        members = Arrays.stream(audience).mapToLong(topology::address).toArray();
        claims = Collections.nCopies(memberCount, Claim.FAILED).toArray(Claim[]::new);
        reasons = Collections.nCopies(memberCount, Reason.STOPPED).toArray(Reason[]::new);
    }

    void finish(Outcome outcome, long nowNanos) {
        state = MessageReport.State.FINISHED;
        outcomeNanos = nowNanos;
        endNanos = nowNanos;
        channelAccesses = outcome.channelAccesses();
        dataFrames = outcome.dataFrames();
        memberCount = outcome.memberCount();
        if (members.length < memberCount) {
            members = new long[memberCount];
            claims = new Claim[memberCount];
            reasons = new Reason[memberCount];
        }
        for (int i = 0; i < memberCount; i++) {
            members[i] = outcome.member(i);
            claims[i] = outcome.claim(i);
            reasons[i] = outcome.reason(i);
        }
    }

    /** Whether it has ended with no more than the claim that it was sent, which a packet radio may not yet have made true. */
    boolean isOnlySent() {
        return state == MessageReport.State.FINISHED
                && dataFrames > 0
                && Arrays.stream(claims, 0, memberCount).allMatch(claim -> claim == Claim.SENT);
    }

    /** Takes back its outcome, since the run has ended while it was still on its way. */
    void reopen() {
        state = MessageReport.State.PENDING;
        endNanos = offeredNanos;
        memberCount = 0;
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
                IntStream.range(0, memberCount)
                        .mapToObj(i -> new MessageReport.MemberClaim(
                                topology.nameAt(members[i]), members[i], claims[i], reasons[i]))
                        .toList(),
                IntStream.range(0, deliveryCount)
                        .mapToObj(i -> new MessageReport.Delivery(topology.name(receivers[i]), deliveredNanos[i]))
                        .sorted(Comparator.comparingLong(MessageReport.Delivery::nanos)
                                .thenComparing(MessageReport.Delivery::name))
                        .toList());
    }
}

package org.rollcall.sim.audit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.result.LostBy;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.topology.Topology;

/** Counts the deliveries that the user asked for, and finds the cause of each that was not made. */
final class OverallScorer {
    private static final int UNLISTED = -1;

    private final Topology topology;
    private final Receipts receipts;
    private final Transit transit;

    // By station.
    private final long[] asked;
    private final long[] made;
    private final int[] placeInOutcome;

    /** By station: the times at which it was stopped or left a group. */
    private final Map<Integer, TreeSet<Long>> departures = new HashMap<>();

    // By flow. A group may be far larger than any audience, so messages to the same stations enter `asked` together.
    private final int[][] batches;
    private final long[] batchSizes;

    OverallScorer(Topology topology, Receipts receipts, Transit transit, int flows) {
        this.transit = transit;
        this.topology = topology;
        this.receipts = receipts;
        asked = new long[topology.size()];
        made = new long[topology.size()];
        placeInOutcome = new int[topology.size()];
        Arrays.fill(placeInOutcome, UNLISTED);
        batches = new int[flows][0];
        batchSizes = new long[flows];
    }

    void onDeparted(int station, long nowNanos) {
        departures.computeIfAbsent(station, key -> new TreeSet<>()).add(nowNanos);
    }

    /** @param reached how many of its audience have it */
    void score(MessageHistory message, int reached, FlowScore.Sender sender, Tally tally) {
        boolean namesSender = Arrays.binarySearch(message.addressees, message.origin.sender()) >= 0;
        int members = message.addressees.length - (namesSender ? 1 : 0);
        if (message.state == MessageReport.State.PENDING && !sender.isBehind) {
            tally.add(Tally.Sum.UNDER_WAY, members);
            return;
        }
        ask(message.origin.flowIndex(), message.addressees);
        asked[message.origin.sender()] -= namesSender ? 1 : 0;
        int reachedFar = credit(message, reached, members);
        tally.addShortfall(Shortfall.OUT_OF_RANGE, members - message.audience.length - reachedFar);
        int offset = 0;
        if (reached < message.audience.length) {
            switch (message.state) {
                case REFUSED -> tally.addShortfall(Shortfall.REFUSED, message.audience.length - reached);
                case PENDING -> offset = scoreBacklog(message, sender.backlog, tally);
                case FINISHED -> scoreFailures(message, tally);
            }
        }
        tally.addAsked(members, reached + reachedFar + offset);
    }

    /** Null if no message was for the station. Every message must have been scored. */
    @Nullable
    Double ratio(int station) {
        return asked[station] == 0 ? null : (double) made[station] / (double) asked[station];
    }

    void finish() {
        for (int flow = 0; flow < batches.length; flow++) {
            enterBatch(flow);
        }
    }

    private void ask(int flow, int[] addressees) {
        if (batches[flow] != addressees) {
            enterBatch(flow);
            batches[flow] = addressees;
        }
        batchSizes[flow]++;
    }

    private void enterBatch(int flow) {
        for (int station : batches[flow]) {
            asked[station] += batchSizes[flow];
        }
        batchSizes[flow] = 0;
    }

    /** Returns how many members have it although they were out of range, by a lucky fade or by coming nearer. */
    private int credit(MessageHistory message, int reached, int members) {
        boolean mayBeFar = members > message.audience.length && receipts.count() > reached;
        int all = 0;
        for (int station : mayBeFar ? receipts.receivers() : message.audience) {
            if (mayBeFar ? Arrays.binarySearch(message.addressees, station) >= 0 : receipts.has(station)) {
                made[station]++;
                all++;
            }
        }
        return all - reached;
    }

    /** Returns how many of its deliveries count as made. */
    private int scoreBacklog(MessageHistory message, Backlog backlog, Tally tally) {
        int offset = 0;
        for (int station : message.audience) {
            if (receipts.has(station)) {
                continue;
            }
            if (backlog.offset(station)) {
                made[station]++;
                offset++;
            } else {
                tally.addShortfall(Shortfall.QUEUED, 1);
            }
        }
        return offset;
    }

    private void scoreFailures(MessageHistory message, Tally tally) {
        // Between peers, a member that a message was only sent to fares as a station that is not listed.
        boolean isUnasked = message.claims.size() > 0 && message.claims.areAllSent();
        int listed = isUnasked && !topology.hasAccessPoints() ? 0 : message.claims.size();
        for (int place = 0; place < listed; place++) {
            setPlace(message.claims.member(place), place);
            isUnasked |= message.claims.claim(place) == Claim.SENT;
        }
        boolean expiredUnsent = message.expiredUnsent();
        long arrivalNanos = transit.arrivalNanos(message);
        boolean isCutShort =
                receipts.count() == 0 && hasDeparted(message.origin.sender(), message.endNanos, arrivalNanos);
        for (int station : message.audience) {
            if (receipts.has(station)) {
                continue;
            }
            int place = placeInOutcome[station];
            if (isCutShort || hasDeparted(station, message.offeredNanos, arrivalNanos)) {
                tally.addLost(LostBy.STOPPED);
            } else if (expiredUnsent) {
                tally.addShortfall(Shortfall.EXPIRED, 1);
            } else if (topology.hasAccessPoints() && isLeftToRelay(message, place)) {
                scoreRelay(message, station, tally);
            } else if (place == UNLISTED) {
                tally.addLost(isUnasked ? LostBy.UNREPAIRED : LostBy.UNKNOWN);
            } else {
                scoreFailure(message.claims.claim(place), message.claims.reason(place), tally);
            }
        }
        for (int place = 0; place < listed; place++) {
            setPlace(message.claims.member(place), UNLISTED);
        }
    }

    /** Whether the sender left a member to another station: its access point or, if it is one, another on the wire. */
    private boolean isLeftToRelay(MessageHistory message, int place) {
        return !topology.isAccessPoint(message.origin.sender())
                || (message.trail != null && (place == UNLISTED || message.dataFrames == 0));
    }

    private static void scoreRelay(MessageHistory message, int station, Tally tally) {
        Trail trail = message.trail;
        Trail.Fate fate = trail == null ? null : trail.fates.get(station);
        if (trail == null) {
            scoreFailure(message.claims.claim(0), message.claims.reason(0), tally);
        } else if (fate != null) {
            scoreFailure(fate.claim(), fate.reason(), tally);
        } else if (trail.wasDropped || trail.wasAbandoned) {
            tally.addLost(trail.wasDropped ? LostBy.RELAY_FULL : LostBy.STOPPED);
        } else {
            tally.addLost(trail.wasUnasked ? LostBy.UNREPAIRED : LostBy.UNKNOWN);
        }
    }

    private static void scoreFailure(Claim claim, Reason reason, Tally tally) {
        switch (reason) {
            case LIFETIME -> tally.addShortfall(Shortfall.EXPIRED, 1);
            case RETRIES -> tally.addLost(LostBy.RETRIES);
            case UNKNOWN -> tally.addLost(LostBy.UNKNOWN);
            case STOPPED -> tally.addLost(LostBy.STOPPED);
            case NONE -> tally.addLost(claim == Claim.SENT ? LostBy.UNREPAIRED : LostBy.PRESUMED);
        }
    }

    private void setPlace(long member, int place) {
        int station = topology.stationAt(member);
        if (station != Topology.NOBODY) {
            placeInOutcome[station] = place;
        }
    }

    private boolean hasDeparted(int station, long afterNanos, long untilNanos) {
        TreeSet<Long> times = departures.isEmpty() ? null : departures.get(station);
        Long next = times == null ? null : times.higher(afterNanos);
        return next != null && next <= untilNanos;
    }
}

package org.rollcall.sim.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.topology.Topology;

/**
 * Shares the deliveries of some bytes among the messages of one sender that all have those bytes. A message that went
 * out once, with no claim, gets the deliveries at the end of its frame. Among the others the share is a guess, which
 * their outcomes correct. So a claim is false only if no delivery is left for it: each serves one message, and none
 * serves a message that was offered after it.
 */
final class IdenticalMessages {
    /** Light goes 15 km in this time, and no two frames of a sender end closer together. */
    private static final long SAME_FRAME_NANOS = 50_000;

    /** A claim for a station that has not handed the message up, as one that restores their order may do later. */
    private record Debt(MessageHistory message, int station) {}

    private final Topology topology;

    /** In the order of their offers. */
    private final ArrayDeque<MessageHistory> pending = new ArrayDeque<>(1);

    /** In the order of their outcomes. */
    private final ArrayDeque<MessageHistory> finished = new ArrayDeque<>(1);

    private final ArrayDeque<Debt> debts = new ArrayDeque<>(0);

    IdenticalMessages(Topology topology) {
        this.topology = topology;
    }

    void add(MessageHistory message) {
        pending.addLast(message);
    }

    void onEnded(MessageHistory message) {
        if (!pending.remove(message) || message.state != MessageReport.State.FINISHED) {
            return;
        }
        for (int i = 0; i < message.claims.size(); i++) {
            int station = topology.stationAt(message.claims.member(i));
            if (isClaim(message.claims.claim(i)) && !message.hasReached(station) && !reassignTo(message, station)) {
                debts.addLast(new Debt(message, station));
            }
        }
        finished.addLast(message);
    }

    /** Returns whether none is left. */
    boolean remove(MessageHistory message) {
        if (message.state == MessageReport.State.FINISHED) {
            finished.remove(message);
            debts.removeIf(debt -> debt.message() == message);
        } else {
            pending.remove(message);
        }
        return pending.isEmpty() && finished.isEmpty();
    }

    @Nullable
    MessageHistory find(int station, long nowNanos) {
        for (Iterator<MessageHistory> back = finished.descendingIterator(); back.hasNext(); ) {
            MessageHistory message = back.next();
            if (nowNanos - message.endNanos > SAME_FRAME_NANOS) {
                break;
            } else if (isOwnFrame(message, nowNanos) && !message.hasReached(station)) {
                return message;
            }
        }
        for (Iterator<Debt> oldest = debts.iterator(); oldest.hasNext(); ) {
            Debt debt = oldest.next();
            if (debt.station() == station) {
                oldest.remove();
                return debt.message();
            }
        }
        for (MessageHistory message : pending) {
            if (!message.hasReached(station)) {
                return message;
            }
        }
        for (Iterator<MessageHistory> back = finished.descendingIterator(); back.hasNext(); ) {
            MessageHistory message = back.next();
            if (!message.hasReached(station) && (!isSentOnce(message) || message == finished.getLast())) {
                return message;
            }
        }
        // Every one has reached it already, so this is a duplicate.
        return pending.isEmpty() ? finished.peekLast() : pending.getFirst();
    }

    /**
     * Takes a delivery from a message that has no claim on it. If that is too early for this message, those between
     * them each pass their own on, and take the earlier one.
     */
    private boolean reassignTo(MessageHistory message, int station) {
        List<MessageHistory> chain = new ArrayList<>(List.of(message));
        Iterator<MessageHistory> unfinished = pending.descendingIterator();
        Iterator<MessageHistory> back = finished.descendingIterator();
        while (unfinished.hasNext() || back.hasNext()) {
            MessageHistory holder = unfinished.hasNext() ? unfinished.next() : back.next();
            int delivery = holder.deliveryAt(station);
            if (delivery >= 0
                    && holder.deliveredNanos(delivery) >= chain.get(chain.size() - 1).offeredNanos
                    && !isOwnFrame(holder, holder.deliveredNanos(delivery))) {
                chain.add(holder);
                if (!claims(holder, station)) {
                    for (int link = 1; link < chain.size(); link++) {
                        chain.get(link).passDelivery(station, chain.get(link - 1));
                    }
                    return true;
                }
            }
        }
        return false;
    }

    private boolean claims(MessageHistory message, int station) {
        for (int i = 0; i < message.claims.size(); i++) {
            if (message.claims.member(i) == topology.address(station)) {
                return isClaim(message.claims.claim(i));
            }
        }
        return false;
    }

    private boolean isOwnFrame(MessageHistory message, long deliveredNanos) {
        return Math.abs(deliveredNanos - message.endNanos) <= SAME_FRAME_NANOS && isSentOnce(message);
    }

    /** With access points, a message that its sender sent once may arrive at any time afterwards. */
    private boolean isSentOnce(MessageHistory message) {
        boolean sentOnce =
                !topology.hasAccessPoints() && message.state == MessageReport.State.FINISHED && message.dataFrames == 1;
        boolean anySent = message.claims.size() == 0;
        for (int i = 0; i < message.claims.size() && sentOnce; i++) {
            sentOnce = !isClaim(message.claims.claim(i));
            anySent |= message.claims.claim(i) == Claim.SENT;
        }
        return sentOnce && anySent;
    }

    private static boolean isClaim(Claim claim) {
        return claim == Claim.CONFIRMED || claim == Claim.PRESUMED;
    }
}

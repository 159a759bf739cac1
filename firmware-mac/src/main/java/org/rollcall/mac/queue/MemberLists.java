package org.rollcall.mac.queue;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.neighbor.Gaps;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.neighbor.Neighbors;

/**
 * Fixes the members of each message: when it is accepted or, if they are still being learnt, as soon as they are known.
 * Until then its roll only names the stations that were asked for.
 */
final class MemberLists {
    private final Neighbors neighbors;
    private final long[] expected;

    /** Null unless members are learnt, and matter to the protocol. */
    private @Nullable Gaps gaps;

    MemberLists(Neighbors neighbors, int maxExpected) {
        this.neighbors = neighbors;
        expected = new long[maxExpected];
    }

    void waitFor(Gaps gaps) {
        this.gaps = gaps;
    }

    /** Fixes the members, or sets the time for it. A message waits for at most half of its lifetime. */
    void begin(QueuedMessage message, SendOptions options, long nowNanos) {
        message.onlyExpected = options.onlyExpected;
        message.listNanos = QueuedMessage.LISTED;
        if (message.slot == Neighbors.UNICAST_SLOT) {
            Neighbor receiver = neighbors.findOrAdd(message.destination);
            if (receiver != null) {
                message.roll.add(receiver);
            } else {
                message.roll.addUnlisted(message.destination);
                message.listNanos = Clock.NEVER;
            }
            return;
        }
        long learntNanos = learntNanos(message, nowNanos);
        if (learntNanos <= nowNanos || (options.onlyExpected && areKnown(options, message.slot))) {
            list(message, options.expected, options.expectedCount, nowNanos);
            return;
        }
        message.listNanos = nowNanos + Math.min(learntNanos - nowNanos, message.lifetimeNanos / 2);
        for (int i = 0; i < options.expectedCount; i++) {
            message.roll.addUnlisted(options.expected[i]);
        }
    }

    /** For a group message whose time has come, or a unicast message whose turn has come. */
    void complete(QueuedMessage message, long nowNanos) {
        Roll roll = message.roll;
        message.listNanos = QueuedMessage.LISTED;
        if (message.slot == Neighbors.UNICAST_SLOT) {
            roll.clear();
            roll.add(neighbors.forUnicast(message.destination));
            return;
        }
        int count = roll.size();
        for (int i = 0; i < count; i++) {
            expected[i] = roll.address(i);
        }
        roll.clear();
        list(message, expected, count, nowNanos);
    }

    private void list(QueuedMessage message, long[] named, int count, long nowNanos) {
        Roll roll = message.roll;
        if (!message.onlyExpected) {
            addReceivers(roll, message.slot);
        }
        for (int i = 0; i < count; i++) {
            Neighbor member = knownMember(named[i], message.slot);
            if (member == null && !roll.contains(named[i])) {
                roll.addUnknown(named[i]);
            } else if (member != null && message.onlyExpected && !roll.contains(named[i])) {
                roll.add(member);
            }
        }
        // The group's own address stands for members that cannot be named, so that the outcome is not taken for whole.
        if (gaps != null
                && !message.onlyExpected
                && mayLackMembers(gaps, message, nowNanos)
                && !roll.contains(message.destination)) {
            roll.addUnknown(message.destination);
        }
    }

    private boolean mayLackMembers(Gaps known, QueuedMessage message, long nowNanos) {
        return message.reliable
                && (known.hasCrowdedOut(message.slot, nowNanos) || learntNanos(message, nowNanos) > nowNanos);
    }

    private long learntNanos(QueuedMessage message, long nowNanos) {
        return gaps != null && message.reliable ? gaps.learntNanos(message.slot, nowNanos) : nowNanos;
    }

    private boolean areKnown(SendOptions options, int slot) {
        for (int i = 0; i < options.expectedCount; i++) {
            if (knownMember(options.expected[i], slot) == null) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Neighbor knownMember(long address, int slot) {
        Neighbor neighbor = neighbors.find(address);
        return neighbor != null && neighbors.isReceiver(neighbor, slot) ? neighbor : null;
    }

    private void addReceivers(Roll roll, int slot) {
        roll.addMembers(slot);
        int all = neighbors.findGroup(Address.ALL_GROUPS);
        for (int i = 0; all != Neighbors.NO_SLOT && i < neighbors.memberCount(all); i++) {
            if (!neighbors.member(all, i).receives(slot)) {
                roll.add(neighbors.member(all, i));
            }
        }
    }
}

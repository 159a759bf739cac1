package org.rollcall.mac.multicast.lamm;

import org.rollcall.mac.family.batch.Selection;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/**
 * LAMM's choice: the open members whose disks lie on the rim of the union. Those whose disks are unknown are polled
 * too.
 */
final class CoverSet extends Selection {
    private final Disks disks;
    private final boolean ignoresFarMembers;

    // By a member's index in the message. No member beyond them is ever open.
    private final boolean[] placed;
    private final boolean[] covered;

    private final int[] rivals;
    private final int[] acknowledged;
    private int ackCount;
    private int count;

    /** The first member whose place in the cover is still to be decided. */
    private int undecided;

    CoverSet(Mac mac, boolean ignoresFarMembers) {
        this.ignoresFarMembers = ignoresFarMembers;
        int capacity = mac.maxMessages() == 0 ? 0 : mac.maxNeighbors();
        disks = new Disks(capacity, mac.rangeCentimetres());
        placed = new boolean[capacity];
        covered = new boolean[capacity];
        rivals = new int[capacity];
        acknowledged = new int[capacity];
    }

    /** If the same members are open, in the same places, the last cover stands. */
    @Override
    protected void begin(Message message) {
        int members = Math.min(message.memberCount(), placed.length);
        boolean changed = members != count;
        count = members;
        for (int member = 0; member < count; member++) {
            long x = message.isOpen(member) ? message.offsetCentimetres(member, 0) : Message.NOWHERE;
            long y = message.isOpen(member) ? message.offsetCentimetres(member, 1) : Message.NOWHERE;
            boolean known = disks.holdsSender(x, y);
            changed |= (known && disks.place(member, x, y)) || known != placed[member];
            placed[member] = known;
        }
        undecided = changed ? 0 : undecided;
    }

    /** Decides one member. Of several at one point, the first stands for all. */
    @Override
    protected boolean step(Message message) {
        if (undecided < count) {
            int member = undecided++;
            int size = 0;
            for (int other = 0; other < count; other++) {
                if (placed[other] && (other < member || !disks.coincide(member, other))) {
                    rivals[size++] = other;
                }
            }
            covered[member] = placed[member] && disks.cover(rivals, size, member);
        }
        return undecided == count;
    }

    @Override
    protected boolean includes(Message message, int member) {
        return message.isOpen(member) && (member >= count || !covered[member]);
    }

    @Override
    protected void onAck(int member) {
        if (member < count && placed[member]) {
            acknowledged[ackCount++] = member;
        }
    }

    /** Sun's theorem is about one transmission, so only the ACKs of one data frame count together. */
    @Override
    protected void onBatchEnd(Message message) {
        for (int member = 0; member < count; member++) {
            if (placed[member] && message.isOpen(member) && disks.cover(rivals, witnessesOf(member), member)) {
                message.presume(member);
            }
        }
        ackCount = 0;
    }

    private int witnessesOf(int member) {
        int size = 0;
        for (int i = 0; i < ackCount; i++) {
            if (!ignoresFarMembers || disks.areWithinRadius(member, acknowledged[i])) {
                rivals[size++] = acknowledged[i];
            }
        }
        return size;
    }
}

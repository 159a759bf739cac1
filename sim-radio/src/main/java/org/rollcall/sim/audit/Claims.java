package org.rollcall.sim.audit;

import java.util.Arrays;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;

/** A copy of one outcome's members and claims. A run holds a second's worth of them, so each member takes one word. */
final class Claims {
    private static final Claim[] CLAIMS = Claim.values();
    private static final Reason[] REASONS = Reason.values();
    private static final long[] NONE = {};

    // Above the address.
    private static final int CLAIM_SHIFT = 48;
    private static final int REASON_SHIFT = 56;

    private long[] words = NONE;
    private int size;
    private boolean areAllSent = true;
    private boolean hasMembers;

    void clear() {
        size = 0;
        areAllSent = true;
    }

    /** @param needsMembers false if who the members are does not matter, should every claim be {@link Claim#SENT} */
    void copy(Outcome outcome, boolean needsMembers) {
        size = outcome.memberCount();
        areAllSent = true;
        for (int index = 0; index < size && areAllSent; index++) {
            areAllSent = outcome.claim(index) == Claim.SENT;
        }
        hasMembers = needsMembers || !areAllSent;
        if (hasMembers) {
            words = words.length < size ? new long[size] : words;
            for (int index = 0; index < size; index++) {
                words[index] = pack(outcome.member(index), outcome.claim(index), outcome.reason(index));
            }
        }
    }

    void failAll(long[] members, Reason reason) {
        size = members.length;
        areAllSent = size == 0;
        hasMembers = true;
        words = Arrays.stream(members)
                .map(member -> pack(member, Claim.FAILED, reason))
                .toArray();
    }

    int size() {
        return size;
    }

    /** Whether nothing else is claimed, as is so if there are no members. */
    boolean areAllSent() {
        return areAllSent;
    }

    boolean hasReason(Reason reason) {
        for (int index = 0; index < size; index++) {
            if (reason(index) == reason) {
                return true;
            }
        }
        return false;
    }

    long member(int index) {
        if (!hasMembers) {
            throw new IllegalStateException("the members were not kept");
        }
        return words[index] & ((1L << CLAIM_SHIFT) - 1);
    }

    Claim claim(int index) {
        return areAllSent ? Claim.SENT : CLAIMS[(byte) (words[index] >> CLAIM_SHIFT)];
    }

    Reason reason(int index) {
        return areAllSent ? Reason.NONE : REASONS[(byte) (words[index] >> REASON_SHIFT)];
    }

    private static long pack(long member, Claim claim, Reason reason) {
        return (member & ((1L << CLAIM_SHIFT) - 1))
                | (long) claim.ordinal() << CLAIM_SHIFT
                | (long) reason.ordinal() << REASON_SHIFT;
    }
}

package org.rollcall.sim.audit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;

/** The stations that one sender's messages were for, and those that have got every one. */
final class Holders {
    /** Sums them over a flow's senders. Those of a group share one array of members, which is gone through once. */
    static final class Census {
        private final IdentityHashMap<int[], Integer> sendersByMembers = new IdentityHashMap<>();

        // By station: the senders that had messages for it, and those of them whose every message it has.
        private final Map<Integer, Integer> asked = new HashMap<>();
        private final Map<Integer, Integer> served = new HashMap<>();

        Census(Map<Integer, Holders> bySender) {
            bySender.forEach(this::add);
            sendersByMembers.forEach((members, senders) ->
                    Arrays.stream(members).forEach(member -> asked.merge(member, senders, Integer::sum)));
            asked.values().removeIf(senders -> senders == 0);
        }

        int members() {
            return asked.size();
        }

        int completeMembers() {
            return (int) asked.entrySet().stream()
                    .filter(member -> member.getValue().equals(served.get(member.getKey())))
                    .count();
        }

        private void add(int sender, Holders own) {
            sendersByMembers.merge(own.members, 1, Integer::sum);
            if (own.isMember(sender)) {
                asked.merge(sender, -1, Integer::sum);
            }
            for (int holder : own.holders == null ? NOBODY : own.holders) {
                if (holder != sender && own.isMember(holder)) {
                    served.merge(holder, 1, Integer::sum);
                }
            }
        }
    }

    private static final int[] NOBODY = {};

    /** In rising order. */
    private int[] members = NOBODY;

    private int[] lastAddressees = NOBODY;

    /** Null before the first message. */
    private int @Nullable [] holders;

    void add(MessageHistory message, Receipts receipts) {
        if (!Arrays.equals(message.addressees, lastAddressees)) {
            lastAddressees = message.addressees;
            // Only the neighbours that are drawn for a broadcast are in no order.
            members = members.length == 0 && message.origin.destination() != Address.BROADCAST
                    ? lastAddressees
                    : withNewcomers(lastAddressees);
        }
        if (holders == null) {
            holders = receipts.receivers();
        } else if (receipts.countSince(holders, 0) < holders.length) {
            holders = Arrays.stream(holders).filter(receipts::has).toArray();
        }
    }

    private int[] withNewcomers(int[] addressees) {
        int[] newcomers =
                Arrays.stream(addressees).filter(station -> !isMember(station)).toArray();
        return newcomers.length == 0
                ? members
                : IntStream.concat(Arrays.stream(members), Arrays.stream(newcomers))
                        .sorted()
                        .toArray();
    }

    private boolean isMember(int station) {
        return Arrays.binarySearch(members, station) >= 0;
    }
}

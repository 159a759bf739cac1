package org.rollcall.sim.audit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stations that one sender's messages were for, and those that have got every one. */
final class Holders {
    private int[] members = new int[0];
    private int[] lastAddressees = members;

    /** Null before the first message. */
    private int @Nullable [] holders;

    void add(MessageHistory message, Receipts receipts) {
        if (!Arrays.equals(message.addressees, lastAddressees)) {
            lastAddressees = message.addressees;
            members = members.length == 0
                    ? lastAddressees
                    : IntStream.concat(Arrays.stream(members), Arrays.stream(lastAddressees))
                            .distinct()
                            .toArray();
        }
        if (holders == null) {
            holders = receipts.receivers();
        } else if (receipts.countSince(holders, 0) < holders.length) {
            holders = Arrays.stream(holders).filter(receipts::has).toArray();
        }
    }

    /** Marks the members, and those of them that lack something. */
    void mark(int sender, BitSet all, BitSet lacking) {
        BitSet own = new BitSet();
        Arrays.stream(members).forEach(own::set);
        own.clear(sender);
        all.or(own);
        if (holders != null) {
            Arrays.stream(holders).forEach(own::clear);
        }
        lacking.or(own);
    }
}

package org.rollcall.sim.api;

import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** How a message is to be sent. Each method gives a changed copy. */
public final class Options {
    /** The second of IEEE's two for local experiments. Simulated traffic has the first. */
    public static final int DEFAULT_ETHER_TYPE = 0x88B6;

    /** To every member that the station knows, by its protocol, with the scenario's lifetime. */
    public static final Options DEFAULT =
            new Options(List.of(), false, true, 0, 0, DEFAULT_ETHER_TYPE, AccessCategory.BEST_EFFORT);

    final List<String> expected;
    final boolean onlyExpected;
    final boolean reliable;
    final long lifetimeNanos;
    final int quorum;
    final int etherType;
    final AccessCategory category;

    private Options(
            List<String> expected,
            boolean onlyExpected,
            boolean reliable,
            long lifetimeNanos,
            int quorum,
            int etherType,
            AccessCategory category) {
        this.category = category;
        this.expected = List.copyOf(expected);
        this.onlyExpected = onlyExpected;
        this.reliable = reliable;
        this.lifetimeNanos = lifetimeNanos;
        this.quorum = quorum;
        this.etherType = etherType;
    }

    /** These stations are in the result even if they are not known as members. */
    public Options expecting(Collection<String> stations) {
        return new Options(List.copyOf(stations), false, reliable, lifetimeNanos, quorum, etherType, category);
    }

    /** The same, and no other member is asked. Others may still overhear the message. */
    public Options onlyFor(Collection<String> stations) {
        return new Options(List.copyOf(stations), true, reliable, lifetimeNanos, quorum, etherType, category);
    }

    /** Sends a group message once, whatever the station's protocol. */
    public Options plain() {
        return new Options(expected, onlyExpected, false, lifetimeNanos, quorum, etherType, category);
    }

    /** Gives the message up at this age. Zero stands for the scenario's. */
    public Options lifetime(Duration age) {
        return new Options(expected, onlyExpected, reliable, age.toNanos(), quorum, etherType, category);
    }

    /** Needs no more rounds once so many members have confirmed. */
    public Options quorum(int members) {
        return new Options(expected, onlyExpected, reliable, lifetimeNanos, members, etherType, category);
    }

    /**
     * Gives the message another EtherType.
     *
     * @throws IllegalArgumentException unless it fits in 16 bits
     */
    public Options etherType(int type) {
        if (type < Short.MIN_VALUE || type > Character.MAX_VALUE) {
            throw new IllegalArgumentException("an EtherType has 16 bits");
        }
        return new Options(expected, onlyExpected, reliable, lifetimeNanos, quorum, type, category);
    }

    /** Sends the message in an access category, if the station {@link LiveStation#hasCategories}. */
    public Options category(AccessCategory urgency) {
        return new Options(expected, onlyExpected, reliable, lifetimeNanos, quorum, etherType, urgency);
    }
}

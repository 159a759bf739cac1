package org.rollcall.mac.catalog;

import java.util.List;
import org.rollcall.hal.Capability;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** A protocol's names, needs and parameters. Hosts find descriptors through {@code ServiceLoader}. A firmware image links only the constructor and {@link #create}, so build nothing in fields. */
public interface ProtocolDescriptor {
    /** The name in scenarios: lower-case letters, digits and hyphens. */
    String id();

    /** What it does, in one line. */
    String summary();

    /** Where it was published. */
    String source();

    /** Whether its source says so little that it is mostly its implementer's own reading. */
    default boolean isReconstruction() {
        return false;
    }

    /** The strongest claim that it can make. */
    Claim claim();

    /**
     * Whether the radio must send at exact times, as a reply after a SIFS demands. A protocol that says no uses nothing
     * of {@link org.rollcall.mac.protocol.TimedAccess}.
     */
    default boolean needsTiming() {
        return true;
    }

    /**
     * Whether it can run in a network with access points. There the source of a message is not always its transmitter, and
     * only address 3 of the header from {@code writeDataHeader} names it. That needs no care from a protocol whose members
     * leave their data to the core. See {@link org.rollcall.mac.protocol.StationInfo#sourceBytes} for the others.
     */
    default boolean runsInBss() {
        return false;
    }

    /** The optional parts that the radio must have. */
    default List<Capability> needs() {
        return List.of();
    }

    default List<Parameter> parameters() {
        return List.of();
    }

    /**
     * The names under which the results show what {@link Protocol#counter} counts: lower-case letters, digits and
     * underscores, and none that the MAC's own counters have.
     */
    default List<String> counters() {
        return List.of();
    }

    /** A new instance for one station, from a value for each of {@link #parameters}, in their order. */
    Protocol create(int[] values);
}

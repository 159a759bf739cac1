package org.rollcall.sim.scenario;

import org.jspecify.annotations.Nullable;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;

/**
 * One station.
 *
 * @param protocol what it runs instead of the protocol under test, if anything
 * @param phy its own PHY and rate, if it has not the scenario's
 */
public record StationSpec(
        String name,
        long address,
        Position position,
        Movement movement,
        Card card,
        @Nullable ProtocolChoice protocol,
        @Nullable StationPhy phy,
        boolean isAccessPoint) {
    public ProtocolChoice runs(ProtocolChoice underTest) {
        return protocol != null ? protocol : underTest;
    }

    StationSpec withSharedPhy() {
        return new StationSpec(name, address, position, movement, card, protocol, null, isAccessPoint);
    }

    /** The address of a station that was given none: 02:00:00:00:00:01 for the first, and so on. */
    public static long defaultAddress(int index) {
        return 0x0200_0000_0001L + index;
    }
}

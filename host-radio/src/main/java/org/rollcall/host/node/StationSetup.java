package org.rollcall.host.node;

import java.util.List;
import org.rollcall.mac.host.StationConfig;

/**
 * All that a station is told when it starts.
 *
 * @param entropySeed derived from the run's seed, the station's name and its boot count
 * @param protocol the id of a registered protocol
 * @param parameters in the order of the protocol's descriptor
 */
public record StationSetup(
        StationConfig config,
        long entropySeed,
        String protocol,
        List<Integer> parameters,
        int xCentimetres,
        int yCentimetres) {}

package org.rollcall.sim.api;

import org.jspecify.annotations.Nullable;

/**
 * Whether a station's messages can leave now. In a network with access points, those that it sends while its link is down wait
 * for it. In any other network the link is always up.
 *
 * @param accessPoint the name of the station's access point, which may be the station itself; null if it has none
 */
public record LinkState(boolean isUp, @Nullable String accessPoint) {}

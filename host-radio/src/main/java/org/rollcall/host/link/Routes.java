package org.rollcall.host.link;

import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;

/** Where each station's datagrams last came from, so that a frame for one station need not trouble the whole group. */
final class Routes {
    /** After so long a silence the station may be elsewhere, and is sought in the group again. */
    static final long LIFETIME_NANOS = 2_000_000_000L;

    private record Route(InetSocketAddress socket, long heardNanos) {}

    private final InetSocketAddress group;
    private final Map<Long, Route> byStation = new LinkedHashMap<>(16, 0.75f, true);

    Routes(InetSocketAddress group) {
        this.group = group;
    }

    void learn(long station, InetSocketAddress socket, long nowNanos) {
        if (byStation.put(station, new Route(socket, nowNanos)) == null && byStation.size() > HostLink.MOST_PEERS) {
            byStation.remove(byStation.keySet().iterator().next());
        }
    }

    InetSocketAddress to(long station, long nowNanos) {
        Route route = byStation.get(station);
        return route != null && nowNanos - route.heardNanos < LIFETIME_NANOS ? route.socket : group;
    }
}

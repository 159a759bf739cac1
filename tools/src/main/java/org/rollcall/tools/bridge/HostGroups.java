package org.rollcall.tools.bridge;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.rollcall.sim.api.LiveStation;

/** Keeps a station in its host's groups. Like a card whose filter overflows, it takes all groups when there are too many. */
final class HostGroups {
    /** A quarter of a station's table, so that one host leaves room for the groups of others. */
    private static final int MOST_GROUPS = 64;

    private final LiveStation station;
    private final Set<String> joined = new HashSet<>();

    /** The host's groups when the station last had no room for them. */
    private Set<String> overflowed = Set.of(LiveStation.ALL_GROUPS);

    HostGroups(LiveStation station) {
        this.station = station;
    }

    void follow(Set<String> groups, boolean all) {
        Set<String> wanted = all || groups.size() > MOST_GROUPS || groups.equals(overflowed)
                ? Set.of(LiveStation.ALL_GROUPS)
                : groups;
        // The joins come first, so that nothing is missed between the two.
        Map<String, CompletableFuture<Boolean>> joins = new LinkedHashMap<>();
        wanted.stream()
                .filter(group -> !joined.contains(group))
                .forEach(group -> joins.put(group, station.join(group)));
        List<CompletableFuture<Boolean>> leaves = joined.stream()
                .filter(group -> !wanted.contains(group))
                .map(station::leave)
                .toList();
        leaves.forEach(CompletableFuture::join);
        joined.retainAll(wanted);
        joins.forEach((group, done) -> {
            if (done.join()) {
                joined.add(group);
            } else if (station.leave(group).join()) {
                // A station that is switched off refuses to leave as well, and is asked again.
                overflowed = groups;
            }
        });
    }
}

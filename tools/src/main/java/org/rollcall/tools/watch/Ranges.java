package org.rollcall.tools.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Site;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.control.RunState;

/** Who is in whose range. It has a space of its own, so that asking costs the run nothing and cannot change it. */
final class Ranges {
    /** Of more stations, only the links of the chosen one are drawn. */
    private static final int MOST_WITH_ALL_LINKS = 40;

    private final Scenario scenario;
    private final ProtocolChoice protocol;
    private @Nullable Space space;

    Ranges(Scenario scenario, ProtocolChoice protocol) {
        this.scenario = scenario;
        this.protocol = protocol;
    }

    boolean hasDistances() {
        return !(scenario.propagation() instanceof Propagation.Links);
    }

    synchronized List<Double> metres() {
        return hasDistances()
                ? IntStream.range(0, space().size())
                        .mapToObj(space()::rangeMetres)
                        .toList()
                : List.of();
    }

    /** Pairs of a sender and a listener. The chosen station's links, where they are the only ones, are given both ways. */
    synchronized List<List<Integer>> links(RunState state, int chosen) {
        Space own = space();
        for (int station = 0; station < own.size() && hasDistances(); station++) {
            own.place(station, state.stations().get(station).position(), 0);
        }
        state.links().forEach(own::setLink);
        List<List<Integer>> links = new ArrayList<>();
        if (own.size() <= MOST_WITH_ALL_LINKS) {
            for (int sender = 0; sender < own.size(); sender++) {
                for (int listener : own.inRange(sender, 0)) {
                    links.add(List.of(sender, listener));
                }
            }
        } else if (chosen >= 0 && chosen < own.size()) {
            for (int listener : own.inRange(chosen, 0)) {
                links.addAll(List.of(List.of(chosen, listener), List.of(listener, chosen)));
            }
        }
        return links;
    }

    private Space space() {
        if (space == null) {
            List<Site> sites = scenario.sites(protocol).stream()
                    .map(site -> hasDistances()
                            ? new Site(
                                    site.name(),
                                    site.start(),
                                    new Movement.External(),
                                    site.card(),
                                    site.rates(),
                                    site.phy())
                            : site)
                    .toList();
            space = new Space(scenario.propagation(), sites, scenario.seed());
        }
        return space;
    }
}

package org.rollcall.sim.provision;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/**
 * Works out the longest link over which a reply can come, at any time in a run. An ACK names neither its sender nor its
 * frame, so a station that waited for less would take a late one for the reply to its next frame.
 */
public final class LongestLink {
    /** For stations that sine and cosine put on the very limit. */
    private static final double ROUNDING_METRES = 0.01;

    private final Scenario scenario;
    private final Space space;

    private LongestLink(Scenario scenario, Space space) {
        this.scenario = scenario;
        this.space = space;
    }

    /** The maximum distance that the stations of a simulated run are given. */
    public static int allowedMetres(Scenario scenario, ProtocolChoice protocol) {
        Space space = new Space(scenario.propagation(), scenario.sites(protocol), scenario.seed());
        return allowFor(scenario, space).mac().maxDistanceMetres();
    }

    /** The scenario, with its maximum distance raised to its longest link. */
    public static Scenario allowFor(Scenario scenario, Space space) {
        int givenMetres = scenario.mac().maxDistanceMetres();
        if (space.decodingHorizonMetres() - ROUNDING_METRES <= givenMetres) {
            return scenario;
        }
        LongestLink links = new LongestLink(scenario, space);
        double metres =
                (space.isMoving() || scenario.changesLinks() ? links.whileMoving() : links.atRest(scenario.live()))
                        - ROUNDING_METRES;
        if (metres > StationConfig.MAX_DISTANCE_METRES) {
            throw new RunFailure("stations may hear each other over " + Math.round(metres / 1000)
                    + " km, but replies are awaited for at most " + StationConfig.MAX_DISTANCE_METRES / 1000
                    + " km; lower radio.power, or move them nearer");
        }
        return metres <= givenMetres
                ? scenario
                : scenario.with(scenario.mac().withMaxDistance((int) Math.ceil(metres)));
    }

    /** No further than a frame carries, nor than across the box that holds every place where a station ever is. */
    private double whileMoving() {
        if (scenario.stations().stream().anyMatch(station -> station.movement() instanceof Movement.External)) {
            return Math.min(space.decodingHorizonMetres(), StationConfig.MAX_DISTANCE_METRES);
        }
        Position diagonal = new Position(spread(Position::x), spread(Position::y), spread(Position::z));
        return Math.min(space.decodingHorizonMetres(), diagonal.distanceTo(Position.ORIGIN));
    }

    private double spread(ToDoubleFunction<Position> axis) {
        Stream<Position> ofStations = scenario.stations().stream()
                .flatMap(
                        station -> Stream.concat(Stream.of(station.position()), station.movement().corners().stream()));
        Stream<Position> ofEvents = scenario.events().stream()
                .flatMap(timed ->
                        timed.event() instanceof Event.Move move ? Stream.of(move.position()) : Stream.empty());
        DoubleSummaryStatistics all = Stream.concat(ofStations, ofEvents)
                .mapToDouble(axis)
                .filter(metres -> !Double.isNaN(metres))
                .summaryStatistics();
        return all.getMax() - all.getMin();
    }

    private double atRest(boolean live) {
        double metres = 0;
        for (int sender = 0; live && sender < space.size(); sender++) {
            metres = Math.max(metres, furthest(sender, listener -> true));
        }
        for (Flow flow : live ? List.<Flow>of() : scenario.flows()) {
            BitSet members = flow.to() instanceof Destination.ToGroup to ? everMembersOf(to.group()) : new BitSet();
            for (int sender : flow.senders()) {
                metres = Math.max(
                        metres,
                        furthest(sender, listener -> members.get(listener) || answers(listener, sender, flow.to())));
            }
        }
        return metres;
    }

    private boolean answers(int listener, int sender, Destination to) {
        if (scenario.stations().get(listener).address() == scenario.mac().coordinator()) {
            return true;
        }
        if (to instanceof Destination.ToStation one) {
            return listener == one.station();
        }
        return to instanceof Destination.Next
                ? listener == (sender + 1) % space.size()
                : !(to instanceof Destination.ToGroup);
    }

    private BitSet everMembersOf(int group) {
        BitSet members = new BitSet();
        scenario.groups().get(group).members().forEach(members::set);
        scenario.membershipChanges()
                .filter(event -> event.member()
                        && event.group() == scenario.groups().get(group).address())
                .forEach(event -> members.set(event.station()));
        return members;
    }

    private double furthest(int sender, IntPredicate answers) {
        Position from = space.positionOf(sender, 0);
        double metres = 0;
        for (int listener : space.mayDecode(sender, 0)) {
            if (answers.test(listener)) {
                metres = Math.max(metres, from.distanceTo(space.positionOf(listener, 0)));
            }
        }
        return metres;
    }
}

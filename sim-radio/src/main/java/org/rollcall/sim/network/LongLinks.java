package org.rollcall.sim.network;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/** Finds traffic that has nobody in range. */
public final class LongLinks {
    /** A sender, its destination and its range. */
    public record Link(String from, String to, double metres) {}

    private LongLinks() {}

    /** A sender and its range, if at the start it has addressees and none of them is in that range. */
    public static Optional<Link> outOfRange(Scenario scenario, ProtocolChoice protocol) {
        if (!(scenario.propagation() instanceof Propagation.Waves)) {
            return Optional.empty();
        }
        Space space = new Space(scenario.propagation(), scenario.sites(protocol), scenario.seed());
        Roster roster = new Roster(scenario, space);
        return Source.allOf(scenario, roster).stream()
                .filter(source -> !space.isMoving()
                        && Arrays.stream(roster.inRange(source.sender, 0))
                                .noneMatch(listener -> roster.isAddressed(listener, source.destination)))
                .filter(source -> IntStream.range(0, roster.size())
                        .anyMatch(other -> other != source.sender && roster.isAddressed(other, source.destination)))
                .map(source -> new Link(
                        roster.name(source.sender),
                        roster.nameAt(source.destination),
                        space.rangeMetres(source.sender)))
                .findFirst();
    }
}

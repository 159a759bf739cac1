package org.rollcall.sim.traffic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.topology.Topology;

/** Finds traffic that has nobody in range. */
public final class UnheardTraffic {
    /** A sender, its destination and its range. */
    public record Link(String from, String to, double metres) {}

    private UnheardTraffic() {}

    /** A sender and its range, if at the start it has addressees and none of them is in that range. */
    public static Optional<Link> outOfRange(Scenario scenario, ProtocolChoice protocol) {
        if (!(scenario.propagation() instanceof Propagation.Waves) || scenario.accessPoints().length > 0) {
            return Optional.empty();
        }
        Space space = new Space(scenario.propagation(), scenario.sites(protocol), scenario.seed());
        Topology topology = new Topology(scenario, space);
        return Source.allOf(scenario, topology).stream()
                .filter(source -> !space.isMoving()
                        && Arrays.stream(topology.inRange(source.sender, 0))
                                .noneMatch(listener -> topology.isAddressed(listener, source.destination)))
                .filter(source -> IntStream.range(0, topology.size())
                        .anyMatch(other -> other != source.sender && topology.isAddressed(other, source.destination)))
                .map(source -> new Link(
                        topology.name(source.sender),
                        topology.nameAt(source.destination),
                        space.rangeMetres(source.sender)))
                .findFirst();
    }
}

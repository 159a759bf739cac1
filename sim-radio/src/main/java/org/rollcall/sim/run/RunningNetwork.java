package org.rollcall.sim.run;

import java.util.Arrays;
import java.util.List;
import org.rollcall.sim.medium.Noise;
import org.rollcall.sim.meter.AirLog;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.sim.topology.Topology;

/** A run as its {@link Pace} sees it. Use it only on the run's thread, between stretches. */
public final class RunningNetwork {
    private final Topology topology;
    private final Space space;
    private final Noise noise;
    private final AirLog air;
    private final EventPlayer player;
    private final Application[] applications;

    RunningNetwork(
            Topology topology, Space space, Noise noise, AirLog air, EventPlayer player, Application[] applications) {
        this.topology = topology;
        this.space = space;
        this.noise = noise;
        this.air = air;
        this.player = player;
        this.applications = applications;
    }

    public List<StationStatus> stations() {
        return Arrays.stream(applications)
                .map(application -> application.status(air))
                .toList();
    }

    public Position positionOf(int station, long nowNanos) {
        return space.positionOf(station, nowNanos);
    }

    public List<String> groupsOf(int station) {
        return topology.groupsOf(station);
    }

    public ErrorRates errors() {
        return noise.rates();
    }

    /** The links that events have set. */
    public List<Propagation.Link> setLinks() {
        return space.setLinks();
    }

    /** When the frame that started last has passed every listener. */
    public long lastFrameEndNanos() {
        return air.lastEndNanos() == 0 ? 0 : air.lastEndNanos() + space.longestDelayNanos();
    }

    /** Carries out an event that the scenario did not plan: at once if its time is now, and otherwise when that comes. */
    public void play(TimedEvent late, long nowNanos) {
        if (late.atNanos() > nowNanos) {
            player.schedule(late);
        } else {
            player.playLate(late.event(), nowNanos);
        }
    }

    /** The late events that are still to come. */
    public List<TimedEvent> scheduled() {
        return player.scheduled();
    }
}

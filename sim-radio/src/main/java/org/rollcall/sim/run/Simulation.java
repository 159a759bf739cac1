package org.rollcall.sim.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.sim.audit.Audit;
import org.rollcall.sim.audit.Scorer;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.AlarmListener;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Medium;
import org.rollcall.sim.medium.Noise;
import org.rollcall.sim.meter.AirLog;
import org.rollcall.sim.meter.AirMeter;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Site;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.provision.LongestLink;
import org.rollcall.sim.provision.Provisioning;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Source;
import org.rollcall.sim.traffic.Workloads;

/** One run of one protocol on a scenario. The fleet decides whether it is the simulator or the testbed. */
public final class Simulation implements AlarmListener {
    private static final int PROGRESS_STEPS = 500;
    private static final int FIXES_A_BEACON = 4;

    /** Where stations may go, come back or ask for a step, they are looked at this often. */
    private static final long LONGEST_WATCHED_NANOS = 5_000_000;

    /** In real time a busy air runs no longer than this before programs have their turns, or their queues would drain. */
    private static final long LONGEST_BUSY_NANOS = 1_000_000;

    private final Scenario scenario;
    private final ProtocolChoice protocol;
    private final boolean estimatesInterference;
    private final Topology topology;
    private final Scorer scorer;
    private final Audit audit;
    private final AirLog air;
    private final AirMeter meter;
    private final Medium medium;
    private final Fleet fleet;
    private final Pace pace;
    private final Backbone backbone;
    private final Stations stations;
    private final EventPlayer player;
    private final FleetWatcher watcher;
    private final RunningNetwork network;
    private final Application[] applications;

    /** The stations that move and beacon, and when they are next told their positions. */
    private final int[] movers;

    private long locateNanos;
    private boolean isOver;

    private Simulation(Scenario given, ProtocolChoice protocol, Fleet fleet, Observers observers, Pace pace) {
        this.fleet = fleet;
        this.pace = pace;
        this.protocol = protocol;
        List<Site> sites = given.sites(protocol);
        Phy phy = given.band().divide(given.phy(), sites);
        Space space = new Space(given.propagation(), sites, given.seed());
        estimatesInterference = space.faintPowers() != null;
        scenario = LongestLink.allowFor(given, space);
        topology = new Topology(scenario, space);
        List<Source> sources = Source.allOf(scenario, topology);
        scorer = new Scorer(scenario, topology, sources);
        audit = new Audit(topology, scorer, observers.messages());
        meter = new AirMeter(topology.size(), scenario.warmUpNanos(), scenario.durationNanos());
        air = new AirLog(
                phy, topology, meter, scorer.forgeries(), observers.frames(), observers.air(), scenario, protocol);
        Frame view = new Frame(0);
        Noise.Classifier classifier =
                (bytes, length) -> length > 0 && view.wrap(bytes, length).type() == FrameKind.TYPE_DATA;
        Noise noise = new Noise(scenario.errors(), classifier, space, scenario.seed());
        medium = new Medium(phy, space, noise, air, this);
        medium.countBusyTime(scenario.warmUpNanos(), scenario.durationNanos());
        for (int station = 0; station < topology.size(); station++) {
            medium.radio(station).setAddress(topology.address(station));
        }

        Map<Integer, List<Source>> bySender = sources.stream().collect(Collectors.groupingBy(source -> source.sender));
        applications = new Application[topology.size()];
        backbone = new Backbone(scenario, topology, audit, applications, this::setScriptAlarm);
        for (int station = 0; station < applications.length; station++) {
            Workloads workload = new Workloads(
                    bySender.getOrDefault(station, List.of()), scenario.mac().queueCapacity());
            applications[station] = new Application(
                    station,
                    medium,
                    fleet,
                    topology,
                    audit,
                    workload,
                    observers.claims(),
                    backbone,
                    scenario.durationNanos());
            // The messages of one that is not started must lapse as they fall due, or all would be offered at its
            // start.
            applications[station].planNextOffer(0);
        }
        stations = new Stations(
                topology,
                new Provisioning(scenario, protocol, topology, space, sources),
                applications,
                scorer,
                meter,
                backbone);
        player = new EventPlayer(scenario, medium, space, noise, stations, observers.lateEvents());
        network = new RunningNetwork(topology, space, noise, air, player, applications);
        watcher = new FleetWatcher(fleet, topology, applications, player);
        movers = IntStream.range(0, applications.length)
                .filter(station -> scenario.mac().membership().isLearnt()
                        && !topology.hasAccessPoints()
                        && !sites.get(station).movement().equals(Movement.STILL))
                .toArray();
        locateNanos = movers.length == 0 ? Clock.NEVER : 0;
    }

    /**
     * Runs to the end.
     *
     * @throws RunFailure if the protocol cannot run there, or a station cannot start or is lost
     */
    public static RunResult run(Scenario scenario, ProtocolChoice protocol, Fleet fleet, Observers observers) {
        return run(scenario, protocol, fleet, observers, Pace.FREE);
    }

    /** The same, at a pace that may also end the run early. */
    public static RunResult run(
            Scenario scenario, ProtocolChoice protocol, Fleet fleet, Observers observers, Pace pace) {
        scenario.timetableConflict(protocol).ifPresent(conflict -> {
            throw new RunFailure(conflict);
        });
        return new Simulation(scenario, protocol, fleet, observers, pace).run(observers.progress());
    }

    @Override
    public void onScriptAlarm(long nowNanos) {
        if (player.dueNanos() <= nowNanos) {
            player.playNext();
        } else if (backbone.dueNanos() <= nowNanos) {
            backbone.playNext();
        } else {
            locateMovers(nowNanos);
        }
        setScriptAlarm();
    }

    private void setScriptAlarm() {
        medium.setScriptAlarm(
                isOver ? Clock.NEVER : Math.min(player.dueNanos(), Math.min(backbone.dueNanos(), locateNanos)));
    }

    private void locateMovers(long nowNanos) {
        for (int station : movers) {
            stations.locate(station, nowNanos);
        }
        long next = nowNanos + scenario.mac().membership().beaconIntervalNanos() / FIXES_A_BEACON;
        locateNanos = next < scenario.durationNanos() ? next : Clock.NEVER;
    }

    @Override
    public void onHostAlarm(int station, long nowNanos) {
        applications[station].onAlarm(nowNanos);
    }

    private RunResult run(DoubleConsumer progress) {
        long endNanos = advance(progress);
        Arrays.stream(applications).forEach(application -> application.endAt(endNanos));
        meter.endAt(endNanos);
        medium.countBusyTime(scenario.warmUpNanos(), endNanos);
        isOver = true;
        setScriptAlarm();
        Map<Integer, RunResult.Link> links = IntStream.range(0, applications.length)
                .filter(station -> topology.hasAccessPoints() && !topology.isAccessPoint(station))
                .boxed()
                .collect(Collectors.toMap(
                        station -> station, station -> applications[station].links.result(topology, endNanos)));
        long closedNanos = medium.close();
        // A frame that the end of the run cuts short is not a loss.
        Map<LossCause, Long> losses = air.losses();
        stations.stopAll(closedNanos);
        medium.runUntil(closedNanos);
        audit.closeAll(endNanos);
        return new RunResult(
                protocol.label(),
                scenario.seed(),
                endNanos,
                air.finishDigest(),
                estimatesInterference,
                scorer.total(endNanos),
                scorer.fairness(),
                losses,
                air.transmissions(),
                meter.airtime(),
                meter.rates(),
                scorer.flows(endNanos),
                IntStream.range(0, applications.length)
                        .mapToObj(station -> scorer.station(
                                station,
                                meter.radioTime(station, medium.radio(station).busyNanos()),
                                applications[station].counters(),
                                applications[station].protocolCounters(),
                                links.get(station)))
                        .toList(),
                scorer.forgeries().result(),
                pace.realTime());
    }

    /** Runs in stretches, and returns the time at which it ended. The first boots the stations, which takes them long. */
    private long advance(DoubleConsumer progress) {
        long duration = scenario.durationNanos();
        long stretch = Math.max(1, duration / PROGRESS_STEPS);
        stretch = fleet.isSteady() && !pace.isRealTime() ? stretch : Math.min(stretch, LONGEST_WATCHED_NANOS);
        watcher.onOutset();
        setScriptAlarm();
        long now = 1;
        medium.runUntil(now);
        while (now < player.endNanos() && !pace.isStopped()) {
            long next = Math.min(medium.nextEventNanos(), player.endNanos());
            long limit = pace.isRealTime()
                    ? Math.min(now + stretch, Math.max(now, next) + LONGEST_BUSY_NANOS)
                    : Math.max(now, next) + stretch;
            now = pace.allow(now, next, Math.min(player.endNanos(), limit));
            medium.runUntil(now);
            playLateEvents(now);
            audit.logSettled(now);
            progress.accept((double) now / (double) duration);
        }
        if (now < player.endNanos()) {
            player.playLate(new Event.End(), now);
        }
        return now;
    }

    private void playLateEvents(long nowNanos) {
        player.playLateUpTo(nowNanos);
        if (!fleet.isSteady()) {
            watcher.catchUp(nowNanos);
        }
        pace.onPause(nowNanos, network);
        setScriptAlarm();
    }
}

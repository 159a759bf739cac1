package org.rollcall.sim.run;

import org.rollcall.sim.audit.Scorer;
import org.rollcall.sim.meter.AirMeter;
import org.rollcall.sim.provision.Provisioning;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.topology.Topology;

/** Starts and stops a run's stations, and tells each what it is to know. Every method needs a moment between events. */
final class Stations {
    private final Topology topology;
    private final Provisioning provisioning;
    private final Application[] applications;
    private final Scorer scorer;
    private final AirMeter meter;
    private final Backbone backbone;

    /** By station: whether the scenario has it running, whether or not its process is there. */
    private final boolean[] wanted;

    Stations(
            Topology topology,
            Provisioning provisioning,
            Application[] applications,
            Scorer scorer,
            AirMeter meter,
            Backbone backbone) {
        this.backbone = backbone;
        this.scorer = scorer;
        this.meter = meter;
        this.topology = topology;
        this.provisioning = provisioning;
        this.applications = applications;
        wanted = new boolean[applications.length];
    }

    /** For one that is not running. */
    void start(int station, long nowNanos) {
        wanted[station] = true;
        if (applications[station].isConnected()) {
            topology.setRunning(station, true);
            meter.onRunning(station, true, nowNanos);
            boolean hasProgram = applications[station].hasProgram();
            applications[station].links.onRunning(true, nowNanos);
            applications[station].request(nowNanos, port -> {
                provisioning.boot(station, hasProgram, port, nowNanos);
                if (topology.isAccessPoint(station)) {
                    backbone.introduce(station, port);
                }
            });
        }
    }

    void stop(int station, long nowNanos) {
        wanted[station] = false;
        if (topology.isRunning(station)) {
            topology.setRunning(station, false);
            applications[station].request(nowNanos, port -> {
                port.stop();
                port.reportCounters();
            });
            onStopped(station, nowNanos);
        }
    }

    /** The run is over. */
    void stopAll(long nowNanos) {
        for (int station = 0; station < applications.length; station++) {
            stop(station, nowNanos);
        }
    }

    boolean isRunning(int station) {
        return topology.isRunning(station);
    }

    void giveTurn(Event.Turn turn, long nowNanos) {
        applications[turn.station()].giveTurn(turn.actions(), nowNanos);
    }

    /** The turn with all that was done in it. The station must have answered. */
    Event.Turn endTurn(int station) {
        return new Event.Turn(station, applications[station].endTurn());
    }

    void onLinksChanged() {
        topology.onLinksChanged();
    }

    void hang(int station) {
        applications[station].hang();
    }

    /** Its process is gone, and its messages with it. */
    void disconnect(int station, long nowNanos) {
        topology.setRunning(station, false);
        applications[station].disconnect(nowNanos);
        onStopped(station, nowNanos);
    }

    private void onStopped(int station, long nowNanos) {
        meter.onRunning(station, false, nowNanos);
        applications[station].links.onRunning(false, nowNanos);
        scorer.onDeparted(station, nowNanos);
    }

    /** A new process has its name. */
    void connect(int station, boolean hasProgram, long nowNanos) {
        applications[station].connect(hasProgram);
        if (wanted[station] && !isRunning(station)) {
            start(station, nowNanos);
        }
    }

    void locate(int station, long nowNanos) {
        if (topology.isRunning(station)) {
            applications[station].request(nowNanos, port -> provisioning.locate(station, port, nowNanos));
        }
    }

    void setMember(int member, long groupAddress, boolean joined, long nowNanos) {
        int group = topology.findOrAddGroup(groupAddress);
        if (group == Topology.NOBODY) {
            return;
        }
        topology.setMember(member, group, joined);
        if (!joined) {
            scorer.onDeparted(member, nowNanos);
        }
        provisioning
                .toBeToldOf(member, group)
                .filter(topology::isRunning)
                .forEach(station -> applications[station].request(
                        nowNanos, port -> port.setMember(topology.address(member), groupAddress, joined)));
    }
}

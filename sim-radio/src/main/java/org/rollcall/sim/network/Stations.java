package org.rollcall.sim.network;

/** Starts and stops a run's stations, and tells each what it is to know. Every method needs a moment between events. */
final class Stations {
    private final Roster roster;
    private final Provisioning provisioning;
    private final Host[] hosts;
    private final Scorer scorer;
    private final AirMeter meter;

    /** By station: whether the scenario has it running, whether or not its process is there. */
    private final boolean[] wanted;

    Stations(Roster roster, Provisioning provisioning, Host[] hosts, Scorer scorer, AirMeter meter) {
        this.scorer = scorer;
        this.meter = meter;
        this.roster = roster;
        this.provisioning = provisioning;
        this.hosts = hosts;
        wanted = new boolean[hosts.length];
    }

    /** For one that is not running. */
    void start(int station, long nowNanos) {
        wanted[station] = true;
        if (hosts[station].isConnected()) {
            roster.setRunning(station, true);
            meter.onRunning(station, true, nowNanos);
            boolean hasProgram = provisioning.isLive() && hosts[station].hasProgram();
            hosts[station].request(nowNanos, port -> provisioning.boot(station, hasProgram, port, nowNanos));
        }
    }

    void stop(int station, long nowNanos) {
        wanted[station] = false;
        if (roster.isRunning(station)) {
            roster.setRunning(station, false);
            hosts[station].request(nowNanos, port -> {
                port.stop();
                port.reportCounters();
            });
            onStopped(station, nowNanos);
        }
    }

    /** Its process is gone, and its messages with it. */
    void onLost(int station, long nowNanos) {
        roster.setRunning(station, false);
        hosts[station].disconnect(nowNanos);
        onStopped(station, nowNanos);
    }

    private void onStopped(int station, long nowNanos) {
        meter.onRunning(station, false, nowNanos);
        scorer.onDeparted(station, nowNanos);
    }

    /** A new process has its name. */
    void onBack(int station, long nowNanos) {
        hosts[station].connect();
        if (wanted[station]) {
            start(station, nowNanos);
        }
    }

    void locate(int station, long nowNanos) {
        if (roster.isRunning(station)) {
            hosts[station].request(nowNanos, port -> provisioning.locate(station, port, nowNanos));
        }
    }

    void setMember(int member, int group, boolean joined, long nowNanos) {
        roster.setMember(member, group, joined);
        if (!joined) {
            scorer.onDeparted(member, nowNanos);
        }
        for (int station = 0; station < hosts.length; station++) {
            if (roster.isRunning(station) && provisioning.isToldOf(station, member, group)) {
                hosts[station].request(
                        nowNanos, port -> port.setMember(roster.address(member), roster.groupAddress(group), joined));
            }
        }
    }
}

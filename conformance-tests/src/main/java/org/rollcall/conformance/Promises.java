package org.rollcall.conformance;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.network.Simulation;
import org.rollcall.sim.network.Taps;
import org.rollcall.sim.node.Catalog;
import org.rollcall.sim.node.Fleet;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/**
 * Runs a protocol on a scenario, and lists the promises that it broke. They hold for every protocol, on any topology
 * and with any loss. The scenario's traffic must end early enough for every message to finish.
 */
final class Promises {
    /** The Duration field of a frame in a contention-free period: the only value with bit 15 that we may send. */
    private static final int CONTENTION_FREE = 0x8000;

    private final Scenario scenario;
    private final Claim strongestClaim;
    private final Set<String> broken = new TreeSet<>();
    private final Frame view = new Frame(0);

    private Promises(Scenario scenario, Claim strongestClaim) {
        this.scenario = scenario;
        this.strongestClaim = strongestClaim;
    }

    /** A line for each kind of breach; none if all is well. */
    static Set<String> brokenBy(ProtocolChoice protocol, Scenario scenario, Catalog catalog) {
        Promises promises =
                new Promises(scenario, catalog.find(protocol.id()).orElseThrow().claim());
        Taps taps = new Taps((frame, fcs) -> promises.check(frame), promises::check, share -> {});
        promises.check(Simulation.run(scenario, protocol, Fleet.inProcess(catalog), taps));
        return promises.broken;
    }

    private void check(Transmission frame) {
        boolean readable = view.wrap(frame.bytes(), frame.length()).isReadable();
        require(readable, "a frame is too short for its kind");
        require(!readable || view.duration() <= CONTENTION_FREE, "a Duration is out of range");
    }

    private void check(MessageReport message) {
        require(message.state() != MessageReport.State.PENDING, "a message got no outcome in time");
        List<String> members =
                message.members().stream().map(MessageReport.MemberClaim::name).toList();
        require(new HashSet<>(members).size() == members.size(), "an outcome names a member twice");
        if (message.state() == MessageReport.State.FINISHED) {
            require(members.containsAll(message.audience()), "an outcome leaves out a member");
        }
        boolean toStation = scenario.names().contains(message.to());
        for (MessageReport.MemberClaim member : message.members()) {
            require(
                    (member.claim() == Claim.FAILED) == (member.reason() != Reason.NONE),
                    "a reason does not fit its claim");
            require(
                    toStation || member.claim().compareTo(strongestClaim) >= 0,
                    "a claim is stronger than the protocol's");
        }
    }

    private void check(RunResult result) {
        Measures.Deliveries deliveries = result.total().deliveries();
        require(deliveries.duplicates() == 0, "a message was handed up twice");
        require(deliveries.corrupt() == 0, "a message was handed up with other bytes");
        require(deliveries.falseConfirmed() == 0, "a member was confirmed that never got the message");
        for (RunResult.StationResult station : result.stations()) {
            require(station.counters().getOrDefault(Counter.RADIO_REFUSAL, 0L) == 0, "the radio refused a command");
        }
    }

    private void require(boolean kept, String breach) {
        if (!kept) {
            broken.add(breach);
        }
    }
}

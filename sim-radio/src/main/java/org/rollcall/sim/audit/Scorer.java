package org.rollcall.sim.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Origin;
import org.rollcall.sim.traffic.Source;

/** Holds each closed message's claims against its deliveries, and sums the figures by flow and by station. */
public final class Scorer {
    private static final int MOST_UNPACKED_FLOWS = 64;
    /** Each costs some 100 kB. Later ones, as of a port scan, join those that are not IP. */
    private static final int MOST_PROGRAM_FLOWS = 256;

    final Transit transit;
    final Stragglers stragglers;
    private final Forgeries forgeries;

    private final Scenario scenario;
    private final Topology topology;
    private final Receipts receipts;
    private final OverallScorer overall;

    /** The scenario's, and then those of real programs as they come up. */
    private final List<FlowScore> flows = new ArrayList<>();

    private final long[] expected;
    private final long[] made;
    private final long[] givenUp;
    private final long[] finished;

    private long unknownDeliveries;
    private final Map<String, Integer> programFlows = new HashMap<>();

    public Scorer(Scenario scenario, Topology topology, List<Source> sources) {
        this.scenario = scenario;
        this.topology = topology;
        int count = scenario.flows().size();
        Map<Integer, List<Source>> byFlow =
                sources.stream().collect(Collectors.groupingBy(source -> source.origin.flowIndex()));
        for (int flow = 0; flow < count; flow++) {
            flows.add(new FlowScore(
                    scenario.flows().get(flow).name(),
                    byFlow.getOrDefault(flow, List.of()),
                    scenario.warmUpNanos(),
                    new Tally(count >= MOST_UNPACKED_FLOWS)));
        }
        receipts = new Receipts(topology.size());
        transit = new Transit(scenario);
        stragglers = new Stragglers(scenario);
        forgeries = new Forgeries(topology);
        overall = new OverallScorer(topology, receipts, transit, count + MOST_PROGRAM_FLOWS + 1);
        expected = new long[topology.size()];
        made = new long[topology.size()];
        givenUp = new long[topology.size()];
        finished = new long[topology.size()];
    }

    public Forgeries forgeries() {
        return forgeries;
    }

    /** Something was handed up that is no message under way. */
    void onUnknownDelivery() {
        unknownDeliveries++;
    }

    /** A station was stopped, or left a group. */
    public void onDeparted(int station, long nowNanos) {
        overall.onDeparted(station, nowNanos);
    }

    Origin programOrigin(String flow, int sender, long destination, int length) {
        String name =
                programFlows.size() < MOST_PROGRAM_FLOWS || programFlows.containsKey(flow) ? flow : ProgramFlows.OTHER;
        int index = programFlows.computeIfAbsent(name, unused -> {
            flows.add(new FlowScore(
                    name, List.of(), scenario.warmUpNanos(), new Tally(flows.size() >= MOST_UNPACKED_FLOWS)));
            return flows.size() - 1;
        });
        return new Origin(index, name, sender, destination, length);
    }

    /** The run is over, and only these messages are still to be scored, the oldest first. */
    void onUnfinished(List<MessageHistory> messages, long endNanos) {
        messages.stream()
                .collect(Collectors.groupingBy(message -> flowOf(message).senderOf(message)))
                .values()
                .forEach(held -> flowOf(held.get(0)).onUnfinished(held, endNanos));
    }

    void score(MessageHistory message) {
        FlowScore flow = flowOf(message);
        FlowScore.Sender sender = flow.senderOf(message);
        receipts.read(message);
        int reached = receipts.count() == 0 ? 0 : receipts.countSince(message.audience, 0);
        flow.add(message, sender, receipts, reached);
        if (message.offeredNanos < scenario.warmUpNanos()) {
            inherit(message, sender.backlog);
            return;
        }
        overall.score(message, reached, sender, flow.tally);
        switch (message.state) {
            case REFUSED -> flow.tally.add(Tally.Sum.REFUSED, 1);
            case PENDING -> flow.tally.add(Tally.Sum.PENDING, 1);
            case FINISHED -> scoreFinished(message, reached, flow.tally);
        }
    }

    /** Every message has been scored. */
    void finish() {
        overall.finish();
    }

    /** A flow that has only just begun does not make the whole run too short, if another has a latency. */
    public Measures total(long endNanos) {
        Tally total = new Tally(false);
        flows.forEach(flow -> total.add(flow.tally));
        total.add(Tally.Sum.CORRUPT, unknownDeliveries);
        return total.measures(
                flows.stream().mapToDouble(FlowScore::goodputBits).reduce(0, Double::sum),
                endNanos - scenario.warmUpNanos(),
                flows.stream()
                        .filter(flow -> total.latency.isEmpty() || !flow.tally.latency.isEmpty())
                        .anyMatch(flow -> flow.isTooShort(endNanos)));
    }

    public RunResult.@Nullable Fairness fairness() {
        return RunResult.Fairness.of(IntStream.range(0, topology.size())
                .mapToObj(overall::ratio)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    public List<RunResult.FlowResult> flows(long endNanos) {
        return flows.stream().map(flow -> flow.result(endNanos)).toList();
    }

    public RunResult.StationResult station(
            int station,
            RunResult.RadioTime time,
            Map<Counter, Long> counters,
            Map<String, Long> protocolCounters,
            RunResult.@Nullable Link link) {
        return new RunResult.StationResult(
                topology.name(station),
                topology.address(station),
                overall.ratio(station),
                expected[station],
                made[station],
                givenUp[station],
                finished[station],
                time,
                scenario.draw().millijoules(time.sendingNanos(), time.receivingNanos(), time.idleNanos()),
                counters,
                protocolCounters,
                link);
    }

    private FlowScore flowOf(MessageHistory message) {
        return flows.get(message.origin.flowIndex());
    }

    private void inherit(MessageHistory message, Backlog backlog) {
        for (int station : message.audience) {
            if (receipts.has(station) && receipts.firstNanos(station) >= scenario.warmUpNanos()) {
                backlog.inherit(station);
            }
        }
    }

    private void scoreFinished(MessageHistory message, int reached, Tally tally) {
        finished[message.origin.sender()]++;
        tally.add(Tally.Sum.FINISHED, 1);
        tally.add(Tally.Sum.CORRUPT, message.corrupt);
        tally.add(Tally.Sum.DUPLICATES, receipts.duplicates());
        Trail trail = message.trail;
        tally.addAccesses(message.channelAccesses + (trail == null ? 0 : trail.channelAccesses));
        tally.add(Tally.Sum.DATA_FRAMES, message.dataFrames + (trail == null ? 0 : trail.dataFrames));
        tally.completion.record(message.outcomeNanos - message.offeredNanos);
        tally.addReach(reached, message.audience.length);
        for (int station : message.audience) {
            expected[station]++;
            if (receipts.has(station)) {
                made[station]++;
                tally.latency.record(receipts.firstNanos(station) - message.offeredNanos);
            }
        }
        scoreClaims(message, tally);
    }

    private void scoreClaims(MessageHistory message, Tally tally) {
        if (message.claims.areAllSent()) {
            tally.addClaims(Claim.SENT, Reason.NONE, message.claims.size());
            return;
        }
        boolean senderWasMisled = false;
        for (int i = 0; i < message.claims.size(); i++) {
            Claim claim = message.claims.claim(i);
            tally.addClaims(claim, message.claims.reason(i), 1);
            if (message.claims.reason(i) == Reason.RETRIES
                    && topology.stationAt(message.claims.member(i)) != Topology.NOBODY) {
                givenUp[topology.stationAt(message.claims.member(i))]++;
            }
            if ((claim == Claim.CONFIRMED || claim == Claim.PRESUMED)
                    && !receipts.has(topology.stationAt(message.claims.member(i)))) {
                senderWasMisled = senderWasMisled || forgeries.misledSender(message);
                if (senderWasMisled || forgeries.misledMember(message, topology.stationAt(message.claims.member(i)))) {
                    forgeries.countClaim(claim);
                } else {
                    tally.add(claim == Claim.CONFIRMED ? Tally.Sum.FALSE_CONFIRMED : Tally.Sum.FALSE_PRESUMED, 1);
                }
            }
        }
    }
}

package org.rollcall.sim.traffic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.topology.Topology;

/** One sender of one flow: when its messages are due, and whom they are for. */
public final class Source {
    private static final double NANOS_A_SECOND = 1e9;

    /** Of the message that was last taken. */
    public Origin origin;

    public final Flow flow;
    public final int sender;
    public final long destination;
    public final SendOptions options = new SendOptions();

    // Its workload sets these: itself, and its place among those there of its kind.
    @Nullable
    Workload workload;

    int place;

    private final Topology topology;
    private final Schedule schedule;
    private final long stopNanos;
    private final RandomStream arrivals;
    private final RandomStream choices;
    private final double phaseNanos;

    private long taken;
    private long dueNanos;
    private int[] audience = new int[0];
    private int audienceVersion = -1;

    private Source(Scenario scenario, Topology topology, int flowIndex, int sender) {
        this.topology = topology;

        this.sender = sender;
        flow = scenario.flows().get(flowIndex);
        schedule = flow.schedule();
        stopNanos = Math.min(schedule.stopNanos(), scenario.durationNanos());
        destination = addressOf(flow.to());
        origin = new Origin(flowIndex, flow.name(), sender, destination, flow.sizeBytes());
        long seed = RandomStream.derive(RandomStream.derive(scenario.seed(), "traffic"), flow.name());
        arrivals = new RandomStream(RandomStream.derive(seed, topology.name(sender)));
        choices = new RandomStream(arrivals.nextLong());
        phaseNanos = schedule.phaseNanos() == Schedule.DRAWN_PHASE
                ? Math.floor(drawPhase(seed, topology.name(sender)) * NANOS_A_SECOND / schedule.perSecond())
                : (double) schedule.phaseNanos();
        options.reliable = flow.reliable();
        options.lifetimeNanos = flow.lifetimeNanos();
        options.quorum = flow.quorum();
        options.category = scenario.hasQos(sender) ? flow.category() : Category.BEST_EFFORT;
        if (flow.to() instanceof Destination.SomeNeighbors some) {
            options.onlyExpected = true;
            int most = topology.hasAccessPoints() || topology.changesLinks()
                    ? topology.size() - 1
                    : topology.everInRange(sender).length;
            options.expected = new long[Math.min(some.count(), most)];
        } else {
            options.expected = flow.expected().stream()
                    .filter(station -> station != sender)
                    .mapToLong(topology::address)
                    .toArray();
        }
        options.expectedCount = options.expected.length;
        dueNanos = schedule.startNanos();
        planNext();
    }

    public static List<Source> allOf(Scenario scenario, Topology topology) {
        List<Source> sources = new ArrayList<>();
        for (int flow = 0; flow < scenario.flows().size(); flow++) {
            for (int sender : scenario.flows().get(flow).senders()) {
                sources.add(new Source(scenario, topology, flow, sender));
            }
        }
        return sources;
    }

    public boolean isSaturated() {
        return schedule.kind() == Schedule.Kind.SATURATED;
    }

    /** When the next message is due, no earlier than now; a saturated source always has one. */
    public long dueNanos(long nowNanos) {
        long due = Math.max(dueNanos, nowNanos);
        return taken < schedule.count() && due < stopNanos ? due : Clock.NEVER;
    }

    /** Whether the scenario gives it a last message. */
    public boolean hasEnd() {
        return schedule.count() != Long.MAX_VALUE || schedule.stopNanos() != Clock.NEVER;
    }

    /** Whether it would have had no more messages in a longer run. */
    public boolean isExhausted(long endNanos) {
        return taken >= schedule.count() || schedule.stopNanos() <= endNanos;
    }

    /** Uses up the message that is due. */
    public void take() {
        if (schedule.kind() == Schedule.Kind.FILE) {
            origin = origin.withSize(schedule.offers().get((int) taken).sizeBytes());
        }
        taken++;
        planNext();
    }

    /** Sets {@link #options} for the next message, and returns its audience. The array is never changed. */
    public int[] address(long nowNanos) {
        if (options.onlyExpected) {
            return topology.audience(drawNeighbors(nowNanos), destination);
        }
        if (audienceVersion != topology.version() || topology.isMoving()) {
            audienceVersion = topology.version();
            audience = topology.audience(topology.reachable(sender, nowNanos), destination);
        }
        return audience;
    }

    private int[] drawNeighbors(long nowNanos) {
        int[] neighbors = topology.reachable(sender, nowNanos).clone();
        options.expectedCount = Math.min(options.expected.length, neighbors.length);
        int[] drawn = new int[options.expectedCount];
        for (int i = 0; i < drawn.length; i++) {
            int pick = i + choices.nextInt(neighbors.length - i);
            drawn[i] = neighbors[pick];
            neighbors[pick] = neighbors[i];
            options.expected[i] = topology.address(drawn[i]);
        }
        return drawn;
    }

    private void planNext() {
        if (schedule.kind() == Schedule.Kind.POISSON) {
            dueNanos = after(dueNanos, arrivals.nextExponential() * NANOS_A_SECOND / schedule.perSecond());
        } else if (schedule.kind() == Schedule.Kind.CONSTANT) {
            double jitter = arrivals.nextDouble() * schedule.jitterNanos();
            dueNanos =
                    after(schedule.startNanos(), phaseNanos + taken * NANOS_A_SECOND / schedule.perSecond() + jitter);
        } else if (schedule.kind() == Schedule.Kind.FILE && taken < schedule.count()) {
            dueNanos = after(
                    schedule.startNanos(),
                    phaseNanos + (double) schedule.offers().get((int) taken).afterNanos());
        }
    }

    /** As a share of the period. It has a stream of its own, so that giving a phase changes no other draw. */
    private static double drawPhase(long flowSeed, String sender) {
        return new RandomStream(RandomStream.derive(RandomStream.derive(flowSeed, sender), "phase")).nextDouble();
    }

    private long after(long nanos, double gapNanos) {
        return gapNanos >= (double) (stopNanos - nanos) ? stopNanos : nanos + Math.round(gapNanos);
    }

    private long addressOf(Destination to) {
        if (to instanceof Destination.ToStation one) {
            return topology.address(one.station());
        }
        if (to instanceof Destination.ToGroup some) {
            return topology.groupAddress(some.group());
        }
        return to instanceof Destination.Next ? topology.address((sender + 1) % topology.size()) : Address.BROADCAST;
    }
}

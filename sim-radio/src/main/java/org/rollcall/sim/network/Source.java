package org.rollcall.sim.network;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.hal.Clock;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;

/** One sender of one flow: when its messages are due, and whom they are for. */
final class Source {
    private static final double NANOS_A_SECOND = 1e9;

    /** Of the message that was last taken. */
    Origin origin;

    final Flow flow;
    final int sender;
    final long destination;
    final SendOptions options = new SendOptions();

    private final Roster roster;
    private final Schedule schedule;
    private final long stopNanos;
    private final RandomStream arrivals;
    private final RandomStream choices;
    private final double phaseNanos;

    private long taken;
    private long dueNanos;
    private int[] audience = new int[0];
    private int audienceVersion = -1;

    private Source(Scenario scenario, Roster roster, int flowIndex, int sender) {
        this.roster = roster;

        this.sender = sender;
        flow = scenario.flows().get(flowIndex);
        schedule = flow.schedule();
        stopNanos = Math.min(schedule.stopNanos(), scenario.durationNanos());
        destination = addressOf(flow.to());
        origin = new Origin(flowIndex, flow.name(), sender, destination, flow.sizeBytes());
        long seed = RandomStream.derive(RandomStream.derive(scenario.seed(), "traffic"), flow.name());
        arrivals = new RandomStream(RandomStream.derive(seed, roster.name(sender)));
        choices = new RandomStream(arrivals.nextLong());
        phaseNanos = schedule.phaseNanos() == Schedule.DRAWN_PHASE
                ? Math.floor(drawPhase(seed, roster.name(sender)) * NANOS_A_SECOND / schedule.perSecond())
                : (double) schedule.phaseNanos();
        options.reliable = flow.reliable();
        options.lifetimeNanos = flow.lifetimeNanos();
        options.quorum = flow.quorum();
        if (flow.to() instanceof Destination.SomeNeighbors some) {
            options.onlyExpected = true;
            options.expected = new long[Math.min(some.count(), roster.everInRange(sender).length)];
        } else {
            options.expected = flow.expected().stream()
                    .filter(station -> station != sender)
                    .mapToLong(roster::address)
                    .toArray();
        }
        options.expectedCount = options.expected.length;
        dueNanos = schedule.startNanos();
        planNext();
    }

    static List<Source> allOf(Scenario scenario, Roster roster) {
        List<Source> sources = new ArrayList<>();
        for (int flow = 0; flow < scenario.flows().size(); flow++) {
            for (int sender : scenario.flows().get(flow).senders()) {
                sources.add(new Source(scenario, roster, flow, sender));
            }
        }
        return sources;
    }

    boolean isSaturated() {
        return schedule.kind() == Schedule.Kind.SATURATED;
    }

    /** When the next message is due, no earlier than now; a saturated source always has one. */
    long dueNanos(long nowNanos) {
        long due = Math.max(dueNanos, nowNanos);
        return taken < schedule.count() && due < stopNanos ? due : Clock.NEVER;
    }

    /** Whether the scenario gives it a last message. */
    boolean hasEnd() {
        return schedule.count() != Long.MAX_VALUE || schedule.stopNanos() != Clock.NEVER;
    }

    /** Whether it would have had no more messages in a longer run. */
    boolean isExhausted(long endNanos) {
        return taken >= schedule.count() || schedule.stopNanos() <= endNanos;
    }

    /** Uses up the message that is due. */
    void take() {
        if (schedule.kind() == Schedule.Kind.FILE) {
            origin = origin.withSize(schedule.offers().get((int) taken).sizeBytes());
        }
        taken++;
        planNext();
    }

    /** Sets {@link #options} for the next message, and returns its audience. The array is never changed. */
    int[] address(long nowNanos) {
        if (options.onlyExpected) {
            return roster.audience(drawNeighbors(nowNanos), destination);
        }
        if (audienceVersion != roster.version() || roster.isMoving()) {
            audienceVersion = roster.version();
            audience = roster.audience(roster.inRange(sender, nowNanos), destination);
        }
        return audience;
    }

    private int[] drawNeighbors(long nowNanos) {
        int[] neighbors = roster.inRange(sender, nowNanos).clone();
        options.expectedCount = Math.min(options.expected.length, neighbors.length);
        int[] drawn = new int[options.expectedCount];
        for (int i = 0; i < drawn.length; i++) {
            int pick = i + choices.nextInt(neighbors.length - i);
            drawn[i] = neighbors[pick];
            neighbors[pick] = neighbors[i];
            options.expected[i] = roster.address(drawn[i]);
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
            return roster.address(one.station());
        }
        if (to instanceof Destination.ToGroup some) {
            return roster.groupAddress(some.group());
        }
        return to instanceof Destination.Next ? roster.address((sender + 1) % roster.size()) : Address.BROADCAST;
    }
}

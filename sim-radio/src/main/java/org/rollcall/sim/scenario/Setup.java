package org.rollcall.sim.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.physics.BandPlan;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;

/** Builds a scenario in code: 802.11a at 6 Mb/s for 10 s, stations a, b, c... at one point, and one group. */
public final class Setup {
    public static final long MILLISECOND = 1_000_000;
    public static final Destination GROUP = new Destination.ToGroup(0);

    private static final int LETTERS = 26;

    public final StationConfig mac = new StationConfig();
    public final List<Position> positions;
    public final Map<Integer, ProtocolChoice> overrides = new HashMap<>();
    public final Map<Integer, Movement> movements = new HashMap<>();
    public final Map<Integer, Card> cards = new HashMap<>();
    public final Set<Integer> accessPoints = new HashSet<>();
    public final Map<Integer, StationPhy> phys = new HashMap<>();
    public final List<Group> otherGroups = new ArrayList<>();
    public final List<Flow> flows = new ArrayList<>();
    public final List<TimedEvent> events = new ArrayList<>();

    public long durationNanos = 10_000 * MILLISECOND;
    public long seed = 1;
    public boolean live;

    /** The room for learnt neighbours; 0 derives it. */
    public int neighbors;

    public Phy phy = Phy.of(Standard.DOT11A);
    public Propagation propagation = new Propagation.Disk(250, 250);
    public ErrorRates errors = ErrorRates.NONE;
    public BandPlan band = BandPlan.ORDINARY;
    /** Null stands for the PHY's ordinary card. */
    public @Nullable Card card;

    public List<Integer> members;

    /** All but the first station are in the group. */
    public Setup(int stations) {
        positions = new ArrayList<>(Collections.nCopies(stations, Position.ORIGIN));
        members = IntStream.range(1, stations).boxed().toList();
    }

    public static Schedule saturated(long count) {
        return new Schedule(Schedule.Kind.SATURATED, 0, count, 0, Clock.NEVER, 0);
    }

    public static Schedule constant(double perSecond, long count) {
        return new Schedule(Schedule.Kind.CONSTANT, perSecond, count, 0, Clock.NEVER, 0);
    }

    public static Schedule once(long atNanos) {
        return new Schedule(Schedule.Kind.SATURATED, 0, 1, atNanos, Clock.NEVER, 0);
    }

    public Setup flow(int from, Destination to, int size, Schedule schedule) {
        flows.add(new Flow("flow" + flows.size(), List.of(from), to, size, schedule, true, 0, 0, List.of()));
        return this;
    }

    public Setup start(long atNanos, int station) {
        return event(atNanos, new Event.Start(station));
    }

    public Setup stop(long atNanos, int station) {
        return event(atNanos, new Event.Stop(station));
    }

    public Setup join(long atNanos, int station) {
        return event(atNanos, new Event.SetMember(station, Group.defaultAddress(0), true));
    }

    public Setup leave(long atNanos, int station) {
        return event(atNanos, new Event.SetMember(station, Group.defaultAddress(0), false));
    }

    private Setup event(long atNanos, Event event) {
        events.add(new TimedEvent(atNanos, event));
        return this;
    }

    public Scenario scenario() {
        return new Scenario(
                durationNanos,
                0,
                seed,
                phy,
                band,
                new MacSettings(mac, neighbors),
                propagation,
                errors,
                PowerDraw.ORDINARY,
                IntStream.range(0, positions.size())
                        .mapToObj(i -> new StationSpec(
                                i < LETTERS ? Character.toString('a' + i) : "s" + i,
                                StationSpec.defaultAddress(i),
                                positions.get(i),
                                movements.getOrDefault(i, Movement.STILL),
                                cards.getOrDefault(i, card != null ? card : Card.ordinary(phy.standard())),
                                overrides.get(i),
                                phys.get(i),
                                accessPoints.contains(i)))
                        .toList(),
                Stream.concat(Stream.of(new Group("group", Group.defaultAddress(0), members)), otherGroups.stream())
                        .toList(),
                flows,
                events,
                live,
                List.of());
    }
}

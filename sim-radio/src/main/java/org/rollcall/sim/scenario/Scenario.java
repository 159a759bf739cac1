package org.rollcall.sim.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.Addresses;
import org.rollcall.sim.physics.BandPlan;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Site;

/**
 * Everything that decides a run, except the protocol under test.
 *
 * @param events those that are planned. The stations' tables are sized for them
 * @param live whether programs may send anything to anyone and join any group, so that the tables need room for that
 * @param lateEvents those that arrived during an earlier run, which this one replays. They size nothing
 */
public record Scenario(
        long durationNanos,
        long warmUpNanos,
        long seed,
        Phy phy,
        BandPlan band,
        MacSettings mac,
        Propagation propagation,
        ErrorRates errors,
        PowerDraw draw,
        List<StationSpec> stations,
        List<Group> groups,
        List<Flow> flows,
        List<TimedEvent> events,
        boolean live,
        List<TimedEvent> lateEvents) {

    /** The duration of a run that goes on until it is stopped: over 30 years. */
    public static final long FOREVER_NANOS = 1_000_000_000_000_000_000L;

    public Scenario with(MacSettings others) {
        return copy(others, stations, live, events, lateEvents);
    }

    /** The scenario of a run that repeats one in which these events arrived, at any pace. */
    public Scenario replaying(List<TimedEvent> recorded) {
        return copy(mac, stations, live, events, List.copyOf(recorded));
    }

    /** The same with more planned events, which come after its own. */
    public Scenario planning(List<TimedEvent> more) {
        return copy(
                mac,
                stations,
                live,
                Stream.concat(events.stream(), more.stream()).toList(),
                lateEvents);
    }

    /** The same network with no room for programs, which then take no part. */
    public Scenario withoutPrograms() {
        return copy(mac, stations, false, events, List.of());
    }

    /** The same network, in which no station has a PHY of its own. */
    public Scenario withSharedPhy() {
        return copy(mac, stations.stream().map(StationSpec::withSharedPhy).toList(), live, events, lateEvents);
    }

    private Scenario copy(
            MacSettings mac,
            List<StationSpec> stations,
            boolean live,
            List<TimedEvent> events,
            List<TimedEvent> lateEvents) {
        return new Scenario(
                durationNanos,
                warmUpNanos,
                seed,
                phy,
                band,
                mac,
                propagation,
                errors,
                draw,
                stations,
                groups,
                flows,
                events,
                live,
                lateEvents);
    }

    /** Whether the stations have packet radios. All have the same kind. */
    public boolean hasPacketRadios() {
        return stations.get(0).card().packet() != null;
    }

    /** When a run ends: after its duration, unless an event ends it sooner. */
    public long endNanos() {
        return Stream.concat(lateEvents().stream(), events.stream())
                .filter(timed -> timed.event() instanceof Event.End)
                .mapToLong(TimedEvent::atNanos)
                .reduce(durationNanos(), Math::min);
    }

    /** Whether a planned event moves a station or sets a link, so that any station may come to hear any other. */
    public boolean changesLinks() {
        return events.stream()
                .anyMatch(timed -> timed.event() instanceof Event.Move || timed.event() instanceof Event.SetLink);
    }

    /** The indexes of the access points. With any, every other station joins one. */
    public int[] accessPoints() {
        return IntStream.range(0, stations.size())
                .filter(station -> stations.get(station).isAccessPoint())
                .toArray();
    }

    /** The planned joins and leaves. */
    public Stream<Event.SetMember> membershipChanges() {
        return events.stream()
                .map(TimedEvent::event)
                .filter(Event.SetMember.class::isInstance)
                .map(Event.SetMember.class::cast);
    }

    /** A group's name, or its address as text if the scenario lacks it. */
    public String groupName(long address) {
        return groups.stream()
                .filter(group -> group.address() == address)
                .map(Group::name)
                .findFirst()
                .orElseGet(() -> Addresses.format(address));
    }

    public List<String> names() {
        return stations.stream().map(StationSpec::name).toList();
    }

    /** Whether any station runs another group protocol, or other parameters. {@code plain} does not count: it only listens and sends. */
    public boolean mixesProtocols(ProtocolChoice underTest) {
        return stations.stream()
                .map(station -> station.runs(underTest))
                .anyMatch(runs -> !runs.equals(underTest) && !runs.id().equals("plain"));
    }

    /**
     * Why the stations of a run could not keep a common timetable, if a protocol needs one. Each works it out from its own
     * rate, and would have to send more slowly to a station that cannot read that.
     */
    public Optional<String> timetableConflict(ProtocolChoice underTest) {
        List<StationSpec> keepers = stations.stream()
                .filter(station -> station.runs(underTest).needs().contains(Capability.COMMON_CLOCK))
                .toList();
        if (keepers.isEmpty()) {
            return Optional.empty();
        }
        StationSpec first = keepers.get(0);
        Rate rate = phyOf(first).dataRate();
        return Stream.concat(
                        keepers.stream()
                                .filter(station -> !phyOf(station).dataRate().equals(rate))
                                .map(station -> station.name() + " has another rate than " + first.name()),
                        stations.stream()
                                .filter(station -> !phyOf(station).phy().canDecode(rate))
                                .map(station -> station.name() + " cannot read the rate of " + first.name()))
                .findFirst()
                .map(conflict -> "the protocol '" + first.runs(underTest).id() + "' keeps a common timetable, but "
                        + conflict + "; give them the same `phy`, or choose another protocol");
    }

    /** Of the stations that have no PHY of their own. With rate control, it is where they start. */
    public Rate dataRate() {
        return mac.dataRate(phy);
    }

    public StationPhy phyOf(StationSpec station) {
        return station.phy() != null ? station.phy() : new StationPhy(phy, dataRate(), mac.isAutoRate());
    }

    public Rate controlRate() {
        return phy.rateUpToKbps(mac.controlRateKbps());
    }

    /** The stations as the air sees them in a run of one protocol: each radio has what its own protocol needs. */
    public List<Site> sites(ProtocolChoice underTest) {
        Map<List<Object>, Card> fitted = new HashMap<>();
        Map<StationPhy, List<Rate>> rates = new HashMap<>();
        return stations.stream()
                .map(station -> {
                    List<Capability> needs = station.runs(underTest).needs();
                    Card card = fitted.computeIfAbsent(
                            List.of(station.card(), needs),
                            key -> station.card().fittedWith(needs));
                    return new Site(
                            station.name(),
                            station.position(),
                            station.movement(),
                            card,
                            rates.computeIfAbsent(phyOf(station), own -> List.of(own.slowestDataRate(), controlRate())),
                            station.phy() == null ? null : station.phy().phy());
                })
                .toList();
    }

    /** Whether a station runs EDCA and block ack agreements. */
    public boolean hasQos(int station) {
        StationSpec spec = stations.get(station);
        return phyOf(spec).phy().standard().hasMcs() && spec.card().packet() == null;
    }
}

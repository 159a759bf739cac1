package org.rollcall.conformance.suite;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.conformance.check.Assumptions;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Rule;
import org.rollcall.hal.Rate;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.provision.LongestLink;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationSpec;

/**
 * Runs a protocol on a scenario, and notes the promises and the rules of the air that it broke. They hold for every
 * protocol, on any topology and with any loss. The scenario's traffic must end early enough for every message to finish.
 */
public final class Promises {
    static final Rule ONCE = new Rule("no-duplicates", "No message is handed up twice", "the manual");
    static final Rule INTACT =
            new Rule("no-corruption", "A message is handed up with the bytes that were sent", "the manual");
    static final Rule TRUTHFUL =
            new Rule("no-false-confirmed", "A member that is confirmed got the message", "the manual");
    static final Rule OUTCOME = new Rule(
            "one-outcome",
            "Each message ends in bounded time, with one claim for each member, no stronger than declared",
            "the manual");
    static final Rule ON_TIME = new Rule("no-refusals", "The radio refuses no command", "the manual");
    static final List<Rule> ALL = List.of(ONCE, INTACT, TRUTHFUL, OUTCOME, ON_TIME);

    private final Scenario scenario;
    private final StationUnderTest subject;
    private final Set<String> names;
    /** A sender that was told its neighbours once cannot know who has moved into range since, and one that learns may not know yet. Nor does it know who is behind an access point. */
    private final boolean knowsAudience;

    /** By rule: the first breach. */
    private final Map<String, String> broken = new TreeMap<>();

    private final Set<String> checked = new HashSet<>();

    private boolean leftMessages;
    private long lastOutcomeNanos;
    private long deliveries;
    private long confirmations;

    private Promises(Scenario scenario, StationUnderTest subject) {
        this.scenario = scenario;
        this.subject = subject;
        names = Set.copyOf(scenario.names());
        knowsAudience = !scenario.mac().membership().isLearnt()
                && scenario.accessPoints().length == 0
                && scenario.stations().stream()
                        .allMatch(station -> station.movement().equals(Movement.STILL));
    }

    public static Promises of(StationUnderTest subject, Scenario scenario) {
        return of(subject, scenario, record -> {});
    }

    /** {@code capture} gets the air, as the checker does. */
    static Promises of(StationUnderTest subject, Scenario scenario, Consumer<CapturedFrame> capture) {
        Promises promises = new Promises(scenario, subject);
        Checker checker = new Checker(
                assumptionsFor(scenario, subject.protocol()),
                violation -> promises.broken.putIfAbsent(
                        violation.rule(), "frame " + violation.frame() + ": " + violation.message()));
        Coverage coverage = new Coverage(scenario.names().indexOf(StationUnderTest.NAME));
        if (subject.isAlone()) {
            checker.setOnChecked(coverage::onChecked);
        }
        promises.check(Simulation.run(
                scenario,
                subject.protocol(),
                subject.fleet(),
                new Observers(
                        capture.andThen(checker::accept),
                        promises::check,
                        share -> {},
                        subject.isAlone() ? coverage : null)));
        checker.finish();
        checker.totals().stream()
                .filter(total -> subject.isAlone() ? coverage.includes(total.rule()) : total.checked() > 0)
                .forEach(total -> promises.checked.add(total.rule().id()));
        return promises;
    }

    /** The promises alone, which is quicker. */
    public static Promises ofMessages(StationUnderTest subject, Scenario scenario) {
        Promises promises = new Promises(scenario, subject);
        promises.check(Simulation.run(
                scenario, subject.protocol(), subject.fleet(), new Observers(null, promises::check, share -> {})));
        return promises;
    }

    /** What is true of a capture of the whole air of a scenario. */
    public static Assumptions assumptionsFor(Scenario scenario, ProtocolChoice protocol) {
        Assumptions told = new Assumptions();
        told.standard = scenario.phy().standard();
        told.protocol = scenario.mixesProtocols(protocol) ? null : protocol.id();
        told.radios = scenario.hasPacketRadios() ? Assumptions.Radios.PACKET : Assumptions.Radios.TIMED;
        told.complete = true;
        told.allHear = scenario.errors().equals(ErrorRates.NONE)
                && scenario.events().isEmpty()
                && scenario.propagation() instanceof Propagation.Disk
                && scenario.stations().stream()
                        .allMatch(station -> station.position()
                                        .equals(scenario.stations().get(0).position())
                                && station.movement().equals(Movement.STILL));
        told.partialReaders = partialReaders(scenario);
        told.maxDistanceMetres = told.allHear ? 0.0 : LongestLink.allowedMetres(scenario, protocol);
        return told;
    }

    /** The stations that cannot read every rate at which another may send. */
    private static Set<Long> partialReaders(Scenario scenario) {
        List<Rate> sent = scenario.stations().stream()
                .map(scenario::phyOf)
                .distinct()
                .flatMap(own ->
                        own.isAuto() ? Stream.of(own.phy().dataRates(own.phy().standard())) : Stream.of(own.dataRate()))
                .toList();
        return scenario.stations().stream()
                .filter(station ->
                        !sent.stream().allMatch(scenario.phyOf(station).phy()::canDecode))
                .map(StationSpec::address)
                .collect(Collectors.toSet());
    }

    /** The first breach of each rule that was broken, by the rule's id. */
    public Map<String, String> broken() {
        return broken;
    }

    /** Whether a message had no outcome when the run ended. */
    boolean leftMessages() {
        return leftMessages;
    }

    long lastOutcomeNanos() {
        return lastOutcomeNanos;
    }

    /** How many times a message was handed up, each of which the audit has checked. */
    long deliveries() {
        return deliveries;
    }

    long confirmations() {
        return confirmations;
    }

    boolean hasChecked(Rule rule) {
        return checked.contains(rule.id());
    }

    /** A promise counts as checked only where a station under test could have broken it. */
    private void noteChecked(MessageReport message) {
        if (subject.includes(message.from()) && message.state() != MessageReport.State.REFUSED) {
            checked.addAll(List.of(OUTCOME.id(), ON_TIME.id()));
        }
        if (message.deliveries().stream().anyMatch(delivery -> subject.includes(delivery.name()))) {
            checked.addAll(List.of(ONCE.id(), INTACT.id()));
        }
        if (message.members().stream()
                .anyMatch(member -> member.claim() == Claim.CONFIRMED
                        && (subject.includes(message.from()) || subject.includes(member.name())))) {
            checked.add(TRUTHFUL.id());
        }
    }

    private void check(MessageReport message) {
        leftMessages |= message.state() == MessageReport.State.PENDING;
        lastOutcomeNanos = Math.max(lastOutcomeNanos, Objects.requireNonNullElse(message.finishedNanos(), 0L));
        deliveries += message.deliveries().size();
        noteChecked(message);
        require(
                OUTCOME,
                message.state() != MessageReport.State.PENDING,
                () -> "a message got no outcome: " + nameOf(message)
                        + "; a sender that holds the channel must arm a frame, set a timer or end the round");
        Set<String> members =
                message.members().stream().map(MessageReport.MemberClaim::name).collect(Collectors.toSet());
        require(OUTCOME, members.size() == message.members().size(), "an outcome names a member twice");
        if (message.state() == MessageReport.State.FINISHED) {
            require(
                    OUTCOME,
                    !knowsAudience || members.containsAll(message.audience()),
                    "an outcome leaves out a member");
        }
        boolean toStation = names.contains(message.to());
        require(
                ONCE,
                !toStation
                        || message.deliveries().size() <= 1
                        || !scenario.events().isEmpty(),
                "a message was handed up twice");
        require(
                ONCE,
                message.deliveries().stream()
                        .noneMatch(delivery -> delivery.name().equals(message.from())),
                "a message came back to its sender");
        Set<String> reached =
                message.deliveries().stream().map(MessageReport.Delivery::name).collect(Collectors.toSet());
        for (MessageReport.MemberClaim member : message.members()) {
            require(
                    OUTCOME,
                    (member.claim() == Claim.FAILED) == (member.reason() != Reason.NONE),
                    "a reason does not fit its claim");
            require(
                    TRUTHFUL,
                    member.claim() != Claim.CONFIRMED || reached.contains(member.name()),
                    () -> "a member was confirmed that never got the message: " + member.name() + ", for "
                            + nameOf(message));
            require(
                    OUTCOME,
                    toStation || member.claim().compareTo(subject.claim()) >= 0,
                    "a claim is stronger than the protocol's");
        }
    }

    private void check(RunResult result) {
        confirmations = result.total().outcomes().getOrDefault(Claim.CONFIRMED, 0L);
        Measures.Deliveries deliveries = result.total().deliveries();
        require(ONCE, deliveries.duplicates() == 0 || mayHaveRoamed(result), "a message was handed up twice");
        require(
                INTACT,
                deliveries.corrupt() == 0,
                "a message was handed up with other bytes, or again long after its outcome");
        require(TRUTHFUL, deliveries.falseConfirmed() == 0, "a member was confirmed that never got the message");
        // A reply that a slow radio cannot get out in time is rightly refused.
        for (RunResult.StationResult station :
                hasSlowRadio(scenario) ? List.<RunResult.StationResult>of() : result.stations()) {
            require(
                    ON_TIME,
                    station.counters().getOrDefault(Counter.RADIO_REFUSAL, 0L) == 0,
                    () -> "the radio refused a command of station " + station.name()
                            + "; arm one frame at a time, at least the lead time ahead");
        }
    }

    /** A station that changes cells may get a group's message in both, since nothing in 802.11 says that it is the same. */
    private boolean mayHaveRoamed(RunResult result) {
        return scenario.accessPoints().length > 1
                && result.stations().stream()
                        .map(RunResult.StationResult::link)
                        .anyMatch(link -> link != null && link.associations() > 1);
    }

    static boolean hasSlowRadio(Scenario scenario) {
        return scenario.stations().stream()
                .map(station -> station.card().delays())
                .anyMatch(delays -> delays.reactionNanos(scenario.phy()) + delays.granularityNanos()
                        > scenario.phy().turnaroundNanos());
    }

    private static String nameOf(MessageReport message) {
        return "number " + message.number() + " from " + message.from() + " to " + message.to() + ", offered at "
                + message.offeredNanos() / 1000 + " us";
    }

    private void require(Rule rule, boolean kept, String breach) {
        require(rule, kept, () -> breach);
    }

    private void require(Rule rule, boolean kept, Supplier<String> breach) {
        if (!kept) {
            broken.computeIfAbsent(rule.id(), id -> breach.get());
        }
    }
}

package org.rollcall.tools.results;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.result.AirUse;
import org.rollcall.sim.result.LostBy;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.Overall;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;

/** Says what lies behind one part of a flow's shortfall, and which key of the scenario would change that. */
final class MainCause {
    /** Gaps and backoff leave even a channel that can carry no more idle for about a third of the time. */
    private static final double IDLE_WHEN_FULL = 0.35;

    private static final double IDLE_WHEN_BACKING_OFF = 0.5;

    /** The air has room if this share of the time is idle beyond the gaps and backoff of the frames that were sent. */
    private static final double ROOM = 0.2;

    /** A station that has just started holds its reliable group messages for so many beacon intervals. */
    private static final double LEARNING_INTERVALS = 1.25;

    /** About as many pass before an access point sends to its groups. */
    private static final double JOINING_INTERVALS = 4;

    /** And so many before a station misses its access point. */
    private static final double LOSING_INTERVALS = 7.5;

    private final Scenario scenario;
    private final RunResult run;
    private final int index;
    private final Measures measures;

    /** Null for the messages of real programs. */
    private final @Nullable Flow flow;

    MainCause(Scenario scenario, RunResult run, int index) {
        this.scenario = scenario;
        this.run = run;
        this.index = index;
        measures = run.flows().get(index).measures();
        flow = index < scenario.flows().size() ? scenario.flows().get(index) : null;
    }

    /** Whether most claims are of messages that arrived, but that their sender ended before it had heard so. */
    boolean isMostlyUnconfirmed() {
        long unconfirmed = measures.failures().getOrDefault(Reason.LIFETIME, 0L)
                + (claims(Claim.SENT) > 0 && asksEveryMember() ? claims(Claim.SENT) : 0);
        long missing = measures.deliveries().expected() - measures.deliveries().made();
        return 2 * (unconfirmed - missing)
                > Stream.of(Claim.values()).mapToLong(this::claims).sum();
    }

    /** Otherwise `sent` is all that was wanted of some messages. */
    private boolean asksEveryMember() {
        return flow != null
                && flow.quorum() == 0
                && claims(Claim.CONFIRMED) > 0
                && !hasAccessPoints()
                && flow.senders().stream()
                        .allMatch(sender -> scenario.stations().get(sender).protocol() == null);
    }

    String sentence(Shortfall cause) {
        if (cause == Shortfall.REFUSED && overflowedWhileJoining()) {
            return "the queue overflowed while stations were joining their access point. Raise " + key("start") + ".";
        }
        if (cause == Shortfall.REFUSED && !hasAccessPoints() && overflowedWhileLearning()) {
            return "the queue overflowed while the sender waited to learn its members. Lower `mac.beacon-interval`, or raise "
                    + key("start") + ".";
        }
        if (cause != Shortfall.LOST && cause != Shortfall.OUT_OF_RANGE && isHeldBackByRadioQueue()) {
            return "the radio's queue holds too few frames to fill the air at its latency. Raise `radio.queue`.";
        }
        if (cause == Shortfall.LOST && isMostlyHandover()) {
            return "stations lost their access point, and took seven beacons to notice. Lower `mac.beacon-interval`.";
        }
        return silentMember(cause).orElseGet(() -> byCause(cause));
    }

    /** A frame keeps its place in a packet radio's queue until the host has heard that it left. */
    private boolean isHeldBackByRadioQueue() {
        if (flow == null || !scenario.hasPacketRadios() || share(AirUse.IDLE) < IDLE_WHEN_FULL) {
            return false;
        }
        return flow.senders().stream().anyMatch(sender -> {
            PacketCard card = Objects.requireNonNull(
                    scenario.stations().get(sender).card().packet());
            double heldSeconds = (2.0 * card.latencyNanos() + card.jitterNanos() / 2.0) / 1e9;
            return hasRate(index) && flow.schedule().perSecond() * heldSeconds > card.queueFrames();
        });
    }

    /**
     * Retries hold a queue up by their backoff, which leaves the channel idle. That makes the sender give another member up
     * only if the member moves away meanwhile.
     */
    private Optional<String> silentMember(Shortfall cause) {
        SilentMember silent = new SilentMember(scenario, run);
        if (cause == Shortfall.LOST && largest(measures.overall().lostBy()) == LostBy.RETRIES) {
            boolean isStill = scenario.stations().stream()
                    .allMatch(station -> station.movement().equals(Movement.STILL));
            return isStill ? silent.ofAnotherProtocol() : silent.ofAnyKind();
        }
        boolean isDelay = cause != Shortfall.LOST && cause != Shortfall.OUT_OF_RANGE;
        return isDelay && share(AirUse.IDLE) > IDLE_WHEN_BACKING_OFF ? silent.ofAnyKind() : Optional.empty();
    }

    /** Whether most refusals were of what fell due in the wait for the first beacons, which only a protocol that asks has. */
    private boolean overflowedWhileLearning() {
        if (flow == null
                || !hasRate(index)
                || claims(Claim.SENT) > 0
                || flow.to() instanceof Destination.ToStation
                || flow.to() instanceof Destination.Next) {
            return false;
        }
        return overflowedIn(
                flow, LEARNING_INTERVALS * (double) scenario.mac().membership().beaconIntervalNanos());
    }

    private boolean overflowedWhileJoining() {

        return flow != null
                && hasAccessPoints()
                && hasRate(index)
                && overflowedIn(flow, JOINING_INTERVALS * beaconNanos());
    }

    /** Whether the time before each station missed its access point could account for half of the flow's lost deliveries. */
    private boolean isMostlyHandover() {
        long handovers = run.stations().stream()
                .map(RunResult.StationResult::link)
                .filter(Objects::nonNull)
                .mapToLong(link -> Math.max(0, link.associations() - (link.accessPoint() == null ? 0 : 1)))
                .sum();
        double share =
                handovers * LOSING_INTERVALS * beaconNanos() / (double) (run.simulatedNanos() - scenario.warmUpNanos());
        return scenario.events().isEmpty()
                && 2 * share * (double) measures.overall().messages()
                        > (double) measures.overall().missing(Shortfall.LOST);
    }

    private double beaconNanos() {
        return (double) scenario.mac().toConfig().beaconPeriodUnits * Beacon.UNIT_NANOS;
    }

    private boolean hasAccessPoints() {
        return scenario.accessPoints().length > 0;
    }

    private boolean overflowedIn(Flow flow, double waitNanos) {
        double due = flow.schedule().perSecond()
                * (waitNanos - (double) flow.schedule().startNanos())
                / 1e9;
        double overflow = flow.senders().size() * (due - scenario.mac().queueCapacity());
        return waitNanos > (double) scenario.warmUpNanos()
                && 2 * overflow > (double) measures.messages().refused();
    }

    private String byCause(Shortfall cause) {
        return switch (cause) {
            case OUT_OF_RANGE -> "members were out of range, and goodput leaves them out. " + moreRange() + ".";
            case REFUSED -> refused();
            case EXPIRED -> expired();
            case LOST -> lost();
            case QUEUED -> "messages came faster than they left" + overhead() + ". " + lessLoad() + ".";
        };
    }

    /** A longer queue helps only if the sender catches up afterwards. */
    private String refused() {
        if (flow != null && run.count(Counter.QUEUE_FULL) == 0) {
            return "the sender had no room for the group. Have its program join fewer groups.";
        }
        Overall overall = measures.overall();
        if (measures.messages().pending() == 0 || (overall.missing(Shortfall.QUEUED) == 0 && overall.underWay() > 0)) {
            return "a burst overflowed the queue. Raise `mac.queue`.";
        }
        return isHeldBackByRoundTrip()
                ? "the air had room, but the queue is too short for the round trip. Raise `mac.queue`."
                : "the queue was full, since messages came faster than they left" + overhead() + ". " + lessLoad()
                        + ".";
    }

    /** A message keeps its place in the queue until the answers about it have come back through both packet radios. */
    private boolean isHeldBackByRoundTrip() {
        double gaps = (double) run.transmissions() * scenario.phy().meanAccessNanos() / (double) run.simulatedNanos();
        return scenario.hasPacketRadios() && claims(Claim.CONFIRMED) > 0 && share(AirUse.IDLE) - gaps > ROOM;
    }

    private String expired() {
        boolean isOverloaded = hasRate(index)
                && (share(AirUse.IDLE) < IDLE_WHEN_FULL || measures.overall().missing(Shortfall.QUEUED) > 0);
        if (isOverloaded) {
            return "messages expired while the channel was busy" + overhead() + ". " + lessLoad() + ".";
        }
        if (isMostlyUnconfirmed()) {
            return frameLoss() + ", and the sender did not learn who missed them. " + lessLoss() + ".";
        }
        return "messages expired before they got through. Raise "
                + (flow != null && flow.lifetimeNanos() > 0 ? key("lifetime") : "`mac.lifetime`") + ".";
    }

    private String lost() {
        return switch (largest(measures.overall().lostBy())) {
            case UNREPAIRED -> unrepaired();
            case PRESUMED -> frameLoss() + ", and the sender presumed that they had arrived. " + lessLoss() + ".";
            case RETRIES -> frameLoss() + " until the sender gave up. " + lessLoss() + ", or raise `mac.retry-limit`.";
            case UNKNOWN -> unknown();
            case RELAY_FULL ->
                "messages came to an access point faster than it could relay them. "
                        + (flow == null || hasRate(index) ? lessLoad() : "Give the flow a " + key("per-second"))
                        + ", or for bursts raise `mac.relay-queue`.";
            case STOPPED -> "stations stopped or left while messages were under way. See `events`.";
        };
    }

    private String unknown() {
        if (hasAccessPoints() && run.count(Counter.TABLE_FULL) == 0) {
            return "some members were not associated, or their access point had not heard of their groups. See the table of links.";
        }
        if (!scenario.mac().membership().isLearnt()) {
            return "members came into range that the sender was never told of. Set `mac.membership` to learnt.";
        }
        return run.count(Counter.TABLE_FULL) > 0
                ? "the sender's table had no room for some members. Raise `mac.neighbours`."
                : "the sender had not heard of some members. Lower `mac.beacon-interval`.";
    }

    private String unrepaired() {
        if (flow != null && !flow.reliable()) {
            return frameLoss() + ", and the flow asks for no repairs. Set " + key("reliable") + " to true.";
        }
        if (flow != null && flow.quorum() > 0) {
            return frameLoss() + ", and repairs end at the quorum. Raise " + key("quorum") + ".";
        }
        return frameLoss() + ", and the sender does not ask who missed them. " + lessLoss() + ".";
    }

    private String frameLoss() {
        if (isMostlyDropped()) {
            return "radios dropped frames";
        }
        return switch (mainLoss()) {
            case TOO_WEAK -> "frames arrived too weak";
            case UNSUPPORTED_RATE -> "frames went at a rate that their receivers lack";
            case NOISE -> "noise damaged frames";
            default -> "frames collided";
        };
    }

    private String lessLoss() {
        if (isMostlyDropped()) {
            return "Lower `radio.dropped`";
        }
        return switch (mainLoss()) {
            case TOO_WEAK -> moreRange();
            case UNSUPPORTED_RATE -> "Give the sender a `phy` that they can read";
            case NOISE -> lessNoise();
            default -> flow == null || hasRate(index) ? lessLoad() : "Try fewer senders in " + key("from");
        };
    }

    /** Nobody misses a frame that never left its packet radio, so what such frames cost is estimated from those that did. */
    private boolean isMostlyDropped() {
        double dropped = scenario.stations().stream()
                .map(station -> station.card().packet())
                .filter(Objects::nonNull)
                .mapToDouble(PacketCard::dropped)
                .max()
                .orElse(0);
        double missed = (double) run.losses().getOrDefault(mainLoss(), 0L);
        double heard = (double) run.total().deliveries().made();
        return dropped > 0 && dropped * (heard + missed) >= (1 - dropped) * missed;
    }

    /** What a station missed while it was off was not for it. */
    private LossCause mainLoss() {
        Map<LossCause, Long> losses = new EnumMap<>(run.losses());
        losses.remove(LossCause.RECEIVER_OFF);
        return largest(losses);
    }

    private boolean hasEvent(Predicate<Event> kind) {
        return Stream.concat(scenario.events().stream(), scenario.lateEvents().stream())
                .anyMatch(timed -> kind.test(timed.event()));
    }

    private String lessNoise() {
        if (hasEvent(event ->
                event instanceof Event.SetLoss || event instanceof Event.SetBursts || event instanceof Event.SetLink)) {
            return "Lower the losses that `events` set";
        }
        ErrorRates errors = scenario.errors();
        ErrorRates.Bursts bursts = errors.bursts();
        int bytes = flow == null ? Flow.MIN_SIZE_BYTES : flow.sizeBytes();
        double byBits = 1 - new ErrorRates(0, 0, errors.bitErrorRate()).survival(true, bytes);
        double byBursts =
                bursts == null ? 0 : bursts.badShare() * bursts.badLoss() + (1 - bursts.badShare()) * bursts.goodLoss();
        double most = Math.max(Math.max(errors.dataLoss(), errors.controlLoss()), Math.max(byBits, byBursts));
        if (most == 0) {
            return scenario.propagation() instanceof Propagation.Links
                    ? "Lower the losses in `channel.links`"
                    : "Raise `radio.power`";
        }
        if (most == errors.dataLoss()) {
            return "Lower `channel.data-loss`";
        }
        if (most == errors.controlLoss()) {
            return "Lower `channel.control-loss`";
        }
        return most == byBits ? "Lower `channel.bit-error-rate`" : "Lower the losses in `channel.bursts`";
    }

    private String moreRange() {
        if (hasEvent(event -> event instanceof Event.Move || event instanceof Event.SetLink)) {
            return "See the moves and links in `events`";
        }
        if (scenario.propagation() instanceof Propagation.Links) {
            return "Add to `channel.links`";
        }
        return scenario.propagation() instanceof Propagation.Disk ? "Raise `channel.range`" : "Raise `radio.power`";
    }

    /** A light flow may suffer from the load of another. */
    private String lessLoad() {
        int heaviest = IntStream.range(0, scenario.flows().size())
                .boxed()
                .max(Comparator.comparingLong(this::offeredBytes))
                .orElse(index);
        String rates = IntStream.of(heaviest, index)
                .distinct()
                .filter(this::hasRate)
                .mapToObj(each -> key(each, "per-second"))
                .collect(Collectors.joining(" or "));
        if (rates.isEmpty()) {
            return "Raise `phy.rate`";
        }
        return "Lower " + rates + (hasRate(heaviest) ? "" : ", or raise `phy.rate`");
    }

    private long offeredBytes(int flowIndex) {
        return run.flows().get(flowIndex).measures().messages().offered()
                * scenario.flows().get(flowIndex).sizeBytes();
    }

    /** Names what took more of the air than the messages themselves, if anything did. */
    private String overhead() {
        double control = share(AirUse.CONTROL);
        double repair = share(AirUse.REPAIR);
        if (control + repair <= share(AirUse.DATA)) {
            return "";
        }
        return control > repair
                ? "; control frames took " + Numerals.percent(control, 0) + " % of the time"
                : "; repairs took " + Numerals.percent(repair, 0) + " % of the time";
    }

    private boolean hasRate(int flowIndex) {
        return flowIndex < scenario.flows().size()
                && EnumSet.of(Schedule.Kind.CONSTANT, Schedule.Kind.POISSON)
                        .contains(scenario.flows().get(flowIndex).schedule().kind());
    }

    private long claims(Claim claim) {
        return measures.outcomes().getOrDefault(claim, 0L);
    }

    private double share(AirUse use) {
        return run.airtime().getOrDefault(use, 0.0);
    }

    private String key(String name) {
        return key(index, name);
    }

    private static String key(int flowIndex, String name) {
        return "`traffic." + flowIndex + "." + name + "`";
    }

    private static <K> K largest(Map<K, Long> counts) {
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}

package org.rollcall.conformance.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.ExactTimes;

/** Takes a capture's frames in order, and reports violations as it finds them. */
public final class Checker {
    /** A grammar, and the protocols that speak it. */
    private record Known(List<String> protocols, List<Rule> rules, Function<Context, Grammar> create) {}

    /** Stands for any protocol on a packet radio, where the frames of {@code rollcall} carry plain and unicast messages. */
    private static final String CARRIER = "any on a packet radio";

    /** {@code plain} is DCF's own, and adds nothing. */
    private static final List<Known> KNOWN = List.of(
            new Known(List.of("plain"), List.of(), context -> frame -> false),
            new Known(List.of("bmmm", "lamm"), BmmmGrammar.RULES, BmmmGrammar::new),
            new Known(List.of("bmw"), BmwGrammar.RULES, BmwGrammar::new),
            new Known(
                    List.of(
                            "lbp",
                            "lbp-i",
                            "dbp",
                            "pbp",
                            "nop",
                            "tbp",
                            "mmfp",
                            "tang-gerla",
                            "bsma",
                            "nlbp",
                            "ndbp",
                            "npbp"),
                    AnnouncedGrammar.RULES,
                    AnnouncedGrammar::new),
            new Known(
                    List.of("lbp", "lbp-i", "dbp", "pbp", "nop", "tbp", "tang-gerla", "bsma", "nlbp", "ndbp", "npbp"),
                    FeedbackGrammar.RULES,
                    FeedbackGrammar::new),
            new Known(List.of("tbp"), ToneGrammar.RULES, ToneGrammar::new),
            new Known(List.of("mmfp"), MmfpGrammar.RULES, MmfpGrammar::new),
            new Known(List.of("tang-gerla", "risk-rts", "robust"), ProtectedGrammar.RULES, ProtectedGrammar::new),
            new Known(List.of("back", "beam", "arb-nack"), PulseGrammar.RULES, PulseGrammar::new),
            new Known(List.of("chain"), ChainGrammar.RULES, ChainGrammar::new),
            new Known(List.of("dms", "gcr-ur", "gcr-ba", "rollcall"), BurstGrammar.RULES, BurstGrammar::new),
            new Known(List.of("gcr-ur", "gcr-ba"), GcrGrammar.RULES, GcrGrammar::new),
            new Known(List.of("rollcall", CARRIER), BodyGrammar.RULES, BodyGrammar::new),
            new Known(List.of("rollcall"), CallGrammar.RULES, CallGrammar::new),
            new Known(List.of("rollcall", CARRIER), FindingsGrammar.RULES, FindingsGrammar::new),
            new Known(List.of("rollcall", CARRIER), RepairGrammar.RULES, RepairGrammar::new),
            new Known(List.of("rts-only", "lprmp", "emcd"), LeadInGrammar.RULES, LeadInGrammar::new),
            new Known(List.of("mmp", "bpbt", "rmac"), ListedGrammar.RULES, ListedGrammar::new),
            new Known(List.of("rrar", "nak-poll"), InquiryGrammar.RULES, InquiryGrammar::new),
            new Known(List.of("rbrp"), ReservationGrammar.RULES, ReservationGrammar::new));

    private final Context context;
    private final Grammar[] grammars;
    private final FormatRules format;
    private final ReplyRules replies;
    private final SpacingRules spacing;
    private final EdcaRules edca;
    private final BlockAckRules blockAcks;
    private final SharedAirRules sharedAir;
    private final SequenceRules sequence;
    private final AssociationRules association;
    private final Drift drift;
    private final PacketStations packetStations;

    /** The stations that have sent or been sent a frame of QoS. */
    private final Map<Long, Boolean> withQos = new LruMap<>();

    /** The first frames wait here until their writer has been recognised. */
    private final List<CapturedFrame> sample = new ArrayList<>();

    private final Ampdus ampdus = new Ampdus();
    private @Nullable CaptureConventions conventions;
    private long frames;
    /** Tones too: a frame has the number that it has in the capture. */
    private long records;

    public Checker(Assumptions told, Consumer<Violation> violations) {
        boolean mayCarry = told.radios == Assumptions.Radios.PACKET
                || (told.radios == Assumptions.Radios.AUTO && "plain".equals(told.protocol));
        List<Known> entries = entriesFor(told.protocol, mayCarry);
        boolean isUnknown = entriesFor(told.protocol, false).isEmpty();
        context = new Context(told, new Verdicts(rulesOf(entries), told.ignored, violations), isUnknown);
        grammars = entries.stream().map(entry -> entry.create().apply(context)).toArray(Grammar[]::new);
        format = new FormatRules(context);
        replies = new ReplyRules(context);
        spacing = new SpacingRules(context);
        edca = new EdcaRules(context);
        blockAcks = new BlockAckRules(context);
        sharedAir = new SharedAirRules(context);
        sequence = new SequenceRules(context);
        association = new AssociationRules(context);
        drift = new Drift(context);
        packetStations = new PacketStations(told.radios);
    }

    public static List<Rule> allRules() {
        return rulesOf(KNOWN);
    }

    /** Those that hold for every protocol, and those of this one's grammars. */
    public static List<Rule> rulesFor(String protocol) {
        return rulesOf(entriesFor(protocol, false));
    }

    /** Sets who is told of each rule that is checked, and on which frame. */
    public void setOnChecked(ObjLongConsumer<Rule> listener) {
        context.verdicts.setOnChecked(listener);
    }

    public void accept(CapturedFrame frame) {
        if (conventions != null) {
            gather(frame, conventions);
            return;
        }
        if (sample.isEmpty() && frame.isForeign()) {
            records++;
            return;
        }
        sample.add(frame);
        if (sample.size() == CaptureConventions.SAMPLE) {
            recognise();
        }
    }

    /** Ends the capture. */
    public void finish() {
        CaptureConventions known = recognise();
        ampdus.flush(held -> check(held, known));
        Stream.of(grammars).forEach(Grammar::finish);
    }

    public List<Verdicts.Total> totals() {
        return context.verdicts.totals();
    }

    public long frames() {
        return frames;
    }

    /** Whether any rule has been held against any frame. */
    public boolean hasJudged() {
        return context.verdicts.hasJudged();
    }

    /** How the capture was taken to be written. Ask after {@link #finish}. */
    public String conventions() {
        return recognise().describe() + (packetStations.hasAny() ? "; packet radios" : "");
    }

    private static List<Known> entriesFor(@Nullable String protocol, boolean mayCarry) {
        return KNOWN.stream()
                .filter(entry -> protocol == null
                        || entry.protocols().contains(protocol)
                        || (mayCarry && entry.protocols().contains(CARRIER)))
                .toList();
    }

    private static List<Rule> rulesOf(List<Known> entries) {
        return Stream.concat(Rules.ALL.stream(), entries.stream().flatMap(entry -> entry.rules().stream()))
                .toList();
    }

    private CaptureConventions recognise() {
        if (conventions != null) {
            return conventions;
        }
        CaptureConventions found = new CaptureConventions(context.told, sample);
        conventions = found;
        sample.forEach(frame -> gather(frame, found));
        sample.clear();
        return found;
    }

    private void gather(CapturedFrame captured, CaptureConventions known) {
        ampdus.add(captured, held -> check(held, known));
    }

    private void check(Ampdus.Held held, CaptureConventions known) {
        CapturedFrame captured = held.frame();
        records++;
        if (captured.isForeign()) {
            return;
        }
        context.note(Objects.requireNonNullElse(captured.exact(), ExactTimes.ORDINARY));
        if (captured.isTone()) {
            for (Grammar grammar : grammars) {
                grammar.onTone(captured.radio().band(), captured.nanos());
            }
            return;
        }
        frames++;
        ObservedFrame frame = new ObservedFrame(records, captured, known.bytesOf(captured));
        frame.subframeIndex = held.index();
        frame.subframeCount = held.count();
        frame.ampduBytes = held.bytes();
        frame.continues = held.index() > 0 || frame.isTriggered();
        if (!format.admit(frame, known.hasZeroFcs())) {
            context.hasGap |= !captured.isEmptyPsdu();
            context.hasUnfollowed = true;
            return;
        }
        known.place(frame, context.latency);
        if (packetStations.sent(frame)) {
            frame.isFromPacketRadio = true;
            frame.untimed = Context.PACKET_RADIO;
        }
        // Such a radio drops the frames for which it is too late.
        context.hasGap |= frame.timing != null && context.latency >= frame.timing.sifs();
        if (frame.isTimed()) {
            drift.allowFor(frame);
        }
        context.hasUnfollowed |= !frame.isTimed() || frame.isLaterControl();
        frame.sender = frame.transmitter();
        frame.mayBeInTxop = mayBeInTxop(frame);
        frame.previous = context.last.get(frame.sender);
        if (frame.isReply() && !isTakenByGrammar(frame)) {
            replies.check(frame);
        }
        boolean explained = false;
        for (Grammar grammar : grammars) {
            explained |= grammar.check(frame);
        }
        format.check(frame, explained);
        blockAcks.check(frame);
        if (frame.transmitter() != ObservedFrame.NOBODY && !edca.check(frame) && !frame.continues) {
            spacing.check(frame);
        }
        sharedAir.check(frame);
        sequence.check(frame);
        association.check(frame);
        frame.previous = null;
        if (frame.sender != ObservedFrame.NOBODY) {
            context.last.put(frame.sender, frame);
        } else if (!frame.isReply() && frame.isTimed()) {
            context.anonymous = frame;
        }
    }

    private boolean isTakenByGrammar(ObservedFrame reply) {
        for (Grammar grammar : grammars) {
            if (grammar.takesReply(reply)) {
                return true;
            }
        }
        return false;
    }

    /** Rollcall's TXOPs have rules of their own. A real station need show its QoS in no frame that the capture has. */
    private boolean mayBeInTxop(ObservedFrame frame) {
        if (frame.showsQos()) {
            withQos.put(frame.isLaterControl() && frame.bytes.length >= 16 ? frame.address(10) : frame.sender, true);
            withQos.put(frame.receiver(), true);
        }
        if (frame.sender == ObservedFrame.NOBODY || context.told.protocol != null) {
            return false;
        }
        boolean isRealManagement = frame.captured.exact() == null && frame.type() == 0 && !frame.isToGroup();
        return isRealManagement || withQos.get(frame.sender) != null;
    }
}

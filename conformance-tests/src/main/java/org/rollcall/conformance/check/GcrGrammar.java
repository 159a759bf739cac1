package org.rollcall.conformance.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rollcall.host.capture.McsInfo;

/** 802.11aa's concealed frames, and its block acks for a group, with 802.11ax's trigger for them. */
final class GcrGrammar implements Grammar {
    private static final String SOURCE = "802.11, groupcast with retries";
    private static final Rule CONCEALMENT = new Rule(
            "gcr-concealment",
            "A frame to the concealment address is an A-MSDU whose subframes are for a group",
            SOURCE);
    private static final Rule BLOCK_ACK = new Rule(
            "gcr-block-ack",
            "A GCR BlockAck comes a SIFS after its request, with the same group and starting number",
            SOURCE);
    private static final Rule TRIGGER = new Rule(
            "gcr-trigger",
            "A GCR MU-BAR goes to a group, gives each user an ID and a unit of its own, and reserves the answers' time",
            SOURCE);
    private static final Rule UNIT = new Rule(
            "gcr-unit",
            "An answer to a GCR MU-BAR has a unit that it gave out, with that unit's MCS and the trigger's length",
            SOURCE);
    static final List<Rule> RULES = List.of(CONCEALMENT, BLOCK_ACK, TRIGGER, UNIT);

    private static final int VARIANT = 6;
    private static final int REQUEST_BYTES = 26;
    private static final int STARTING_SEQUENCE = 18;
    private static final int GROUP = 20;

    // In a trigger.
    private static final int LENGTH = 16;
    private static final int TRIGGER_CONTROL = 24;
    private static final int TRIGGER_SEQUENCE = 26;
    private static final int USERS = 28;
    private static final int USER_BYTES = 5;
    private static final int PADDING = 0xFFF;

    private static final int UNITS_IN_80_MHZ = 37;
    private static final int LEGACY_SYMBOL_NANOS = 4000;

    /** {@code allocation} is the unit's number, doubled, and 1 more in the secondary 80 MHz. */
    private record User(int id, int allocation, int mcs) {
        boolean has(int unit) {
            return allocation == 2 * (unit % UNITS_IN_80_MHZ) + unit / UNITS_IN_80_MHZ;
        }
    }

    /** By the fragment number of a BlockAck, in which 802.11ax and 802.11be give the bitmap's length. */
    private static final Map<Integer, Integer> BITMAP_BYTES = Map.of(0, 8, 4, 32, 8, 64, 10, 128);

    private final Context context;

    GcrGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        if (frame.isGcrConcealed() && !frame.isProtected() && frame.captured.missingBytes() == 0) {
            context.verdicts.judge(
                    CONCEALMENT,
                    frame,
                    frame.enclosesGroupMessage(),
                    () ->
                            "expected QoS data with the A-MSDU bit, and whole subframes for a group; found another frame");
        } else if (isGcr(frame, ObservedFrame.BLOCK_ACK)) {
            checkBlockAck(frame);
        } else if (frame.isGcrTrigger() && frame.captured.missingBytes() == 0) {
            checkTrigger(frame);
        }
        return frame.isGcrTrigger();
    }

    private void checkTrigger(ObservedFrame trigger) {
        List<User> users = usersOf(trigger);
        int end = USERS + users.size() * USER_BYTES;
        String fault;
        if (!trigger.isToGroup() || (trigger.bytes[TRIGGER_CONTROL] >> 1 & 0x0F) != VARIANT) {
            fault = "expected a group as its receiver, and the GCR variant in its request's control; found another";
        } else if (users.isEmpty() || (end < trigger.bytes.length && !isPadding(trigger, end))) {
            fault = "expected whole users of 5 bytes, and then at most padding; found " + (trigger.bytes.length - USERS)
                    + " bytes";
        } else if (users.stream().map(User::id).distinct().count() < users.size()
                || users.stream().map(User::allocation).distinct().count() < users.size()) {
            fault = "expected each ID and each unit once; found one twice";
        } else if (trigger.reserved() <= answerNanos(trigger)) {
            fault = "expected a Duration that covers a SIFS and answers of "
                    + ObservedFrame.micros(answerNanos(trigger)) + "; found " + trigger.duration();
        } else {
            fault = "";
        }
        context.verdicts.judge(TRIGGER, trigger, fault.isEmpty(), () -> fault);
    }

    private void checkUnit(ObservedFrame trigger, ObservedFrame answer, McsInfo radio) {
        boolean isGiven = usersOf(trigger).stream()
                .anyMatch(user -> user.mcs == radio.index()
                        && (radio.resourceUnit() == McsInfo.NO_UNIT || user.has(radio.resourceUnit())));
        long spare = answerNanos(trigger) - answer.airtime;
        context.verdicts.judge(
                UNIT,
                answer,
                isGiven && spare >= 0 && spare < LEGACY_SYMBOL_NANOS,
                () -> isGiven
                        ? "expected it to last the " + ObservedFrame.micros(answerNanos(trigger)) + " that "
                                + trigger.name() + " states; found " + ObservedFrame.micros(answer.airtime)
                        : "expected a unit and an MCS that " + trigger.name() + " gave out; found " + radio.describe());
    }

    /** UL Length is what the answers' legacy header states: 3 for each symbol after its own 20 µs, less 5. */
    private static long answerNanos(ObservedFrame trigger) {
        return (5 + ((trigger.word(LENGTH) >> 4) + 5) / 3L) * LEGACY_SYMBOL_NANOS;
    }

    private static List<User> usersOf(ObservedFrame trigger) {
        List<User> users = new ArrayList<>();
        for (int at = USERS; at + USER_BYTES <= trigger.bytes.length && !isPadding(trigger, at); at += USER_BYTES) {
            users.add(new User(
                    trigger.word(at) & 0xFFF, trigger.word(at + 1) >> 4 & 0xFF, trigger.word(at + 2) >> 5 & 0x0F));
        }
        return users;
    }

    private static boolean isPadding(ObservedFrame trigger, int at) {
        return at + 2 <= trigger.bytes.length && (trigger.word(at) & 0xFFF) == PADDING;
    }

    private void checkBlockAck(ObservedFrame reply) {
        reply.continues = true;
        ObservedFrame request = context.last.get(reply.receiver());
        boolean isAsked = request != null
                && (reply.isTriggered()
                        ? request.isGcrTrigger()
                        : isGcr(request, ObservedFrame.BLOCK_ACK_REQUEST) && request.receiver() == reply.sender)
                && request.isTimed()
                && reply.isTimed()
                && context.followsBySifs(request, reply);
        if (request == null || !isAsked) {
            context.verdicts.judge(
                    BLOCK_ACK,
                    reply,
                    false,
                    () -> "expected " + (reply.isTriggered() ? "a GCR MU-BAR" : "a GCR BlockAckReq for this station")
                            + " a SIFS before; found none",
                    context.isComplete() && reply.isTimed(),
                    Objects.requireNonNullElse(reply.untimed, Context.MAYBE_MISSED));
            return;
        }
        request.answer = reply;
        if (reply.isTriggered()) {
            checkUnit(
                    request,
                    reply,
                    Objects.requireNonNull(reply.captured.radio().mcs()));
        }
        int bitmapBytes = reply.bytes.length - REQUEST_BYTES;
        int code = reply.word(STARTING_SEQUENCE) & 0x0F;
        boolean isAbout = request.word(reply.isTriggered() ? TRIGGER_SEQUENCE : STARTING_SEQUENCE) >> 4
                        == reply.word(STARTING_SEQUENCE) >> 4
                && (reply.isTriggered() ? request.receiver() : request.address(GROUP)) == reply.address(GROUP);
        context.verdicts.judge(
                BLOCK_ACK,
                reply,
                isAbout && BITMAP_BYTES.getOrDefault(code, -1) == bitmapBytes,
                () -> isAbout
                        ? "expected a bitmap of 8, 32, 64 or 128 bytes, with fragment number 0, 4, 8 or 10; found "
                                + bitmapBytes + " bytes, with " + code
                        : "expected the starting number and the group of " + request.name() + "; found others");
    }

    private static boolean isGcr(ObservedFrame frame, int kind) {
        return frame.kind() == kind && frame.bytes.length >= REQUEST_BYTES && (frame.bytes[16] >> 1 & 0x0F) == VARIANT;
    }
}

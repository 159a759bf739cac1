package org.rollcall.conformance.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.check.RollcallBody.Answer;
import org.rollcall.conformance.check.RollcallBody.Call;
import org.rollcall.conformance.check.RollcallBody.Report;
import org.rollcall.conformance.check.RollcallBody.Stream;

/** What the calls of {@code rollcall} ask, and what members answer, whether in a slot or in a report. */
final class FindingsGrammar implements Grammar {
    private static final String SOURCE = "the manual";
    private static final Rule FLOOR = new Rule("call-floor", "A stream's floor never falls from call to call", SOURCE);
    private static final Rule FINDINGS = new Rule(
            "call-findings",
            "An answer has a lack for each window of its call, and bitmaps that agree with them",
            SOURCE);
    private static final Rule REPORT = new Rule(
            "report-call",
            "Each entry of a report answers a late call that asked its sender, and was held no longer",
            SOURCE);
    static final List<Rule> RULES = List.of(FLOOR, FINDINGS, REPORT);

    /** A lack from here on is no number of repairs. */
    private static final int FIRST_SPECIAL_LACK = 254;

    private static final long BROADCAST = 0xFFFF_FFFF_FFFFL;

    private record Key(int callerTag, int number) {}

    /** A late call, and the first frame that had it. */
    private record Asked(Call call, ObservedFrame frame) {}

    private final Context context;
    private final Map<Stream, Call> latest = new LruMap<>();
    private final Map<Long, Call> slotCalls = new LruMap<>();
    private final LruMap<Key, Asked> lateCalls = new LruMap<>();

    private boolean hasUnreadCall;

    FindingsGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        hasUnreadCall |= frame.actionCode() == ObservedFrame.LATE_CALL && frame.body == null;
        if (frame.body instanceof Call call) {
            checkFloor(frame, call);
            if (call.room() < 0) {
                lateCalls.putIfAbsent(new Key(RollcallBody.tagOf(frame.sender), call.number()), new Asked(call, frame));
            } else {
                slotCalls.put(frame.sender, call);
            }
        } else if (frame.body instanceof Answer answer) {
            Call call = slotCalls.get(frame.receiver());
            checkFindings(frame, call != null && (call.number() & 0xFFFF) == answer.number() ? call : null, answer);
        } else if (frame.body instanceof Report report) {
            report.entries().forEach(entry -> checkEntry(frame, entry));
        }
        return false;
    }

    /** A packet radio may send calls out of order, so their numbers say which came first. */
    private void checkFloor(ObservedFrame frame, Call call) {
        Call other = latest.put(call.stream(), call);
        if (other != null) {
            int later = Integer.signum(call.number() - other.number());
            int higher = Integer.signum(call.floor() - other.floor());
            context.verdicts.judge(
                    FLOOR,
                    frame,
                    higher == 0 || higher == later,
                    () -> "expected a floor in step with " + Integer.toUnsignedString(other.floor()) + " of call "
                            + Integer.toUnsignedString(other.number()) + "; found "
                            + Integer.toUnsignedString(call.floor())
                            + " in call " + Integer.toUnsignedString(call.number()));
        }
    }

    private void checkEntry(ObservedFrame report, Answer entry) {
        Asked asked = lateCalls.get(new Key(entry.callerTag(), entry.number()));
        if (asked == null) {
            context.verdicts.judge(
                    REPORT,
                    report,
                    false,
                    () -> "expected a late call with the number " + Integer.toUnsignedString(entry.number())
                            + "; found none",
                    knowsEveryCall(),
                    Context.MAYBE_MISSED);
        } else {
            judge(REPORT, report, problemOfEntry(report, entry, asked));
        }
        checkFindings(report, asked == null ? null : asked.call(), entry);
    }

    private @Nullable String problemOfEntry(ObservedFrame report, Answer entry, Asked asked) {
        ObservedFrame call = asked.frame();
        List<Long> tags = asked.call().listed();
        if ((!call.isToGroup() && call.receiver() != report.sender)
                || !(tags.isEmpty() || tags.contains((long) RollcallBody.tagOf(report.sender)))) {
            return "expected an answer only from those that " + call.name() + " asked; found another's";
        }
        long destination = report.isConcealed() ? report.address(16) : report.receiver();
        if (destination != call.sender && destination != BROADCAST) {
            return "expected it to go to all, or to the sender of " + call.name() + "; found another receiver";
        }
        long sinceNanos = report.captured.nanos() - call.captured.nanos();
        boolean isExact = report.captured.exact() != null
                && call.captured.exact() != null
                && context.told.stamps != Assumptions.Stamps.COARSE;
        // A call may be sent several times, and the member counts from the first that it hears.
        if (isExact && knowsEveryCall() && entry.heldNanos() > sinceNanos + context.driftOver(sinceNanos)) {
            return "expected it to be held at most the " + ObservedFrame.micros(sinceNanos) + " since " + call.name()
                    + "; found " + ObservedFrame.micros(entry.heldNanos());
        }
        return null;
    }

    private boolean knowsEveryCall() {
        return context.missesNothing() && !hasUnreadCall && !lateCalls.hasForgotten();
    }

    private void checkFindings(ObservedFrame frame, @Nullable Call call, Answer answer) {
        if (call == null) {
            context.verdicts.skip(FINDINGS, "its call is not in the capture");
        } else {
            judge(FINDINGS, frame, problemOfFindings(call, answer.findings(), frame.isTriggered()));
        }
    }

    /** Bitmaps go in order until one does not fit. A call gives the room for a slot, but a report's is its sender's to choose. */
    private static @Nullable String problemOfFindings(Call call, byte[] findings, boolean isPadded) {
        List<Integer> spans = call.spans();
        int room = call.room() < 0 ? findings.length : call.room();
        int at = BodyReader.STATUS_BYTES + spans.size();
        for (int index = 0; index < spans.size() && at <= findings.length; index++) {
            int lack = findings[BodyReader.STATUS_BYTES + index] & 0xFF;
            int span = spans.get(index);
            int end = at + BodyReader.bitmapBytes(span);
            if (lack == 0) {
                continue;
            }
            int missing = span;
            if (end > room) {
                room = 0;
            } else {
                missing -= BitSet.valueOf(Arrays.copyOfRange(findings, at, end))
                        .get(0, span)
                        .cardinality();
                at = end;
            }
            if (missing < (lack < FIRST_SPECIAL_LACK ? lack : 1)) {
                return "expected a lack that the " + missing + " missing of window " + index + " explain; found "
                        + lack;
            }
        }
        int length = isPadded ? Math.max(at, call.room()) : at;
        return length == findings.length ? null : "expected findings of " + length + " bytes; found " + findings.length;
    }

    private void judge(Rule rule, ObservedFrame frame, @Nullable String problem) {
        context.verdicts.judge(rule, frame, problem == null, () -> String.valueOf(problem));
    }
}

package org.rollcall.conformance.suite;

import static org.rollcall.conformance.suite.TestBench.GROUP;
import static org.rollcall.conformance.suite.TestBench.OTHER;
import static org.rollcall.conformance.suite.TestBench.PEER;
import static org.rollcall.conformance.suite.TestBench.STATION;
import static org.rollcall.conformance.suite.TestBench.control;
import static org.rollcall.conformance.suite.TestBench.data;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.StationConfig;

/** DCF's rules, each provoked on a {@link TestBench}. Backoff is random, so those cases are repeated. */
final class TimingCases {
    /** A case, and the one protocol that it is for, if it is not for all. */
    record Case(
            String rule,
            String statement,
            @Nullable String onlyFor,
            Consumer<StationConfig> changes,
            Consumer<TestBench> test) {
        Case(String rule, String statement, Consumer<TestBench> test) {
            this(rule, statement, null, config -> {}, test);
        }
    }

    static final List<Case> ALL = List.of(
            new Case("ack", "Data is acknowledged a SIFS after its end, whatever the NAV", TimingCases::ack),
            new Case("cts", "An RTS is answered after SIFS, and only while the NAV is idle", TimingCases::cts),
            new Case("silence", "Damaged frames, and frames for others, get no answer", TimingCases::silence),
            new Case(
                    "duplicates",
                    "A retry of the last frame is acknowledged, and not handed up",
                    TimingCases::duplicates),
            new Case("reassembly", "Fragments are acknowledged and handed up as one message", TimingCases::reassembly),
            new Case("backoff", "After DIFS a station backs off by 0 to CWmin whole slots", TimingCases::backoff),
            new Case("freeze", "A busy medium freezes the backoff, which then goes on", TimingCases::freeze),
            new Case("nav-deferral", "Unicast and group messages wait out another's reservation", TimingCases::nav),
            new Case("eifs", "EIFS replaces DIFS after a damaged frame", TimingCases::eifs),
            new Case("window", "The contention window doubles with each failure", TimingCases::window),
            new Case(
                    "retry-limit",
                    "An unanswered frame goes out seven times, with one number, and fails",
                    TimingCases::retryLimit),
            new Case(
                    "rts",
                    "A long frame follows RTS and CTS, and its ACK confirms it",
                    null,
                    config -> config.rtsThresholdBytes = 0,
                    TimingCases::rts),
            new Case(
                    "stale-ack",
                    "A RAK is answered only if it points to the end that the data announced",
                    "bmmm",
                    config -> {},
                    TimingCases::staleAck));

    private static final int SIFS = 16;
    private static final int SLOT = 9;
    private static final int DIFS = 34;
    private static final int EIFS = 94;
    private static final int TIMEOUT = 45;
    private static final int MIN_WINDOW = 15;

    /** The standard's tenth of a slot. */
    private static final double TOLERANCE = 0.9;

    /** A fair draw from 0 to 15 misses the lowest or the highest quarter this many times once in 10^8. */
    private static final int TRIALS = 64;

    private TimingCases() {}

    private static void ack(TestBench stage) {
        stage.play(10, control(FrameKind.CTS, OTHER, 5000));
        expectReply(stage, stage.play(100, data(STATION, 60, 1, "hello", 0)), FrameKind.ACK, 0);
        CaseFailure.unlessEqual(List.of("hello"), stage.reports.delivered, "the deliveries");
    }

    private static void cts(TestBench stage) {
        expectReply(stage, stage.play(10, control(FrameKind.RTS, STATION, 300)), FrameKind.CTS, 240);
        stage.rest();
        stage.play(10, control(FrameKind.CTS, OTHER, 5000));
        stage.play(100, control(FrameKind.RTS, STATION, 300));
        expectSilence(stage, "an RTS inside another's reservation");
    }

    private static void silence(TestBench stage) {
        stage.play(10, data(OTHER, 60, 1, "other", 0));
        expectSilence(stage, "data for another station");
        stage.play(10, control(FrameKind.RTS, OTHER, 300));
        expectSilence(stage, "an RTS for another station");
        stage.playDamaged(10, data(STATION, 60, 2, "noise", 0), () -> {});
        expectSilence(stage, "a damaged frame");
        CaseFailure.unlessEqual(List.of(), stage.reports.delivered, "the deliveries");
        stage.play(10, data(STATION, 60, 3, "its own", 0));
        CaseFailure.showsNothingUnless(!stage.listen(1000).isEmpty(), "it does not answer its own frames either");
    }

    private static void duplicates(TestBench stage) {
        for (Frame frame : List.of(
                data(STATION, 60, 7, "one", 0),
                data(STATION, 60, 7, "one", Frame.RETRY),
                data(STATION, 60, 8, "two", Frame.RETRY))) {
            stage.play(10, frame);
            CaseFailure.unlessEqual(1, stage.listen(1000).size(), "frames in answer:");
        }
        CaseFailure.unlessEqual(List.of("one", "two"), stage.reports.delivered, "the deliveries");
    }

    private static void reassembly(TestBench stage) {
        Frame second = data(STATION, 60, 3, "le", 0);
        second.setSequence(3, 1);
        for (Frame frame : List.of(data(STATION, 204, 3, "turt", Frame.MORE_FRAGMENTS), second)) {
            stage.play(SIFS, frame);
            CaseFailure.unlessEqual(FrameKind.ACK, stage.next().frame().kind(), "the kind");
        }
        CaseFailure.unlessEqual(List.of("turtle"), stage.reports.delivered, "the deliveries");
    }

    private static void backoff(TestBench stage) {
        IntSummaryStatistics slots = IntStream.range(0, TRIALS)
                .map(trial -> slotsAfter(stage, stage.play(10, bystander(0), () -> stage.offer(PEER, 10)), DIFS))
                .summaryStatistics();
        CaseFailure.unless(
                slots.getMin() <= MIN_WINDOW / 4 && slots.getMax() > MIN_WINDOW * 3 / 4 && slots.getMax() <= MIN_WINDOW,
                "backoffs spread from 0 to " + MIN_WINDOW,
                slots.getMin() + " to " + slots.getMax());
    }

    /** Each lull has three whole slots, so any backoff has run out by the sixth; a new draw each time often has not. */
    private static void freeze(TestBench stage) {
        for (int trial = 0; trial < TRIALS; trial++) {
            stage.play(10, bystander(0), () -> stage.offer(PEER, 10));
            int lulls = 1;
            while (stage.listen(DIFS + 3 * SLOT + TOLERANCE).isEmpty()) {
                CaseFailure.unless(++lulls <= 5, "a frame within five lulls of three slots each", "none");
                stage.play(2, bystander(0));
                CaseFailure.unlessEqual(List.of(), stage.listen(0), "frames while the medium is busy");
            }
            stage.rest();
        }
    }

    private static void nav(TestBench stage) {
        for (long to : List.of(PEER, GROUP)) {
            double end = stage.play(10, bystander(3000), () -> stage.offer(to, 10));
            TestBench.Sent first = stage.next();
            CaseFailure.unless(
                    first.start() >= end + 3000 + SIFS + SLOT - TOLERANCE,
                    "silence until " + (end + 3000) + " us",
                    first);
            stage.rest();
        }
    }

    /** A protocol may take some damage for a frame of its own, and object to it. Such a trial shows nothing. */
    private static void eifs(TestBench stage) {
        int objections = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            double idleSince = stage.playDamaged(10, bystander(0), () -> stage.offer(PEER, 10));
            TestBench.Sent first = stage.next();
            if (first.frame().receiver() == PEER) {
                slotsBefore(stage, first, idleSince, EIFS);
            } else {
                objections++;
                stage.rest();
            }
        }
        CaseFailure.unless(
                objections < TRIALS / 2, "the message to go first", "another frame, " + objections + " times");
    }

    private static void window(TestBench stage) {
        double[] longest = new double[7];
        for (int trial = 0; trial < TRIALS; trial++) {
            stage.offer(PEER, 10);
            List<TestBench.Sent> attempts = stage.listen(200_000);
            for (int i = 1; i < Math.min(attempts.size(), longest.length); i++) {
                longest[i] = Math.max(
                        longest[i],
                        (attempts.get(i).start() - attempts.get(i - 1).end() - TIMEOUT - DIFS) / SLOT);
            }
        }
        for (int i = 1; i < longest.length; i++) {
            int window = ((MIN_WINDOW + 1) << i) - 1;
            CaseFailure.unless(
                    longest[i] > window / 2.0 && longest[i] <= window + 1,
                    "backoffs of up to " + window + " slots before attempt " + (i + 1),
                    "at most " + Math.round(longest[i]));
        }
    }

    private static void retryLimit(TestBench stage) {
        stage.offer(PEER, 10);
        List<Frame> attempts =
                stage.listen(200_000).stream().map(TestBench.Sent::frame).toList();
        CaseFailure.unlessEqual(
                List.of(false, true, true, true, true, true, true),
                attempts.stream().map(frame -> frame.hasFlag(Frame.RETRY)).toList(),
                "the Retry flags");
        CaseFailure.unlessEqual(
                1L, attempts.stream().map(Frame::sequenceControl).distinct().count(), "sequence numbers:");
        CaseFailure.unlessEqual(List.of(List.of(Claim.FAILED)), stage.reports.outcomes, "the outcomes");
    }

    /** The data, with a body of 100 bytes, lasts 196. */
    private static void rts(TestBench stage) {
        stage.offer(PEER, 100);
        expectFrame(stage.next(), FrameKind.RTS, 3 * SIFS + 44 + 196 + 44);
        expectReply(stage, stage.play(SIFS, control(FrameKind.CTS, STATION, 272)), FrameKind.DATA, SIFS + 44);
        stage.play(SIFS, control(FrameKind.ACK, STATION, 0));
        expectSilence(stage, "its ACK");
        CaseFailure.unlessEqual(List.of(List.of(Claim.CONFIRMED)), stage.reports.outcomes, "the outcomes");
    }

    private static void staleAck(TestBench stage) {
        stage.play(10, data(GROUP, 120, 0, "first", 0));
        expectReply(stage, stage.play(SIFS, rak()), FrameKind.ACK, 0);
        stage.play(500, data(GROUP, 120, 1, "second", 0));
        stage.playDamaged(500, data(GROUP, 120, 2, "third", 0), () -> {});
        stage.play(SIFS, rak());
        expectSilence(stage, "a RAK for data that it missed");
    }

    /** The whole slots between a space and the station's next frame, which is then acknowledged. */
    private static int slotsAfter(TestBench stage, double idleSince, int space) {
        return slotsBefore(stage, stage.next(), idleSince, space);
    }

    private static int slotsBefore(TestBench stage, TestBench.Sent frame, double idleSince, int space) {
        double wait = frame.start() - idleSince;
        long slots = Math.round((wait - space) / SLOT);
        CaseFailure.unless(
                slots >= 0 && Math.abs(wait - space - slots * SLOT) <= TOLERANCE,
                "a wait of " + space + " us and whole slots",
                wait + " us");
        stage.play(SIFS, control(FrameKind.ACK, STATION, 0));
        stage.rest();
        return (int) slots;
    }

    private static Frame rak() {
        Frame rak = control(CodePoints.RAK, STATION, 60);
        rak.setFlag(Frames.rakTag(PEER), true);
        return rak;
    }

    private static Frame bystander(int durationMicros) {
        return control(FrameKind.CTS, OTHER, durationMicros);
    }

    private static void expectReply(TestBench stage, double requestEnd, int kind, int durationMicros) {
        TestBench.Sent reply = stage.next();
        expectFrame(reply, kind, durationMicros);
        CaseFailure.unless(
                Math.abs(reply.start() - requestEnd - SIFS) <= TOLERANCE,
                "it " + SIFS + " us after the frame before",
                reply.start() - requestEnd + " us");
    }

    private static void expectFrame(TestBench.Sent sent, int kind, int durationMicros) {
        Frame frame = sent.frame();
        CaseFailure.unless(
                frame.kind() == kind && frame.receiver() == PEER && frame.duration() == durationMicros,
                Kinds.nameOf(kind) + " to " + Addresses.format(PEER) + " with Duration " + durationMicros,
                sent);
    }

    private static void expectSilence(TestBench stage, String after) {
        List<TestBench.Sent> frames = stage.listen(10_000);
        CaseFailure.unless(frames.isEmpty(), "no frame after " + after, frames);
    }
}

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

    private static void ack(TestBench bench) {
        bench.play(10, control(FrameKind.CTS, OTHER, 5000));
        expectReply(bench, bench.play(100, data(STATION, 60, 1, "hello", 0)), FrameKind.ACK, 0);
        CaseFailure.unlessEqual(List.of("hello"), bench.reports.delivered, "the deliveries");
    }

    private static void cts(TestBench bench) {
        expectReply(bench, bench.play(10, control(FrameKind.RTS, STATION, 300)), FrameKind.CTS, 240);
        bench.rest();
        bench.play(10, control(FrameKind.CTS, OTHER, 5000));
        bench.play(100, control(FrameKind.RTS, STATION, 300));
        expectSilence(bench, "an RTS inside another's reservation");
    }

    private static void silence(TestBench bench) {
        bench.play(10, data(OTHER, 60, 1, "other", 0));
        expectSilence(bench, "data for another station");
        bench.play(10, control(FrameKind.RTS, OTHER, 300));
        expectSilence(bench, "an RTS for another station");
        bench.playDamaged(10, data(STATION, 60, 2, "noise", 0), () -> {});
        expectSilence(bench, "a damaged frame");
        CaseFailure.unlessEqual(List.of(), bench.reports.delivered, "the deliveries");
        bench.play(10, data(STATION, 60, 3, "its own", 0));
        CaseFailure.showsNothingUnless(!bench.listen(1000).isEmpty(), "it does not answer its own frames either");
    }

    private static void duplicates(TestBench bench) {
        for (Frame frame : List.of(
                data(STATION, 60, 7, "one", 0),
                data(STATION, 60, 7, "one", Frame.RETRY),
                data(STATION, 60, 8, "two", Frame.RETRY))) {
            bench.play(10, frame);
            CaseFailure.unlessEqual(1, bench.listen(1000).size(), "frames in answer:");
        }
        CaseFailure.unlessEqual(List.of("one", "two"), bench.reports.delivered, "the deliveries");
    }

    private static void reassembly(TestBench bench) {
        Frame second = data(STATION, 60, 3, "le", 0);
        second.setSequence(3, 1);
        for (Frame frame : List.of(data(STATION, 204, 3, "turt", Frame.MORE_FRAGMENTS), second)) {
            bench.play(SIFS, frame);
            CaseFailure.unlessEqual(FrameKind.ACK, bench.next().frame().kind(), "the kind");
        }
        CaseFailure.unlessEqual(List.of("turtle"), bench.reports.delivered, "the deliveries");
    }

    private static void backoff(TestBench bench) {
        IntSummaryStatistics slots = IntStream.range(0, TRIALS)
                .map(trial -> slotsAfter(bench, bench.play(10, bystander(0), () -> bench.offer(PEER, 10)), DIFS))
                .summaryStatistics();
        CaseFailure.unless(
                slots.getMin() <= MIN_WINDOW / 4 && slots.getMax() > MIN_WINDOW * 3 / 4 && slots.getMax() <= MIN_WINDOW,
                "backoffs spread from 0 to " + MIN_WINDOW,
                slots.getMin() + " to " + slots.getMax());
    }

    /** Each lull has three whole slots, so any backoff has run out by the sixth; a new draw each time often has not. */
    private static void freeze(TestBench bench) {
        for (int trial = 0; trial < TRIALS; trial++) {
            bench.play(10, bystander(0), () -> bench.offer(PEER, 10));
            int lulls = 1;
            while (bench.listen(DIFS + 3 * SLOT + TOLERANCE).isEmpty()) {
                CaseFailure.unless(++lulls <= 5, "a frame within five lulls of three slots each", "none");
                bench.play(2, bystander(0));
                CaseFailure.unlessEqual(List.of(), bench.listen(0), "frames while the medium is busy");
            }
            bench.rest();
        }
    }

    private static void nav(TestBench bench) {
        for (long to : List.of(PEER, GROUP)) {
            double end = bench.play(10, bystander(3000), () -> bench.offer(to, 10));
            TestBench.Sent first = bench.next();
            CaseFailure.unless(
                    first.start() >= end + 3000 + SIFS + SLOT - TOLERANCE,
                    "silence until " + (end + 3000) + " us",
                    first);
            bench.rest();
        }
    }

    /** A protocol may take some damage for a frame of its own, and object to it. Such a trial shows nothing. */
    private static void eifs(TestBench bench) {
        int objections = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            double idleSince = bench.playDamaged(10, bystander(0), () -> bench.offer(PEER, 10));
            TestBench.Sent first = bench.next();
            if (first.frame().receiver() == PEER) {
                slotsBefore(bench, first, idleSince, EIFS);
            } else {
                objections++;
                bench.rest();
            }
        }
        CaseFailure.unless(
                objections < TRIALS / 2, "the message to go first", "another frame, " + objections + " times");
    }

    private static void window(TestBench bench) {
        double[] longest = new double[7];
        for (int trial = 0; trial < TRIALS; trial++) {
            bench.offer(PEER, 10);
            List<TestBench.Sent> attempts = bench.listen(200_000);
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

    private static void retryLimit(TestBench bench) {
        bench.offer(PEER, 10);
        List<Frame> attempts =
                bench.listen(200_000).stream().map(TestBench.Sent::frame).toList();
        CaseFailure.unlessEqual(
                List.of(false, true, true, true, true, true, true),
                attempts.stream().map(frame -> frame.hasFlag(Frame.RETRY)).toList(),
                "the Retry flags");
        CaseFailure.unlessEqual(
                1L, attempts.stream().map(Frame::sequenceControl).distinct().count(), "sequence numbers:");
        CaseFailure.unlessEqual(List.of(List.of(Claim.FAILED)), bench.reports.outcomes, "the outcomes");
    }

    /** The data, with a body of 100 bytes, lasts 196. */
    private static void rts(TestBench bench) {
        bench.offer(PEER, 100);
        expectFrame(bench.next(), FrameKind.RTS, 3 * SIFS + 44 + 196 + 44);
        expectReply(bench, bench.play(SIFS, control(FrameKind.CTS, STATION, 272)), FrameKind.DATA, SIFS + 44);
        bench.play(SIFS, control(FrameKind.ACK, STATION, 0));
        expectSilence(bench, "its ACK");
        CaseFailure.unlessEqual(List.of(List.of(Claim.CONFIRMED)), bench.reports.outcomes, "the outcomes");
    }

    private static void staleAck(TestBench bench) {
        bench.play(10, data(GROUP, 120, 0, "first", 0));
        expectReply(bench, bench.play(SIFS, rak()), FrameKind.ACK, 0);
        bench.play(500, data(GROUP, 120, 1, "second", 0));
        bench.playDamaged(500, data(GROUP, 120, 2, "third", 0), () -> {});
        bench.play(SIFS, rak());
        expectSilence(bench, "a RAK for data that it missed");
    }

    /** The whole slots between a space and the station's next frame, which is then acknowledged. */
    private static int slotsAfter(TestBench bench, double idleSince, int space) {
        return slotsBefore(bench, bench.next(), idleSince, space);
    }

    private static int slotsBefore(TestBench bench, TestBench.Sent frame, double idleSince, int space) {
        double wait = frame.start() - idleSince;
        long slots = Math.round((wait - space) / SLOT);
        CaseFailure.unless(
                slots >= 0 && Math.abs(wait - space - slots * SLOT) <= TOLERANCE,
                "a wait of " + space + " us and whole slots",
                wait + " us");
        bench.play(SIFS, control(FrameKind.ACK, STATION, 0));
        bench.rest();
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

    private static void expectReply(TestBench bench, double requestEnd, int kind, int durationMicros) {
        TestBench.Sent reply = bench.next();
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

    private static void expectSilence(TestBench bench, String after) {
        List<TestBench.Sent> frames = bench.listen(10_000);
        CaseFailure.unless(frames.isEmpty(), "no frame after " + after, frames);
    }
}

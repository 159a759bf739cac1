package org.rollcall.host.link;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;

/** Finds out what a card in monitor mode does with injected frames. Only a second card can tell that they reach the air. */
public final class CardTrial {
    public enum Verdict {
        /** A second card has heard it. */
        WORKS,
        /** Its driver reports frames as sent, and no second card has listened. */
        UNCONFIRMED,
        FAILS
    }

    /** The findings are by subject, in the order in which to show them. */
    public record Report(Verdict verdict, String advice, Map<String, String> findings) {}

    private static final long QUIET_NANOS = 1_000_000_000;

    private final LongSupplier nanoTime;

    CardTrial(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Sends the test frames, which takes about two seconds. The witness is a second card of this host. */
    public static Report send(LinkName link, @Nullable LinkName witness) {
        try (Injector card = new PacketSocket(link);
                Injector second = witness == null ? null : new PacketSocket(witness)) {
            return new CardTrial(System::nanoTime).send(link, card, second);
        }
    }

    /** Waits for the test frames of another host's card, until they have ended or it is told to stop. */
    public static Report listen(LinkName link, BooleanSupplier stop) {
        try (Injector card = new PacketSocket(link)) {
            return new CardTrial(System::nanoTime).listen(card, stop);
        }
    }

    Report send(LinkName link, Injector card, @Nullable Injector second) {
        long address = HostLink.randomAddress();
        Hearing own = new Hearing(card);
        Hearing witness = second == null ? null : new Hearing(second);
        Hearing[] hearings = witness == null ? new Hearing[] {own} : new Hearing[] {own, witness};
        Arrays.stream(hearings).forEach(hearing -> hearing.follow(address));
        int longestBytes = Math.min(Carrier.USUAL_MTU, MonitorCarrier.mostFrameBytes(card));
        int taken = 0;
        long dueNanos = nanoTime.getAsLong();
        for (int number = 0; number < TestFrames.COUNT; number++) {
            Frame frame = TestFrames.frame(number, address, longestBytes);
            AirRate rate = TestFrames.rateOf(number);
            byte[] radiotap = Records.headerFor(rate);
            byte[] record = Arrays.copyOf(radiotap, radiotap.length + frame.length());
            System.arraycopy(frame.bytes(), 0, record, radiotap.length, frame.length());
            taken += card.inject(record, record.length) == Injector.Result.TAKEN ? 1 : 0;
            dueNanos = Math.max(dueNanos, nanoTime.getAsLong() - Throttle.CREDIT_NANOS)
                    + rate.sendingNanos(frame.length());
            hearUntil(dueNanos, card, hearings);
        }
        hearUntil(nanoTime.getAsLong() + QUIET_NANOS, card, hearings);

        Map<String, String> findings = own.findings();
        findings.put("taken", taken + " of " + TestFrames.COUNT + " frames");
        findings.put("reported as sent", own.reported.summary());
        if (witness != null) {
            witness.findings().forEach((subject, text) -> findings.put("witness's " + subject, text));
            return judge(
                    witness.heard,
                    findings,
                    "check that both cards are on one channel. " + MonitorCarrier.silenceAdvice(link.device()));
        }
        String witnessAdvice =
                "add --witness with a second card, or run `rollcall probe --listen` on another host first";
        return own.reported.count() > 0
                ? new Report(
                        Verdict.UNCONFIRMED,
                        "The driver reports frames as sent. To see them on the air, " + witnessAdvice,
                        findings)
                : new Report(
                        Verdict.FAILS,
                        "The driver reports no frame as sent. " + MonitorCarrier.silenceAdvice(link.device())
                                + ". Some drivers send and never report; to tell, " + witnessAdvice,
                        findings);
    }

    Report listen(Injector card, BooleanSupplier stop) {
        Hearing hearing = new Hearing(card);
        while (!stop.getAsBoolean()
                && (hearing.heard.count() == 0 || nanoTime.getAsLong() - hearing.heard.lastNanos() < QUIET_NANOS)) {
            hearUntil(nanoTime.getAsLong() + QUIET_NANOS / 10, card, hearing);
        }
        return judge(
                hearing.heard,
                hearing.findings(),
                "check that both cards are on one channel, and run `rollcall probe` on the other");
    }

    private static Report judge(Arrivals heard, Map<String, String> before, String adviceIfNone) {
        Map<String, String> findings = new LinkedHashMap<>(before);
        findings.put("heard", heard.summary());
        if (heard.count() == 0) {
            return new Report(Verdict.FAILS, "No test frame was heard; " + adviceIfNone, findings);
        }
        findings.putAll(heard.findings());
        return heard.streamFrames() >= TestFrames.STREAM_FRAMES / 2
                ? new Report(Verdict.WORKS, "The card can carry a link, with the defaults", findings)
                : new Report(
                        Verdict.WORKS,
                        "The card injects, but most long frames at " + AirRate.DEFAULT
                                + " were lost; give a slower --air-rate or a smaller --largest-frame",
                        findings);
    }

    private void hearUntil(long endNanos, Injector card, Hearing... hearings) {
        do {
            card.await(endNanos > nanoTime.getAsLong() ? 1 : 0, false);
            Arrays.stream(hearings).forEach(hearing -> hearing.take(nanoTime.getAsLong()));
        } while (nanoTime.getAsLong() < endNanos);
    }
}

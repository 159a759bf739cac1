package org.rollcall.host.link;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.rollcall.host.capture.RadioInfo;
import org.rollcall.mac.frame.Frame;

/** The {@link TestFrames} that came to one place, and what had become of them. */
final class Arrivals {
    private final BitSet numbers = new BitSet();
    private final Map<AirRate, String> otherRates = new LinkedHashMap<>();
    private int highest = -1;
    private int doubled;
    private int overtaken;
    private int longestBytes;
    private boolean tellsRate;
    private boolean changesDuration;
    private boolean changesSequence;
    private boolean changesFlags;
    private long streamStartNanos;
    private long lastNanos;

    void add(int number, Frame frame, RadioInfo radio, long nowNanos) {
        if (numbers.get(number)) {
            doubled++;
            return;
        }
        streamStartNanos = streamFrames() == 0 ? nowNanos : streamStartNanos;
        lastNanos = nowNanos;
        numbers.set(number);
        overtaken += number < highest ? 1 : 0;
        highest = Math.max(highest, number);
        longestBytes = Math.max(longestBytes, frame.length());
        changesDuration |= frame.duration() != TestFrames.DURATION_MICROS;
        changesSequence |= frame.sequenceNumber() != number;
        changesFlags |= (frame.flags() & TestFrames.FLAGS) != TestFrames.FLAGS;
        addRate(TestFrames.rateOf(number), radio);
    }

    int count() {
        return numbers.cardinality();
    }

    int streamFrames() {
        return numbers.get(TestFrames.FIRST_OF_STREAM, TestFrames.COUNT).cardinality();
    }

    long lastNanos() {
        return lastNanos;
    }

    String summary() {
        String missing = ratesThat(rate -> !came(rate));
        return count() + " of " + TestFrames.COUNT + " frames"
                + (missing.isEmpty() || count() == 0 ? "" : "; none at " + missing);
    }

    /** What a hearer can tell of them, by subject. */
    Map<String, String> findings() {
        Map<String, String> findings = new LinkedHashMap<>();
        findings.put("rates", rates());
        findings.put("longest frame", longestBytes + " bytes");
        findings.put("order", overtaken + " overtaken, " + doubled + " doubled");
        List<String> rewritten = new ArrayList<>();
        if (changesDuration) {
            rewritten.add("Duration");
        }
        if (changesSequence) {
            rewritten.add("Sequence Control");
        }
        if (changesFlags) {
            rewritten.add("Retry or More Data");
        }
        findings.put(
                "rewritten", rewritten.isEmpty() ? "nothing" : String.join(", ", rewritten) + ", which does no harm");
        if (streamFrames() > 1 && lastNanos > streamStartNanos) {
            double megabits = 8e3 * (streamFrames() - 1) * longestBytes / (lastNanos - streamStartNanos);
            findings.put("stream", "%.1f Mb/s, when sent at %s".formatted(megabits, AirRate.DEFAULT));
        }
        return findings;
    }

    private String rates() {
        if (!tellsRate) {
            return "the hearer does not tell";
        }
        if (otherRates.isEmpty()) {
            return "as asked";
        }
        return otherRates.values().stream()
                .distinct()
                .map(actual -> ratesThat(rate -> actual.equals(otherRates.get(rate))) + " went at " + actual)
                .collect(Collectors.joining("; "));
    }

    private void addRate(AirRate asked, RadioInfo radio) {
        boolean isMcs = radio.driver().highThroughput();
        if (isMcs || radio.rateKbps() != 0) {
            tellsRate = true;
            AirRate actual = new AirRate(radio.rateKbps(), AirRate.NO_MCS);
            if (isMcs ? asked.mcs() == AirRate.NO_MCS : !asked.equals(actual)) {
                otherRates.put(asked, isMcs ? "an MCS" : actual.toString());
            }
        }
    }

    private boolean came(AirRate rate) {
        int first = TestFrames.RATES.indexOf(rate) * TestFrames.AT_EACH_RATE;
        return !numbers.get(first, first + TestFrames.AT_EACH_RATE).isEmpty();
    }

    private static String ratesThat(Predicate<AirRate> holds) {
        return TestFrames.RATES.stream().filter(holds).map(AirRate::toString).collect(Collectors.joining(", "));
    }
}

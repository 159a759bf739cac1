package org.rollcall.host.link;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;

/** What one card hears while a card is tried: its own frames as they are reported sent, another's, and all else. */
final class Hearing {
    final Arrivals reported = new Arrivals();
    final Arrivals heard = new Arrivals();

    private final Injector card;
    private long tried = Address.NONE;
    private int others;
    private @Nullable CapturedFrame example;

    Hearing(Injector card) {
        this.card = card;
    }

    /** Without this, it follows the first card whose test it hears. */
    void follow(long transmitter) {
        tried = transmitter;
    }

    void take(long nowNanos) {
        for (int count = 0; count < TestFrames.COUNT; count++) {
            byte[] record = card.receive();
            if (record == null) {
                return;
            }
            CapturedFrame captured = Records.read(record);
            if (captured != null) {
                sort(captured, nowNanos);
            }
        }
    }

    /** What it shows of the hearing card itself, by subject. */
    Map<String, String> findings() {
        Map<String, String> findings = new LinkedHashMap<>();
        findings.put("driver", card.driver());
        findings.put("MTU", String.valueOf(card.mtu()));
        findings.put("other frames heard", String.valueOf(others));
        if (example != null) {
            int frequencyMhz = example.radio().frequencyMhz();
            findings.put("frequency", frequencyMhz == 0 ? "not told" : frequencyMhz + " MHz");
            findings.put("FCS", example.fcs() == null ? "taken off" : "kept");
            findings.put("signal", example.radio().signalDbm() == null ? "not told" : "told");
        }
        return findings;
    }

    private void sort(CapturedFrame captured, long nowNanos) {
        Frame frame = new Frame(0).wrap(captured.bytes(), captured.bytes().length);
        OptionalInt number = TestFrames.numberOf(frame);
        boolean isOutgoing = captured.radio().driver().outgoing();
        tried = tried == Address.NONE && number.isPresent() ? frame.transmitter() : tried;
        if (number.isPresent() && frame.transmitter() == tried) {
            (isOutgoing ? reported : heard).add(number.getAsInt(), frame, captured.radio(), nowNanos);
        } else if (!isOutgoing) {
            others++;
        }
        example = isOutgoing ? example : captured;
    }
}

package org.rollcall.conformance.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rollcall.hal.Tone;
import org.rollcall.host.capture.Band;

/** TBP's tones. Only a capture in pcapng has them. */
final class ToneGrammar implements Grammar {
    private static final Rule TONES = new Rule(
            "tbp-tones", "Data goes out under its sender's busy tone, and not after an NCTS", AnnouncedGrammar.SOURCE);
    static final List<Rule> RULES = List.of(TONES);

    private final Context context;
    /** By station: when its busy tone began, if it is on. */
    private final Map<Long, Long> busySince = new LruMap<>();
    /** Data whose tone may still be recorded, at the same instant. */
    private final List<ObservedFrame> unjudged = new ArrayList<>();

    private boolean hasTones;
    private long feedbackNanos;

    ToneGrammar(Context context) {
        this.context = context;
    }

    @Override
    public void onTone(Band tone, long nanos) {
        judgeBefore(nanos);
        hasTones = true;
        if (tone.tone() == Tone.BUSY && tone.toneOn()) {
            busySince.put(tone.toneSender(), nanos);
        } else if (tone.tone() == Tone.BUSY) {
            busySince.remove(tone.toneSender());
        } else if (tone.tone() == Tone.FEEDBACK && tone.toneOn()) {
            feedbackNanos = nanos;
        }
    }

    @Override
    public boolean check(ObservedFrame frame) {
        judgeBefore(frame.captured.nanos());
        ObservedFrame rts = frame.previous;
        if (!frame.isReservingGroupData() || rts == null || !rts.isGroupRts()) {
            return false;
        }
        if (context.told.protocol == null || !frame.isTimed() || !rts.isTimed()) {
            context.verdicts.skip(
                    TONES,
                    Objects.requireNonNullElse(frame.untimed, "the protocol may have no tones; give --protocol"));
        } else if (context.told.allHear
                && feedbackNanos > rts.end
                && feedbackNanos <= rts.end + frame.phy().sifs() + context.roundTrip + frame.error) {
            context.verdicts.judge(
                    TONES, frame, false, () -> "expected no data after the feedback on " + rts.name() + "; found it");
        } else {
            unjudged.add(frame);
        }
        return false;
    }

    @Override
    public void finish() {
        judgeBefore(Long.MAX_VALUE);
    }

    private void judgeBefore(long nanos) {
        while (!unjudged.isEmpty()
                && (unjudged.get(0).start + unjudged.get(0).error < nanos || unjudged.size() > 1024)) {
            ObservedFrame data = unjudged.remove(0);
            context.verdicts.judge(
                    TONES,
                    data,
                    busySince.containsKey(data.sender),
                    () -> "expected its sender's busy tone; found none",
                    hasTones && context.isComplete(),
                    hasTones ? Context.MAYBE_MISSED : "the capture has no tones; record it as pcapng");
        }
    }
}

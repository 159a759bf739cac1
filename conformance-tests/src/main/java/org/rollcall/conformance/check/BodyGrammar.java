package org.rollcall.conformance.check;

import java.util.List;

/** Reads the bodies of the frames of {@code rollcall}, for the grammars that come after it. */
final class BodyGrammar implements Grammar {
    private static final Rule FORMAT = new Rule(
            "rollcall-format",
            "A frame of rollcall is whole, its fields are in range, and it suits its radio",
            "the manual");
    static final List<Rule> RULES = List.of(FORMAT);

    private final Verdicts verdicts;

    BodyGrammar(Context context) {
        verdicts = context.verdicts;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        if (frame.captured.missingBytes() > 0 || frame.isProtected()) {
            return false;
        }
        try {
            frame.body = BodyReader.read(frame);
        } catch (BodyReader.MalformedException e) {
            verdicts.judge(FORMAT, frame, false, () -> String.valueOf(e.getMessage()));
        }
        if (frame.body != null) {
            verdicts.judge(
                    FORMAT,
                    frame,
                    frame.isFromPacketRadio || !PacketStations.isOnlyForPacketRadios(frame),
                    () -> "expected a frame of a timed radio; found one that only a packet radio sends");
        }
        return false;
    }
}

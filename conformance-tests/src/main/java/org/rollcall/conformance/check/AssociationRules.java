package org.rollcall.conformance.check;

import java.util.Map;

/** Follows each station that the capture sees joining an access point. */
final class AssociationRules {
    private static final int REQUEST = 0x00;
    private static final int RESPONSE = 0x01;
    private static final int REASSOCIATION_REQUEST = 0x02;
    private static final int REASSOCIATION_RESPONSE = 0x03;
    private static final int AUTHENTICATION = 0x0B;
    private static final int FIXED_BYTES = 6;
    private static final int MOST_ID = 2007;

    /** The furthest that a station has been allowed to come. What ends an association may not have arrived, so none goes back. */
    private enum Stage {
        ASKED,
        AUTHENTICATED,
        ASSOCIATED
    }

    private record Pair(long station, long accessPoint) {}

    private final Context context;
    private final Map<Pair, Stage> stages = new LruMap<>();

    AssociationRules(Context context) {
        this.context = context;
    }

    void check(ObservedFrame frame) {
        if (!frame.isNumbered() || frame.isToGroup()) {
            return;
        }
        int kind = frame.kind();
        Pair upward = new Pair(frame.transmitter(), frame.receiver());
        Pair downward = new Pair(frame.receiver(), frame.transmitter());
        if (frame.isToDs() || frame.isFromDs()) {
            require(frame, frame.isToDs() ? upward : downward, Stage.ASSOCIATED, "an association before this data");
        } else if (kind == REQUEST || kind == REASSOCIATION_REQUEST) {
            require(frame, upward, Stage.AUTHENTICATED, "an authentication before this request");
        } else if (!frame.isProtected() && frame.bytes.length >= frame.headerBytes() + FIXED_BYTES) {
            if (kind == AUTHENTICATION) {
                onAuthentication(frame, upward, downward);
            } else if (kind == RESPONSE || kind == REASSOCIATION_RESPONSE) {
                onResponse(frame, downward);
            }
        }
    }

    /** Only open-system authentication is followed. */
    private void onAuthentication(ObservedFrame frame, Pair upward, Pair downward) {
        int body = frame.headerBytes();
        if (frame.word(body) != 0) {
            stages.remove(upward);
        } else if (frame.word(body + 2) == 1) {
            stages.putIfAbsent(upward, Stage.ASKED);
        } else if (frame.word(body + 4) == 0) {
            stages.replace(downward, Stage.ASKED, Stage.AUTHENTICATED);
        }
    }

    private void onResponse(ObservedFrame frame, Pair pair) {
        if (frame.word(frame.headerBytes() + 2) != 0) {
            return;
        }
        int id = frame.word(frame.headerBytes() + 4) & 0x3FFF;
        context.verdicts.judge(
                Rules.ASSOCIATION,
                frame,
                id >= 1 && id <= MOST_ID,
                () -> "expected an association ID from 1 to " + MOST_ID + "; found " + id,
                frame.timing != null,
                "802.11ah gives the ID in an element, and the PHY is unknown; give --phy");
        stages.put(pair, Stage.ASSOCIATED);
    }

    /** A station whose authentication is not in the capture may have joined before that began. */
    private void require(ObservedFrame frame, Pair pair, Stage least, String expected) {
        Stage stage = stages.get(pair);
        if (stage == null) {
            context.verdicts.skip(Rules.ASSOCIATION, "the station's authentication is not in the capture");
            return;
        }
        context.verdicts.judge(
                Rules.ASSOCIATION,
                frame,
                stage.compareTo(least) >= 0,
                () -> "expected " + expected + "; found none that succeeded",
                context.isComplete(),
                Context.MAYBE_MISSED);
    }
}

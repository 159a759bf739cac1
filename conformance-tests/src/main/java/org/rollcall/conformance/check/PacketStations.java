package org.rollcall.conformance.check;

import java.util.Map;
import org.rollcall.host.capture.ExactTimes;

/** Which stations have packet radios: as the checker is told, as the capture's mark says, or as their frames show. */
final class PacketStations {
    private final Assumptions.Radios told;
    private final Map<Long, Boolean> shown = new LruMap<>();

    private boolean hasAny;

    PacketStations(Assumptions.Radios told) {
        this.told = told;
    }

    /** Whether one of them sent this frame. A reply is the card's own, and keeps the rules. */
    boolean sent(ObservedFrame frame) {
        if (told == Assumptions.Radios.TIMED || !frame.isNumbered()) {
            return false;
        }
        if (isOnlyForPacketRadios(frame)) {
            shown.put(frame.transmitter(), true);
        }
        ExactTimes mark = frame.captured.exact();
        boolean isPacket = told == Assumptions.Radios.PACKET
                || (mark != null && mark.packetRadios())
                || shown.get(frame.transmitter()) != null;
        hasAny |= isPacket;
        return isPacket;
    }

    boolean hasAny() {
        return hasAny;
    }

    static boolean isOnlyForPacketRadios(ObservedFrame frame) {
        int code = frame.actionCode();
        return frame.isPiece()
                || frame.isSealed()
                || (code == ObservedFrame.LATE_CALL && !frame.isToGroup())
                || (code == ObservedFrame.REPORT && (frame.isConcealed() || !frame.isToGroup()))
                || BodyReader.lacksHorizon(frame);
    }
}

package org.rollcall.host.program;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import org.rollcall.host.capture.fields.PieceJoiner;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;

/** Promiscuous reception: gives a program the unicast messages between other stations, once each. It answers none. */
public final class Overhearing {
    /** The last frame of one sender, which has one unicast message under way at a time. */
    private record Last(long receiver, int sequenceControl, ByteArrayOutputStream message) {}

    private final StationConfig config;
    private final Program program;
    private final Frame frame = new Frame(0);
    private final Map<Long, Last> bySender = new HashMap<>();
    private final PieceJoiner pieces = new PieceJoiner();

    public Overhearing(StationConfig config, Program program) {
        this.config = config;
        this.program = program;
    }

    public void onFrame(byte[] bytes) {
        if (!frame.wrap(bytes, bytes.length).freeze()) {
            return;
        }
        if (PieceJoiner.isPiece(frame)) {
            byte[] message = isAnotherStation(frame.address3()) ? pieces.add(bytes) : null;
            if (message != null) {
                program.onOverheard(frame.transmitter(), frame.address3(), message);
            }
        } else if (frame.carriesMessage() && frame.address3() == config.bssid && isAnotherStation(frame.receiver())) {
            onUnicast(bytes);
        }
    }

    private boolean isAnotherStation(long address) {
        return address != config.address && !Address.isGroup(address);
    }

    private void onUnicast(byte[] bytes) {
        Last last = bySender.get(frame.transmitter());
        boolean sameReceiver = last != null && last.receiver() == frame.receiver();
        int ahead = last != null && sameReceiver ? frame.sequenceControl() - last.sequenceControl() : -1;
        boolean isFirst = frame.fragmentNumber() == 0;
        if (isFirst ? ahead == 0 && frame.hasFlag(Frame.RETRY) : ahead != 1) {
            return;
        }
        ByteArrayOutputStream message = isFirst || last == null ? new ByteArrayOutputStream() : last.message();
        message.write(bytes, frame.bodyOffset(), frame.bodyLength());
        bySender.put(frame.transmitter(), new Last(frame.receiver(), frame.sequenceControl(), message));
        if (!frame.hasFlag(Frame.MORE_FRAGMENTS)) {
            program.onOverheard(frame.transmitter(), frame.receiver(), message.toByteArray());
        }
    }
}

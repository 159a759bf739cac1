package org.rollcall.mac.family.batch;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;

public final class BatchMember implements Member {
    private final Mac mac;

    // The last data frame that a RAK may ask about.
    private long dataSender = Address.NONE;
    private long announcedEndNanos;
    private long toleranceNanos;
    private int tag;

    public BatchMember(Mac mac) {
        this.mac = mac;
    }

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        long receiver = frame.receiver();
        int kind = frame.kind();
        if (kind == FrameKind.DATA && Address.isGroup(receiver)) {
            onData(frame, reception.endNanos() + frame.reservedNanos());
        } else if (kind == FrameKind.RTS && receiver == mac.address()) {
            answer(FrameKind.CTS, frame.transmitter(), frame, reception);
        } else if (kind == CodePoints.RAK && receiver == mac.address()) {
            onRak(frame, reception);
        } else {
            return false;
        }
        return true;
    }

    @Override
    public void onSequenceReset(long sender) {
        if (sender == dataSender) {
            dataSender = Address.NONE;
        }
    }

    private void onData(Frame data, long endNanos) {
        if (mac.accept(data) && data.reservedNanos() > 0) {
            dataSender = data.transmitter();
            tag = Frames.rakTag(dataSender);
            announcedEndNanos = endNanos;
            toleranceNanos = Batch.endToleranceNanos(data.reservedNanos());
        }
    }

    /**
     * A RAK names neither sender nor message, so the end that it points to ties it to the data. Two senders that began in
     * one slot point to the same end, and their tags tell them apart.
     */
    private void onRak(Frame rak, Reception reception) {
        long offNanos = reception.endNanos() + rak.reservedNanos() - announcedEndNanos;
        if (dataSender != Address.NONE && rak.flags() == tag && Math.abs(offNanos) <= toleranceNanos) {
            answer(FrameKind.ACK, dataSender, rak, reception);
            dataSender = Address.NONE;
        }
    }

    /** Yields to other exchanges, but not to the sender's own frames for the members before this one. */
    private void answer(int kind, long sender, Frame request, Reception reception) {
        if (mac.isNavClearFor(sender) && !Address.isGroup(sender)) {
            mac.answer(kind, sender, request, reception.endNanos());
        }
    }
}

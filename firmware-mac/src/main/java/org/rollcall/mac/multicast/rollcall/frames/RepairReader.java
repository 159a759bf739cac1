package org.rollcall.mac.multicast.rollcall.frames;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.rollcall.receive.Inflow;
import org.rollcall.mac.multicast.rollcall.receive.RepairReceiver;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.protocol.Mac;

/** Takes the repairs that a member hears to its {@link RepairReceiver}. */
public final class RepairReader {
    private final Mac mac;
    private final Streams streams;
    private final RepairReceiver receiver;
    private final Repair repair = new Repair();

    public RepairReader(Mac mac, Streams streams, RepairReceiver receiver) {
        this.mac = mac;
        this.streams = streams;
        this.receiver = receiver;
    }

    /** Whether a stream to this destination is for this station. */
    public static boolean isFor(Mac mac, long destination) {
        return destination == mac.address() || mac.isMemberOf(destination);
    }

    /** Returns whether the frame is a repair, whoever it is for. */
    public boolean onFrame(Frame frame) {
        if (!RepairFrame.read(frame, repair)) {
            return false;
        }
        if (isFor(mac, frame.address3())
                && streams.hasRoomFor(frame.transmitter(), frame.address3(), Label.life(frame))) {
            int first = Label.position(frame);
            Inflow inflow = streams.turnTo(
                    frame.transmitter(),
                    frame.address3(),
                    Label.life(frame),
                    first + repair.span,
                    RepairFrame.horizon(frame));
            mac.count(Counter.RECEIVED_FRAGMENT);
            if (!receiver.onRepair(inflow, first + streams.shift(), repair)) {
                mac.count(Counter.FRAME_DUPLICATE);
            }
        }
        return true;
    }
}

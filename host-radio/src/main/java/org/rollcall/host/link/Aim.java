package org.rollcall.host.link;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.layer.RadioLayer;

/** Tells the carrier whom each frame is for. A frame for one station may have a group's address, and the seal hides the rest. */
final class Aim extends RadioLayer {
    private final Carrier carrier;
    private final Frame frame = new Frame(0);

    Aim(RadioLayer below, Carrier carrier) {
        super(below, below);
        this.carrier = carrier;
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        carrier.aimAt(Frames.destination(frame.wrap(header, headerLength)));
        below.send(header, headerLength, body, bodyOffset, bodyLength, rate);
        carrier.aimAt(Address.NONE);
    }
}

package org.rollcall.port;

import org.rollcall.hal.Rate;
import org.rollcall.mac.layer.RadioLayer;

/** Stands on the seal, and shows the driver each header before the seal hides whom the frame is for. */
final class AimingLayer extends RadioLayer {
    private final PacketDriver driver;

    AimingLayer(RadioLayer seal, PacketDriver driver) {
        super(seal, seal);
        this.driver = driver;
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        driver.aimNextAs(header, headerLength);
        below.send(header, headerLength, body, bodyOffset, bodyLength, rate);
    }
}

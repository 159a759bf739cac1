package org.rollcall.port;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.teavm.interop.Address;
import org.teavm.interop.Import;
import org.teavm.interop.Unmanaged;

/** The HAL with aggregates. */
@Unmanaged
final class ModernDriver extends Driver {
    ModernDriver(Phy phy) {
        super(phy);
    }

    @Override
    public void addSubframe(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
        radioAddSubframe(
                Address.ofData(header), headerLength, Address.ofData(body).add(bodyOffset), bodyLength);
    }

    @Override
    public void transmitAggregate(Rate rate, long startNanos) {
        radioTransmitAggregate(rate.code(), startNanos);
    }

    @Import(name = "rc_port_add_subframe")
    private static native void radioAddSubframe(Address header, int headerLength, Address body, int bodyLength);

    @Import(name = "rc_port_transmit_aggregate")
    private static native void radioTransmitAggregate(int rate, long startNanos);
}

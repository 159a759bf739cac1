package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.node.Fleet;
import org.rollcall.sim.node.HostListener;
import org.rollcall.sim.wire.ByteStream;
import org.rollcall.sim.wire.Records;
import org.rollcall.sim.wire.RemoteStation;
import org.rollcall.sim.wire.StationEnd;

/** Stations behind the wire protocol, in this process. Each answers only when the medium insists. */
final class WireFleet implements Fleet {
    private record End(ByteBuf outgoing, ByteBuf incoming) implements ByteStream {
        @Override
        public void flush() {}
    }

    @Override
    public Connection connect(String name, SimRadio radio, HostListener listener) {
        ByteBuf down = Unpooled.buffer();
        ByteBuf up = Unpooled.buffer();
        StationEnd station = new StationEnd(name, new End(up, down), Setup.CATALOG);
        assertThat(Records.readHello(up)).isEqualTo(name);
        Runnable serve = () -> {
            up.discardReadBytes();
            station.serve();
            down.discardReadBytes();
        };
        return new RemoteStation(name, new End(down, up), serve, radio, listener).connection();
    }
}

package org.rollcall.mac.multicast.rollcall.receive;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.erasure.Encoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.erasure.Symbol;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.rollcall.repair.Pieces;
import org.rollcall.mac.multicast.rollcall.repair.Repair;
import org.rollcall.mac.protocol.Delivery;
import org.rollcall.mac.protocol.Environment;
import org.rollcall.mac.protocol.Timer;

/** A member's receiving parts with no station round them. It is their clock, and the program above. */
public final class ReceiverBench implements Environment, Delivery {
    public final Inflows inflows;
    public final RepairReceiver receiver;

    /** The text of each message that was handed up. */
    public final List<String> delivered = new ArrayList<>();

    public final List<Counter> counted = new ArrayList<>();
    public long nowNanos;

    private final ErasureCode code = new ErasureCode();

    /** Its buffers hold 16 bytes, and it joins pieces of up to 8 in all. */
    public ReceiverBench(int streams, int buffers, boolean inOrder) {
        Decoder decoder = code.newDecoder(buffers, 16);
        inflows = new Inflows(this, decoder, streams, false);
        receiver = new RepairReceiver(decoder, this, inOrder, 8);
    }

    /** A piece's text begins with "-" if it continues a message, and ends with one if it is continued. "!" marks it plain. */
    public boolean hear(Inflow inflow, int position, String text) {
        inflow.extendTo(position + 1);
        return receiver.onPiece(inflow, position, field(text), bytes(text), 0);
    }

    /** A repair for a window with these pieces, of which the null ones have ended. */
    public Repair repair(int row, String... window) {
        Repair repair = new Repair();
        Encoder encoder = code.newEncoder(window.length);
        for (int place = 0; place < window.length; place++) {
            if (window[place] != null) {
                byte[] bytes = bytes(window[place]);
                repair.live.add(place);
                encoder.add(row, place, bytes, 0, bytes.length, field(window[place]));
            }
        }
        Symbol symbol = new Symbol(32);
        encoder.writeTo(symbol);
        repair.span = window.length;
        repair.row = row;
        repair.codedLength = symbol.codedLength();
        repair.bytes = symbol.bytes();
        repair.length = symbol.length();
        return repair;
    }

    @Override
    public void deliver(long source, long destination, byte[] bytes, int offset, int length) {
        delivered.add(new String(bytes, offset, length, StandardCharsets.ISO_8859_1));
    }

    @Override
    public long nowNanos() {
        return nowNanos;
    }

    @Override
    public void count(Counter counter) {
        counted.add(counter);
    }

    @Override
    public Timer newTimer(Timer.Listener listener) {
        throw new AssertionError("a receiver has no timer");
    }

    @Override
    public int random(int bound) {
        throw new AssertionError("a receiver draws nothing");
    }

    @Override
    public boolean accept(Frame data) {
        throw new AssertionError("a receiver knows no frames");
    }

    @Override
    public boolean wants(Frame data) {
        return accept(data);
    }

    @Override
    public boolean hasMessage(long sender, long group, int sequenceNumber) {
        throw new AssertionError("a receiver does not use the core's duplicate filter");
    }

    private static byte[] bytes(String text) {
        return text.replace("-", "").replace("!", "").getBytes(StandardCharsets.ISO_8859_1);
    }

    private static int field(String text) {
        return bytes(text).length
                | (text.startsWith("-") ? Pieces.CONTINUES : 0)
                | (text.endsWith("-") ? Pieces.CONTINUED : 0)
                | (text.contains("!") ? Pieces.PLAIN : 0);
    }
}

package org.rollcall.port;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.seal.Envelope;
import org.rollcall.mac.seal.SealFormat;
import org.teavm.interop.Address;
import org.teavm.interop.Import;

/** A packet radio on the functions that a porter supplies. The MAC and the program above it share the port's one alarm. */
final class PacketDriver implements PacketRadio, Clock, Entropy {
    private static final long NOBODY = org.rollcall.mac.frame.Address.NONE;

    private final Phy phy;
    private final int speedKbps;
    private final boolean hasEnvelope;
    private final boolean sealed;
    private final byte[] outgoing;
    private final byte[] incoming;
    private final byte[] envelope = new byte[Envelope.MOST_BYTES];
    private final Frame frame = new Frame(0);
    private @Nullable PacketListener listener;
    private final Frame aimed = new Frame(0);
    private long address;
    private long nextDestination = NOBODY;
    private long believedSender = NOBODY;
    private long macAlarmNanos = NEVER;
    private long programAlarmNanos = NEVER;

    PacketDriver(Phy phy, int packetBytes, int speedKbps, boolean hasEnvelope, boolean sealed) {
        this.phy = phy;
        this.speedKbps = speedKbps;
        this.hasEnvelope = hasEnvelope;
        this.sealed = sealed;
        outgoing = new byte[packetBytes];
        incoming = new byte[packetBytes + (hasEnvelope ? Envelope.savedBytes(sealed) : 0)];
    }

    @Override
    public Phy phy() {
        return phy;
    }

    @Override
    public int largestFrameBytes() {
        return incoming.length;
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return speedKbps == 0
                ? PacketRadio.super.sendingNanos(frameBytes, rate)
                : (int) Math.min(Integer.MAX_VALUE, 8_000_000L * frameBytes / speedKbps);
    }

    @Override
    public void start(long address, PacketListener listener) {
        Library.allocated();
        this.address = address;
        this.listener = listener;
    }

    @Override
    public void stop() {
        listener = null;
        programAlarmNanos = NEVER;
        setAlarm(NEVER);
    }

    @Override
    public boolean canSend() {
        return portCanSend();
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        int packed = hasEnvelope ? Frame.HEADER_BYTES : 0;
        int length = hasEnvelope ? Envelope.pack(header, outgoing) : 0;
        System.arraycopy(header, packed, outgoing, length, headerLength - packed);
        length += headerLength - packed;
        System.arraycopy(body, bodyOffset, outgoing, length, bodyLength);
        if (nextDestination == NOBODY) {
            aimNextAs(header, headerLength);
        }
        portSend(nextDestination, Address.ofData(outgoing), length + bodyLength, rate.code());
        nextDestination = NOBODY;
    }

    @Override
    public long nowNanos() {
        return Library.nowNanos;
    }

    @Override
    public void setAlarm(long atNanos) {
        macAlarmNanos = atNanos;
        portSetAlarm(Math.min(macAlarmNanos, programAlarmNanos));
    }

    @Override
    public int randomBits() {
        return portRandom();
    }

    void setProgramAlarm(long atNanos) {
        programAlarmNanos = atNanos;
        setAlarm(macAlarmNanos);
    }

    /** A frame for one station may have a group's address as its receiver. */
    void aimNextAs(byte[] header, int length) {
        nextDestination = Frames.destination(aimed.wrap(header, length));
    }

    void onAuthentic(long transmitter) {
        believedSender = transmitter;
    }

    /** Returns who sent it, if the frame is taken and any seal vouches for it. */
    long onPacket(Address packet, int length, int rssiCentiDbm) {
        believedSender = NOBODY;
        int frameLength = unpack(packet, length);
        if (listener != null && frameLength > 0 && isWanted(frameLength)) {
            believedSender = sealed ? NOBODY : frame.transmitter();
            listener.onReceived(incoming, frameLength, rssiCentiDbm);
        }
        return believedSender;
    }

    void onWake() {
        macAlarmNanos = macAlarmNanos <= nowNanos() ? NEVER : macAlarmNanos;
        if (listener != null) {
            listener.onWake();
        }
    }

    /** Returns the frame's length, or 0 if the packet holds no frame that fits. */
    private int unpack(Address packet, int length) {
        int read = 0;
        int written = 0;
        if (hasEnvelope) {
            Library.copy(Address.ofData(envelope), packet, Math.min(length, envelope.length));
            read = Envelope.unpack(envelope, length, incoming);
            written = Frame.HEADER_BYTES;
        }
        if ((hasEnvelope && read == 0) || length - read > incoming.length - written) {
            return 0;
        }
        Library.copy(Address.ofData(incoming).add(written), packet.add(read), length - read);
        return written + length - read;
    }

    /** A port need filter nothing: not its own frames, nor those for others, nor those of stations that are set up otherwise. */
    private boolean isWanted(int length) {
        return frame.wrap(incoming, length).isReadable()
                && frame.hasSequenceControl()
                && frame.transmitter() != address
                && (frame.receiver() == address || org.rollcall.mac.frame.Address.isGroup(frame.receiver()))
                && SealFormat.isSealed(incoming, length) == sealed;
    }

    @Import(name = "rc_port_can_send")
    private static native boolean portCanSend();

    @Import(name = "rc_port_send")
    private static native void portSend(long to, Address packet, int length, int rateKbps);

    @Import(name = "rc_port_set_alarm")
    private static native void portSetAlarm(long atNanos);

    @Import(name = "rc_port_random")
    private static native int portRandom();
}

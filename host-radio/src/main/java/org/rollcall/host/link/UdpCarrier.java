package org.rollcall.host.link;

import io.netty.buffer.ByteBuf;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.seal.Envelope;

/** Carries each frame in one UDP datagram, which fits the interface's MTU and so is never fragmented. */
final class UdpCarrier implements Carrier {
    private static final int ETHERNET_HEADER_BYTES = 14;

    /** The network's speed is not known here, so this is the best that it may be. The pace finds out the truth. */
    private static final int BEST_KBPS = 10_000_000;

    private final LinkName name;
    private final Warnings warnings;
    private final UdpPath path;
    private final int overheadBytes;
    private final int largestFrameBytes;
    private final Routes routes;
    private final UdpSockets sockets;
    private final byte[] frame = new byte[2 * LinkSettings.MOST_FRAME_BYTES];

    private @Nullable PacketListener listener;
    private long address = Address.NONE;
    private long aim = Address.NONE;
    private InetSocketAddress sender;

    /** What the code above threw. Netty would only log it. */
    private @Nullable Throwable thrown;

    UdpCarrier(LinkSettings settings, Warnings warnings) {
        name = settings.name();
        this.warnings = warnings;
        path = UdpPath.await(settings, warnings);
        overheadBytes = path.headerBytes() - Envelope.savedBytes(settings.key() != null);
        largestFrameBytes =
                Interfaces.largestFrame(settings, path.mtu(), path.mtu() - overheadBytes, USUAL_MTU - overheadBytes);
        routes = new Routes(path.group());
        sender = path.group();
        try {
            sockets = new UdpSockets(path, settings.hops(), this::onDatagram, this::onFault);
        } catch (IOException e) {
            throw new RunFailure(
                    name + ": cannot listen on " + UdpPath.format(path.group()) + " (" + e.getMessage()
                            + "); give every station another address or port with --multicast",
                    e);
        }
    }

    @Override
    public Phy phy() {
        return AirRate.PHY;
    }

    @Override
    public int largestFrameBytes() {
        return largestFrameBytes;
    }

    @Override
    public int linkBytes(int frameBytes) {
        return ETHERNET_HEADER_BYTES + overheadBytes + frameBytes;
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return (int) (8_000_000L * linkBytes(frameBytes) / BEST_KBPS);
    }

    @Override
    public void start(long address, PacketListener listener) {
        this.address = address;
        this.listener = listener;
    }

    @Override
    public void stop() {
        listener = null;
    }

    @Override
    public boolean canSend() {
        return sockets.hasRoom();
    }

    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        long receiver = aim == Address.NONE ? Datagrams.receiverOf(header) : aim;
        sockets.send(
                Datagrams.writeHeader(sockets.newDatagram(headerLength + bodyLength), header, headerLength)
                        .writeBytes(body, bodyOffset, bodyLength),
                Address.isGroup(receiver) ? path.group() : routes.to(receiver, System.nanoTime()));
    }

    @Override
    public void poll(int timeoutMillis) {
        sockets.poll(timeoutMillis);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    @Override
    public void wake() {
        sockets.wake();
    }

    @Override
    public void aimAt(long destination) {
        aim = destination;
    }

    @Override
    public void confirmSender(long transmitter) {
        routes.learn(transmitter, sender, System.nanoTime());
    }

    @Override
    public String whence() {
        return " at " + NetUtil.toAddressString(sender.getAddress());
    }

    @Override
    public String describe() {
        return UdpPath.format(path.group());
    }

    @Override
    public void close() {
        listener = null;
        sockets.close();
    }

    private void onDatagram(ByteBuf datagram, InetSocketAddress from) {
        if (listener == null || thrown != null || from.equals(sockets.ownAddress())) {
            return;
        }
        int length = Datagrams.read(datagram, frame);
        long receiver = Datagrams.receiverOf(frame);
        if (length > 0 && (receiver == address || Address.isGroup(receiver))) {
            sender = from;
            listener.onReceived(frame, length, PacketListener.NO_RSSI);
        }
    }

    /** A datagram that the system refuses is a lost frame, and the interface may come back. */
    private void onFault(Throwable cause) {
        if (cause instanceof IOException) {
            String reason = String.valueOf(cause.getMessage());
            warnings.once(
                    reason,
                    () -> name + ": cannot send (" + reason + "); check that " + name.device()
                            + " is up, still has the address " + NetUtil.toAddressString(path.source())
                            + ", and that the firewall lets UDP out");
        } else {
            thrown = cause;
        }
    }
}

package org.rollcall.tools.bridge;

import com.sun.jna.LastErrorException;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;

/** An open TAP device. It is held by its descriptor, since the host may rename it or move it to another namespace. */
final class TapDevice {
    private static final NativeLong TUNSETIFF = new NativeLong(0x4004_54CAL);
    private static final NativeLong TUNGETIFF = new NativeLong(0x8004_54D2L, true);
    private static final NativeLong TUNSETCARRIER = new NativeLong(0x4004_54E2L);
    private static final NativeLong TUNGETDEVNETNS = new NativeLong(0x54E3);
    private static final NativeLong SIOCSIFHWADDR = new NativeLong(0x8924);
    private static final int TAP_WITH_NO_PREFIX = 0x1002;
    private static final int ETHERNET = 1;
    private static final int REQUEST_BYTES = 40;

    /** Above the largest MTU of a TAP device, with the header and VLAN tags. */
    private static final int READ_BYTES = 66_000;

    private final Linux.C c;
    private final int descriptor;
    private final ByteBuffer incoming = ByteBuffer.allocateDirect(READ_BYTES);

    private TapDevice(Linux.C c, int descriptor) {
        this.c = c;
        this.descriptor = descriptor;
    }

    /** The calling thread enters the namespace, if one is named. The descriptor closes with the process. */
    static TapDevice open(Linux.C c, String name, @Nullable String namespace) throws IOException {
        String step = "--netns " + namespace + ": cannot enter it: %s; make it with `ip netns add`, and run as root";
        try {
            if (namespace != null) {
                Linux.enter(c, c.open("/run/netns/" + namespace, 0));
            }
            step = "--tap " + name + ": cannot open it: %s; run as root, or make it first with `ip tuntap add " + name
                    + " mode tap user $USER`";
            int descriptor = c.open("/dev/net/tun", Linux.READ_WRITE);
            c.ioctl(descriptor, TUNSETIFF, request(name, TAP_WITH_NO_PREFIX));
            return new TapDevice(c, descriptor);
        } catch (LastErrorException e) {
            throw new IOException(step.formatted(c.strerror(e.getErrorCode())), e);
        }
    }

    /** Offers the device an address. Frames from any other are carried too. */
    void suggestAddress(long address) {
        byte[] request = request("", ETHERNET);
        Address.write(request, Linux.NAME_BYTES + Short.BYTES, address);
        try {
            c.ioctl(descriptor, SIOCSIFHWADDR, request);
        } catch (LastErrorException e) {
            // It keeps its own.
        }
    }

    /** Returns false if the kernel cannot, as none before Linux 5.0 can. */
    boolean setCarrier(boolean isOn) {
        byte[] value = ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.nativeOrder())
                .putInt(isOn ? 1 : 0)
                .array();
        try {
            c.ioctl(descriptor, TUNSETCARRIER, value);
            return true;
        } catch (LastErrorException e) {
            return false;
        }
    }

    /** Waits for the host's next frame. Null once the device has been removed. For one thread. */
    byte @Nullable [] read() {
        int length = Linux.Frames.read(descriptor, incoming, Linux.Frames.size(READ_BYTES));
        if (length < 0) {
            return null;
        }
        byte[] frame = new byte[length];
        incoming.get(0, frame);
        return frame;
    }

    /** Returns whether the kernel took the frame. */
    boolean write(byte[] frame) {
        return Linux.Frames.write(descriptor, frame, Linux.Frames.size(frame.length)) >= 0;
    }

    /** Moves the calling thread to the device's present namespace, if it may, and asks there. */
    DeviceState state() throws IOException {
        byte[] request = new byte[REQUEST_BYTES];
        try {
            Linux.enter(c, c.ioctl(descriptor, TUNGETDEVNETNS, request));
        } catch (LastErrorException e) {
            // That needs root. Without it, the device is looked for where it was opened.
        }
        try {
            c.ioctl(descriptor, TUNGETIFF, request);
            return DeviceState.of(c, Arrays.copyOf(request, Linux.NAME_BYTES));
        } catch (LastErrorException e) {
            throw new IOException(c.strerror(e.getErrorCode()), e);
        }
    }

    /** An {@code ifreq} of a name and a word. */
    private static byte[] request(String name, int word) {
        byte[] request = Arrays.copyOf(name.getBytes(StandardCharsets.US_ASCII), REQUEST_BYTES);
        ByteBuffer.wrap(request).order(ByteOrder.nativeOrder()).putShort(Linux.NAME_BYTES, (short) word);
        return request;
    }
}

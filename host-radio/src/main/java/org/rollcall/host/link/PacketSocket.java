package org.rollcall.host.link;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;

/** Linux's packet socket on an interface in monitor mode. The numbers are those of x86, ARM and RISC-V. */
final class PacketSocket implements Injector {
    /** JNA calls it by reflection. */
    public interface C extends Library {
        int socket(int domain, int type, int protocol);

        int bind(int descriptor, ByteBuffer address, int length);

        int setsockopt(int descriptor, int level, int option, int[] value, int length);

        int ioctl(int descriptor, NativeLong request, ByteBuffer argument);

        int eventfd(int count, int flags);

        int poll(ByteBuffer descriptors, NativeLong count, int timeoutMillis);

        NativeLong read(int descriptor, byte[] into, NativeLong length);

        NativeLong write(int descriptor, byte[] bytes, NativeLong length);

        int close(int descriptor);

        String strerror(int code);
    }

    private static final int AF_UNIX = 1;
    private static final int AF_PACKET = 17;
    private static final int SOCK_DGRAM = 2;
    private static final int SOCK_RAW = 3;
    private static final int NONBLOCK_AND_CLOEXEC = 0x800 | 0x80000;
    private static final short ETH_P_ALL = 3;
    private static final int SOL_SOCKET = 1;
    private static final int SO_RCVBUF = 8;
    private static final int SO_RCVBUFFORCE = 33;
    private static final short POLLIN = 1;
    private static final short POLLOUT = 4;

    private static final int SIOCGIFFLAGS = 0x8913;
    private static final int SIOCGIFMTU = 0x8921;
    private static final int SIOCGIFHWADDR = 0x8927;
    private static final int SIOCGIFINDEX = 0x8933;
    private static final int IFREQ_BYTES = 40;
    private static final int IFREQ_VALUE = 16;
    private static final int IFF_UP = 1;
    private static final int ARPHRD_IEEE80211_RADIOTAP = 803;

    private static final int EPERM = 1;
    private static final int EINTR = 4;
    private static final int ENXIO = 6;
    private static final int EAGAIN = 11;
    private static final int ENODEV = 19;
    private static final int ENETDOWN = 100;
    private static final int ENOBUFS = 105;

    private static final int SOCKADDR_LL_BYTES = 20;
    private static final int POLLFD_BYTES = 8;
    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;
    private static final int LONGEST_RECORD_BYTES = 4096;

    private final C c;
    private final LinkName name;
    private final int mtu;
    private final int socket;
    private final int bell;
    private final byte[] incoming = new byte[LONGEST_RECORD_BYTES];
    private final ByteBuffer polled = nativeBuffer(2 * POLLFD_BYTES);

    /** Guarded by this, so that no other thread rings a descriptor whose number has been given out again. */
    private boolean closed;

    PacketSocket(LinkName name) {
        if (!Interfaces.LINUX) {
            throw Interfaces.failure(name, "injection needs Linux; use udp:" + name.device() + " on this system");
        }
        Interfaces.requireExisting(name);
        this.name = name;
        c = Native.load("c", C.class);
        // Any socket can ask about an interface, and this kind needs no privilege.
        int asker = check(c.socket(AF_UNIX, SOCK_DGRAM, 0));
        int index;
        try {
            requireMonitor(asker);
            mtu = ask(asker, SIOCGIFMTU).getInt(IFREQ_VALUE);
            index = ask(asker, SIOCGIFINDEX).getInt(IFREQ_VALUE);
        } finally {
            c.close(asker);
        }
        // With no protocol it hears nothing until it is bound, and so nothing from other interfaces.
        socket = check(c.socket(AF_PACKET, SOCK_RAW | NONBLOCK_AND_CLOEXEC, 0));
        int[] size = {RECEIVE_BUFFER_BYTES};
        if (c.setsockopt(socket, SOL_SOCKET, SO_RCVBUFFORCE, size, Integer.BYTES) < 0) {
            c.setsockopt(socket, SOL_SOCKET, SO_RCVBUF, size, Integer.BYTES);
        }
        ByteBuffer address =
                nativeBuffer(SOCKADDR_LL_BYTES).putShort(0, (short) AF_PACKET).putInt(4, index);
        address.order(ByteOrder.BIG_ENDIAN).putShort(2, ETH_P_ALL);
        try {
            check(c.bind(socket, address, SOCKADDR_LL_BYTES));
            bell = check(c.eventfd(0, NONBLOCK_AND_CLOEXEC));
        } catch (RunFailure e) {
            c.close(socket);
            throw e;
        }
    }

    @Override
    public int mtu() {
        return mtu;
    }

    @Override
    public String driver() {
        try {
            return String.valueOf(
                    Files.readSymbolicLink(Interfaces.sysfs(name.device()).resolve("device/driver"))
                            .getFileName());
        } catch (IOException e) {
            return "unknown";
        }
    }

    @Override
    public Result inject(byte[] record, int length) {
        if (c.write(socket, record, new NativeLong(length)).longValue() >= 0) {
            return Result.TAKEN;
        }
        int error = Native.getLastError();
        return switch (error) {
            case EAGAIN, EINTR -> Result.FULL;
            case ENOBUFS -> Result.DROPPED;
            case ENETDOWN -> Result.DOWN;
            default -> throw failure(error);
        };
    }

    @Override
    public byte @Nullable [] receive() {
        // The one error, that the interface has gone down, also comes of the next injection.
        int length = c.read(socket, incoming, new NativeLong(incoming.length)).intValue();
        return length < 0 ? null : Arrays.copyOf(incoming, length);
    }

    @Override
    public void await(int timeoutMillis, boolean wantsRoom) {
        polled.putInt(0, socket).putShort(4, wantsRoom ? POLLIN | POLLOUT : POLLIN);
        polled.putInt(POLLFD_BYTES, bell).putShort(POLLFD_BYTES + 4, POLLIN);
        if (c.poll(polled, new NativeLong(2), timeoutMillis) > 0 && polled.getShort(POLLFD_BYTES + 6) != 0) {
            c.read(bell, new byte[Long.BYTES], new NativeLong(Long.BYTES));
        }
    }

    @Override
    public synchronized void wake() {
        if (!closed) {
            c.write(bell, nativeBuffer(Long.BYTES).putLong(1).array(), new NativeLong(Long.BYTES));
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            c.close(socket);
            c.close(bell);
        }
    }

    private void requireMonitor(int asker) {
        String device = name.device();
        if (ask(asker, SIOCGIFHWADDR).getChar(IFREQ_VALUE) != ARPHRD_IEEE80211_RADIOTAP) {
            throw Interfaces.failure(
                    name,
                    device + " is not a Wi-Fi card in monitor mode; use udp:" + device
                            + ", or take the card off its network with these commands, and use one channel everywhere:"
                            + "\n  sudo nmcli device set " + device + " managed no   # if NetworkManager runs"
                            + "\n  sudo ip link set " + device + " down"
                            + "\n  sudo iw dev " + device + " set type monitor"
                            + "\n  sudo ip link set " + device + " up"
                            + "\n  sudo iw dev " + device + " set channel 6");
        }
        if ((ask(asker, SIOCGIFFLAGS).getShort(IFREQ_VALUE) & IFF_UP) == 0) {
            throw Interfaces.failure(
                    name, Interfaces.down(name) + ", after `sudo rfkill unblock wifi` if that is refused");
        }
    }

    private ByteBuffer ask(int asker, int request) {
        ByteBuffer ifreq = nativeBuffer(IFREQ_BYTES).put(0, name.device().getBytes(StandardCharsets.UTF_8));
        check(c.ioctl(asker, new NativeLong(request), ifreq));
        return ifreq;
    }

    private int check(int result) {
        if (result < 0) {
            throw failure(Native.getLastError());
        }
        return result;
    }

    private RunFailure failure(int error) {
        return Interfaces.failure(
                name,
                switch (error) {
                    case EPERM -> "injection needs root, or the capability CAP_NET_RAW; run it with sudo";
                    case ENXIO, ENODEV -> name.device() + " has been removed; plug it in, and start again";
                    default -> "the system refuses the packet socket: " + c.strerror(error);
                });
    }

    private static ByteBuffer nativeBuffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }
}

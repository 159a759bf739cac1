package org.rollcall.tools.bridge;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.FutureTask;

/** Sends and receives whole Ethernet frames on a device in a namespace of the test's own: packet(7). */
final class PacketSocket implements AutoCloseable {
    private static final int AF_PACKET = 17;
    private static final int SOCK_RAW = 3;
    private static final short ETH_P_ALL = 3;
    private static final int CLONE_NEWNET = 0x4000_0000;
    private static final int MSG_DONTWAIT = 0x40;

    /** JNA calls it by reflection. */
    public interface C extends Library {
        int open(String path, int flags) throws LastErrorException;

        int setns(int descriptor, int type) throws LastErrorException;

        int socket(int domain, int type, int protocol) throws LastErrorException;

        @SuppressWarnings("MemberName") // The C library's.
        int if_nametoindex(String name);

        int bind(int descriptor, byte[] address, int length) throws LastErrorException;

        NativeLong write(int descriptor, byte[] bytes, NativeLong length) throws LastErrorException;

        NativeLong recv(int descriptor, byte[] into, NativeLong length, int flags);

        int close(int descriptor);
    }

    private final C c = Native.load("c", C.class);
    private final int descriptor;

    /** A thread of its own enters the namespace, and the socket stays there. */
    PacketSocket(String namespace, String device) throws Exception {
        FutureTask<Integer> opening = new FutureTask<>(() -> {
            int handle = c.open("/run/netns/" + namespace, 0);
            c.setns(handle, CLONE_NEWNET);
            c.close(handle);
            int socket = c.socket(AF_PACKET, SOCK_RAW, 0);
            ByteBuffer address = ByteBuffer.allocate(20).putShort(2, ETH_P_ALL).order(ByteOrder.nativeOrder());
            address.putShort(0, (short) AF_PACKET).putInt(4, c.if_nametoindex(device));
            c.bind(socket, address.array(), address.capacity());
            return socket;
        });
        new Thread(opening).start();
        descriptor = opening.get();
    }

    void send(byte[] frame) {
        c.write(descriptor, frame, new NativeLong(frame.length));
    }

    /** Reads what has arrived, up to this frame, and returns whether it was there. */
    boolean hasReceived(byte[] frame) {
        byte[] buffer = new byte[frame.length + 1];
        for (int length = 0; length >= 0; ) {
            length = c.recv(descriptor, buffer, new NativeLong(buffer.length), MSG_DONTWAIT)
                    .intValue();
            if (length == frame.length && Arrays.equals(buffer, 0, length, frame, 0, length)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        c.close(descriptor);
    }
}

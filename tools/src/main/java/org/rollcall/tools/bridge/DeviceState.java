package org.rollcall.tools.bridge;

import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.rollcall.host.Addresses;

/**
 * What the host wants of a network device, and how many of the host's frames the kernel has dropped before it.
 *
 * <p>It comes from rtnetlink(7), since the flags of netdevice(7) show only the modes that a user set by hand, and not
 * those of a bridge or a capture; and sysfs shows another namespace than the thread's.
 */
record DeviceState(Set<String> groups, boolean allMulticast, boolean promiscuous, long dropped) {
    private static final int AF_NETLINK = 16;
    private static final int SOCK_RAW = 3;
    private static final short RTM_NEWLINK = 16;
    private static final short RTM_GETLINK = 18;
    private static final short NLM_F_REQUEST = 1;
    private static final short IFLA_IFNAME = 3;
    private static final short IFLA_STATS64 = 23;
    private static final short IFLA_PROMISCUITY = 30;
    private static final short IFLA_ALLMULTI = 61;
    private static final int IFF_ALLMULTI = 0x200;

    // Offsets in an nlmsghdr, and in the ifinfomsg that follows it.
    private static final int TYPE = 4;
    private static final int INDEX = 20;
    private static final int FLAGS = 24;
    private static final int ATTRIBUTES = 32;

    private static final int ATTRIBUTE_HEADER_BYTES = 4;

    /** The offset in an rtnl_link_stats64. */
    private static final int TX_DROPPED = 56;

    private static final int REPLY_BYTES = 8192;

    /** Of the device with this padded name, in the calling thread's namespace. */
    static DeviceState of(Linux.C c, byte[] name) throws IOException {
        ByteBuffer link = ask(c, name);
        boolean allMulticast = (link.getInt(FLAGS) & IFF_ALLMULTI) != 0;
        boolean promiscuous = false;
        long dropped = 0;
        for (int at = ATTRIBUTES; at < link.getInt(0); at += (link.getChar(at) + 3) & ~3) {
            int value = at + ATTRIBUTE_HEADER_BYTES;
            switch (link.getShort(at + Short.BYTES)) {
                case IFLA_PROMISCUITY -> promiscuous = link.getInt(value) > 0;
                case IFLA_ALLMULTI -> allMulticast = link.getInt(value) > 0;
                case IFLA_STATS64 -> dropped = link.getLong(value + TX_DROPPED);
                default -> {}
            }
        }
        return new DeviceState(groupsOf(link.getInt(INDEX)), allMulticast, promiscuous, dropped);
    }

    private static ByteBuffer ask(Linux.C c, byte[] name) throws IOException {
        int attributeBytes = ATTRIBUTE_HEADER_BYTES + name.length;
        byte[] request = ByteBuffer.allocate(ATTRIBUTES + attributeBytes)
                .order(ByteOrder.nativeOrder())
                .putInt(ATTRIBUTES + attributeBytes)
                .putShort(RTM_GETLINK)
                .putShort(NLM_F_REQUEST)
                .position(ATTRIBUTES)
                .putShort((short) attributeBytes)
                .putShort(IFLA_IFNAME)
                .put(name)
                .array();
        ByteBuffer reply = ByteBuffer.allocate(REPLY_BYTES).order(ByteOrder.nativeOrder());
        int socket = c.socket(AF_NETLINK, SOCK_RAW, 0);
        try {
            if (c.write(socket, request, new NativeLong(request.length)).intValue() < 0
                    || c.read(socket, reply, new NativeLong(REPLY_BYTES)).intValue() < reply.getInt(0)
                    || reply.getShort(TYPE) != RTM_NEWLINK) {
                throw new IOException("it is in a namespace that only root may enter");
            }
            return reply;
        } finally {
            c.close(socket);
        }
    }

    /** Each line of the kernel's list has an index, a device, two counts and an address. */
    private static Set<String> groupsOf(int index) throws IOException {
        return Files.readAllLines(Path.of("/proc/thread-self/net/dev_mcast"), StandardCharsets.ISO_8859_1).stream()
                .map(line -> line.strip().split("\\s+", -1))
                .filter(words -> words[0].equals(Integer.toString(index)))
                .map(words -> Addresses.format(Long.parseLong(words[words.length - 1], 16)))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}

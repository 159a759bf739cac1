package org.rollcall.host.link;

import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;

/**
 * Where a UDP link sends from, and to.
 *
 * @param group a multicast address, or the interface's broadcast address
 */
record UdpPath(NetworkInterface device, InetAddress source, InetSocketAddress group, int mtu) {
    /** Linux hands a broadcast on loopback to every socket there, so stations on one host need no multicast. */
    private static final InetSocketAddress LOOPBACK_GROUP = new InetSocketAddress("127.255.255.255", LinkSettings.PORT);

    private static final int IPV4_AND_UDP_BYTES = 20 + 8;
    private static final int IPV6_AND_UDP_BYTES = 40 + 8;

    /** A boot script may start a station before its interface has a carrier or an address, so it waits this long. */
    static final long PATIENCE_NANOS = 10_000_000_000L;

    static final int PAUSE_MILLIS = 50;

    /** What time may mend. */
    private static final class NotReady extends Exception {
        private static final long serialVersionUID = 1;

        NotReady(String trouble) {
            super(trouble);
        }
    }

    static UdpPath await(LinkSettings settings, Warnings warnings) {
        LinkName link = settings.name();
        Interfaces.requireExisting(link);
        long startNanos = System.nanoTime();
        while (true) {
            try {
                return find(settings);
            } catch (NotReady e) {
                if (System.nanoTime() - startNanos > PATIENCE_NANOS) {
                    throw Interfaces.failure(link, String.valueOf(e.getMessage()));
                }
                warnings.once(
                        link,
                        () -> link + ": waiting up to " + TimeUnit.NANOSECONDS.toSeconds(PATIENCE_NANOS) + " s for "
                                + link.device() + " to be up, with a carrier and an address");
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
            } catch (SocketException | UnknownHostException e) {
                throw new RunFailure(link + ": " + e.getMessage(), e);
            }
        }
    }

    private static UdpPath find(LinkSettings settings) throws NotReady, SocketException, UnknownHostException {
        LinkName link = settings.name();
        NetworkInterface device = NetworkInterface.getByName(link.device());
        if (device == null) {
            throw new NotReady(link.device() + " is down or has no address; bring it up with `sudo ip link set "
                    + link.device() + " up`, and " + addAddress(link));
        }
        if (!device.isUp()) {
            throw new NotReady(Interfaces.down(link) + ", and check its cable or its Wi-Fi network");
        }
        InetSocketAddress group = Objects.requireNonNullElse(
                settings.multicast(),
                device.isLoopback() && Interfaces.LINUX ? LOOPBACK_GROUP : LinkSettings.IPV4_GROUP);
        if (device.isLoopback() && Interfaces.LINUX && group.getAddress() instanceof Inet6Address) {
            throw Interfaces.failure(link, "Linux has no IPv6 multicast on loopback; use IPv4 there");
        }
        InetAddress source = sourceOf(device, group.getAddress(), settings.hops());
        if (source == null) {
            throw new NotReady(
                    group.getAddress() instanceof Inet6Address
                            ? link.device() + " has no IPv6 address; use IPv4, or switch IPv6 on with `sudo sysctl"
                                    + " net/ipv6/conf/" + link.device() + "/disable_ipv6=0`"
                            : link.device() + " has no IPv4 address; give every station --ipv6, or "
                                    + addAddress(link));
        }
        checkGroup(link, device, group.getAddress());
        return new UdpPath(device, source, scoped(group, device), device.getMTU());
    }

    static String format(InetSocketAddress socket) {
        return NetUtil.toSocketAddressString(socket);
    }

    boolean isIpv6() {
        return source instanceof Inet6Address;
    }

    int headerBytes() {
        return isIpv6() ? IPV6_AND_UDP_BYTES : IPV4_AND_UDP_BYTES;
    }

    private static String addAddress(LinkName link) {
        return "give it an address, such as with `sudo ip address add 192.168.82.1/24 dev " + link.device() + "`";
    }

    private static void checkGroup(LinkName link, NetworkInterface device, InetAddress group) throws SocketException {
        if (!group.isMulticastAddress()) {
            boolean isBroadcast = device.isLoopback()
                    ? group.equals(LOOPBACK_GROUP.getAddress())
                    : device.getInterfaceAddresses().stream()
                            .map(InterfaceAddress::getBroadcast)
                            .anyMatch(group::equals);
            if (!isBroadcast) {
                throw Interfaces.failure(
                        link,
                        group.getHostAddress() + " is neither a multicast address nor the broadcast address of "
                                + link.device() + "; give one such as " + format(LinkSettings.IPV4_GROUP));
            }
        }
    }

    /** A link-local address is always there and reaches every neighbour, but no router passes it on. */
    private static @Nullable InetAddress sourceOf(NetworkInterface device, InetAddress group, int hops) {
        boolean wantsLinkLocal = group instanceof Inet6Address && hops == 1;
        return device.inetAddresses()
                .filter(address -> address.getClass() == group.getClass())
                .min(Comparator.comparing(address -> address.isLinkLocalAddress() != wantsLinkLocal))
                .orElse(null);
    }

    private static InetSocketAddress scoped(InetSocketAddress group, NetworkInterface device)
            throws UnknownHostException {
        return group.getAddress() instanceof Inet6Address address
                ? new InetSocketAddress(
                        Inet6Address.getByAddress(null, address.getAddress(), device.getIndex()), group.getPort())
                : group;
    }
}

package org.rollcall.host.link;

import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.rollcall.host.RunFailure;

/** The host's network interfaces, and the words for one that cannot be used. */
final class Interfaces {
    static final boolean LINUX = System.getProperty("os.name", "").equals("Linux");

    /** Unlike Java's own list, it has those without an address too. */
    private static final Path LINUX_LIST = Path.of("/proc/thread-self/net/dev");

    private Interfaces() {}

    static void requireExisting(LinkName link) {
        List<String> names = names();
        if (!names.contains(link.device())) {
            throw failure(link, "this host has no such interface; choose one of " + String.join(", ", names));
        }
    }

    static String down(LinkName link) {
        return link.device() + " is down; bring it up with `sudo ip link set " + link.device() + " up`";
    }

    static RunFailure failure(LinkName link, String trouble) {
        return new RunFailure(link + ": " + trouble);
    }

    /** The longest frame of a link: what the user asked for, or else the usual, within what the MTU lets through. */
    static int largestFrame(LinkSettings settings, int mtu, int mostBytes, int usualBytes) {
        int wanted = settings.largestFrameBytes() != 0 ? settings.largestFrameBytes() : Math.min(mostBytes, usualBytes);
        int needed = Math.max(wanted, LinkSettings.LEAST_FRAME_BYTES);
        if (needed > mostBytes) {
            String device = settings.name().device();
            throw failure(
                    settings.name(),
                    "frames of " + needed + " bytes do not fit the MTU of " + device + ", which is " + mtu
                            + "; raise it with `sudo ip link set " + device + " mtu " + (mtu + needed - mostBytes)
                            + (mostBytes < LinkSettings.LEAST_FRAME_BYTES
                                    ? "`"
                                    : "`, or give --largest-frame " + mostBytes));
        }
        return wanted;
    }

    static Path sysfs(String device) {
        return Path.of("/sys/class/net", device);
    }

    private static List<String> names() {
        try {
            if (!Files.isReadable(LINUX_LIST)) {
                return NetworkInterface.networkInterfaces()
                        .map(NetworkInterface::getName)
                        .toList();
            }
            return new String(Files.readAllBytes(LINUX_LIST), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.contains(":"))
                    .map(line -> line.substring(0, line.indexOf(':')).strip())
                    .toList();
        } catch (IOException e) {
            throw new RunFailure("cannot list this host's interfaces: " + e.getMessage(), e);
        }
    }
}

package org.rollcall.tools.bridge;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.host.Addresses;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.tools.scenario.BadInput;

/** A network namespace for each station, with a TAP device that has its addresses. Closing removes them. */
public final class Namespaces implements AutoCloseable {
    public static final String DEVICE = "wlan0";

    private final List<String> made = new ArrayList<>();

    private Namespaces() {}

    public static Namespaces none() {
        return new Namespaces();
    }

    public static Namespaces create(String prefix, List<StationSpec> stations) {
        List<String> names = stations.stream()
                .map(station -> prefix + station.name().replaceAll("[^\\w.-]", "_"))
                .toList();
        if (!prefix.matches("\\w[\\w.-]{0,63}") || new HashSet<>(names).size() < names.size()) {
            throw new BadInput(
                    "--netns: the prefix and the stations' names must differ in their letters, digits, - and _ alone; rename them");
        }
        for (String name : names) {
            if (Files.exists(Path.of("/run/netns", name))) {
                throw new BadInput("--netns: the namespace " + name
                        + " exists; choose another --netns-prefix, or remove it with `ip netns delete " + name + "`");
            }
        }
        Namespaces namespaces = new Namespaces();
        try {
            for (int station = 0; station < names.size(); station++) {
                namespaces.add(names.get(station), stations.get(station).address());
            }
            return namespaces;
        } catch (RunFailure e) {
            namespaces.close();
            throw e;
        }
    }

    public String nameOf(int station) {
        return made.get(station);
    }

    public String describe(int station) {
        return "namespace " + nameOf(station) + ", " + ipv4(station) + ", " + ipv6(station);
    }

    @Override
    public void close() {
        if (!made.isEmpty()) {
            ip(
                    List.of("-force"),
                    made.stream().map(name -> "netns delete " + name).toList());
            made.clear();
        }
    }

    private void add(String name, long address) {
        int station = made.size();
        ip(List.of(), List.of("netns add " + name));
        made.add(name);
        ip(
                List.of("-netns", name),
                List.of(
                        "link set lo up",
                        "tuntap add " + DEVICE + " mode tap",
                        "link set " + DEVICE + " address " + Addresses.format(address) + " up",
                        "address add " + ipv4(station) + "/16 broadcast + dev " + DEVICE,
                        "route add 224.0.0.0/4 dev " + DEVICE));
        if (Files.exists(Path.of("/proc/net/if_inet6"))) {
            ip(List.of("-netns", name), List.of("address add " + ipv6(station) + "/64 dev " + DEVICE + " nodad"));
        }
    }

    private static String ipv4(int station) {
        return "10.77." + (station + 1) / 256 + "." + (station + 1) % 256;
    }

    private static String ipv6(int station) {
        return "fd77::" + (station + 1);
    }

    private static void ip(List<String> options, List<String> commands) {
        try {
            Process ip = new ProcessBuilder(Stream.of(List.of("ip"), options, List.of("-batch", "-"))
                            .flatMap(List::stream)
                            .toList())
                    .redirectErrorStream(true)
                    .start();
            try (OutputStream input = ip.getOutputStream()) {
                input.write((String.join("\n", commands) + "\n").getBytes(StandardCharsets.UTF_8));
            }
            String said = new String(ip.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .strip()
                    .replace('\n', ' ');
            if (ip.onExit().join().exitValue() != 0) {
                throw new RunFailure("--netns: `ip` failed: " + said + "; it needs root on Linux");
            }
        } catch (IOException e) {
            throw new RunFailure("--netns: cannot run `ip`; it needs Linux, with iproute2 installed", e);
        }
    }
}

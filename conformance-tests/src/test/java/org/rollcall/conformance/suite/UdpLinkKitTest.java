package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.conformance.CiOnly;
import org.rollcall.conformance.kit.PacketRadioRig;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketRadio;
import org.rollcall.host.key.SharedKey;
import org.rollcall.host.link.AirRate;
import org.rollcall.host.link.HostLink;
import org.rollcall.host.link.LinkName;
import org.rollcall.host.link.LinkSettings;

/** The whole stack of a UDP link keeps the contract of a packet radio. */
@EnabledOnOs(OS.LINUX)
@CiOnly
class UdpLinkKitTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itPassesTheKit(boolean sealed) {
        assertThat(PacketRadioSuite.run(() -> new Rig(sealed)))
                .isNotEmpty()
                .noneMatch(finding -> finding.status() == Finding.Status.FAILED);
    }

    private static final class Host {
        final CompletableFuture<HostLink> link = new CompletableFuture<>();
        final Queue<Runnable> commands = new ConcurrentLinkedQueue<>();

        Host(LinkSettings settings) {
            new Thread(() -> serve(settings)).start();
        }

        private void serve(LinkSettings settings) {
            try (HostLink opened = HostLink.open(settings, HostLink.randomAddress(), warning -> {})) {
                link.complete(opened);
                opened.run(now -> {
                    for (Runnable command = commands.poll(); command != null; command = commands.poll()) {
                        command.run();
                    }
                    return Clock.NEVER;
                });
            } catch (RuntimeException e) {
                link.completeExceptionally(e);
            }
        }
    }

    private static final class Rig implements PacketRadioRig {
        private final List<Host> hosts;

        Rig(boolean sealed) {
            InetSocketAddress group;
            try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
                group = new InetSocketAddress("127.255.255.255", free.getLocalPort());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            hosts = List.of(host(sealed, group), host(sealed, group), host(sealed, group));
        }

        private static Host host(boolean sealed, InetSocketAddress group) {
            SharedKey key = sealed ? new SharedKey("sixteen bytes or more".getBytes(StandardCharsets.UTF_8)) : null;
            return new Host(new LinkSettings(LinkName.parse("udp:lo"), key, 0, 0, group, 1, AirRate.DEFAULT));
        }

        @Override
        public int radios() {
            return hosts.size();
        }

        @Override
        public PacketRadio radio(int index) {
            return hosts.get(index).link.join().radio();
        }

        @Override
        public Clock clock(int index) {
            return hosts.get(index).link.join().clock();
        }

        @Override
        public void command(int index, Runnable commands) {
            Host host = hosts.get(index);
            CompletableFuture<Void> done = CompletableFuture.runAsync(commands, host.commands::add);
            host.link.join().wake();
            done.join();
        }

        @Override
        public void advance(long nanos) {
            LockSupport.parkNanos(nanos);
        }

        @Override
        public void close() {
            hosts.forEach(host -> host.link.join().leave());
        }
    }
}

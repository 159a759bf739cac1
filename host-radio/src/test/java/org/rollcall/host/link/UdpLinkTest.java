package org.rollcall.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.rollcall.hal.PacketListener;
import org.rollcall.host.key.SharedKey;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.StationConfig;

/** Links on loopback, which one thread turns in turn. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SAME_THREAD)
class UdpLinkTest {
    private static final String KEY = "sixteen bytes or more";
    private static final long A = 0x0200_0000_0001L;

    private final List<End> ends = new ArrayList<>();
    private final InetSocketAddress group;

    UdpLinkTest() throws IOException {
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            group = new InetSocketAddress("127.255.255.255", free.getLocalPort());
        }
    }

    @AfterEach
    void close() {
        ends.forEach(end -> end.link.close());
    }

    @Test
    void stationsOnOneHostHearEachOtherAndNotThemselves() {
        End a = new End(A, KEY, 0);
        End b = new End(A + 1, KEY, 0);
        End c = new End(A + 2, KEY, 0);
        sendUntil(a, a.link.largestFrameBytes(), () -> b.heard > 0 && c.heard > 0);
        assertThat(a.link.largestFrameBytes()).isEqualTo(1455);
        assertThat(a.heard).isZero();
        assertThat(ends).allSatisfy(end -> assertThat(end.warnings).isEmpty());
    }

    @Test
    void aWrongKeyIsNamedAtBothEnds() {
        End a = new End(A, KEY, 0);
        End b = new End(A + 1, KEY + "!", 0);
        sendUntil(a, 100, () -> !a.warnings.isEmpty() && !b.warnings.isEmpty());
        assertThat(a.warnings).singleElement().asString().contains("02:00:00:00:00:02 at 127.0.0.1 has another key");
        assertThat(b.warnings).singleElement().asString().contains("02:00:00:00:00:01 at 127.0.0.1 has another key");
        assertThat(b.heard).isZero();
    }

    @Test
    void openAndSealedStationsNameEachOther() {
        End sealed = new End(A, KEY, 0);
        End open = new End(A + 1, null, 0);
        sendUntil(sealed, 100, () -> !open.warnings.isEmpty());
        sendUntil(open, 100, () -> !sealed.warnings.isEmpty());
        assertThat(open.warnings).singleElement().asString().contains("has a key");
        assertThat(sealed.warnings).singleElement().asString().contains("runs with --open");
        assertThat(sealed.heard + open.heard).isZero();
    }

    @Test
    void anOpenStationThatSendsOnlyMessagesIsNamedToo() {
        End sealed = new End(A, KEY, 0);
        End open = new End(A + 1, null, 0);
        Frame piece = new Frame(Frame.HEADER_BYTES);
        Frames.header(piece, FrameKind.DATA, CodePoints.PIECE_CONCEALMENT, A + 1, Address.BROADCAST, 0);
        open.link.radio().send(piece.bytes(), piece.length(), new byte[0], 0, 0, AirRate.PHY.lowestRate());
        for (int turn = 0; turn < 1000 && sealed.warnings.isEmpty(); turn++) {
            ends.forEach(End::turn);
        }
        assertThat(sealed.warnings).singleElement().asString().contains("runs with --open");
    }

    @Test
    void longerFramesAndASharedAddressAreNamed() {
        End a = new End(A, null, 0);
        End small = new End(A + 1, null, 250);
        End twin = new End(A, null, 0);
        sendUntil(a, 251, () -> !small.warnings.isEmpty() && !twin.warnings.isEmpty());
        assertThat(small.warnings).singleElement().asString().contains("--largest-frame 250");
        assertThat(twin.warnings).singleElement().asString().contains("own address");
        assertThat(small.heard + twin.heard).isZero();
    }

    @Test
    void aFrameForAStationThatHasBeenHeardGoesToItsOwnSocket() throws IOException {
        End a = new End(A, null, 0);
        try (DatagramSocket peer = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            peer.setBroadcast(true);
            for (String hex : List.of("", "b0", "47455420", "b00800ffffffffffff020000000002025243000000ab")) {
                byte[] bytes = HexFormat.of().parseHex(hex);
                peer.send(new DatagramPacket(bytes, bytes.length, group));
            }
            while (a.heard == 0) {
                a.turn();
            }
            a.send(A + 1, 25);
            DatagramPacket answer = new DatagramPacket(new byte[100], 100);
            peer.setSoTimeout(30_000);
            peer.receive(answer);
            assertThat(HexFormat.of().formatHex(answer.getData(), 0, answer.getLength()))
                    .isEqualTo("b00800" + "020000000002" + "020000000001" + "025243000000" + "00");
            assertThat(a.heard).isOne();
        }
    }

    @Test
    void aFaultAboveTheLinkIsNotSwallowed() {
        End a = new End(A, null, 0);
        End b = new End(A + 1, null, 0);
        b.fault = new IllegalStateException("the program's own");
        assertThatThrownBy(() -> sendUntil(a, 100, () -> false)).isSameAs(b.fault);
    }

    private void sendUntil(End sender, int frameBytes, BooleanSupplier done) {
        while (!done.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            sender.send(Address.BROADCAST, frameBytes);
            ends.forEach(End::turn);
        }
    }

    private final class End implements PacketListener {
        final HostLink link;
        final List<String> warnings = new ArrayList<>();
        int heard;
        RuntimeException fault;

        End(long address, String secret, int largestFrameBytes) {
            SharedKey key = secret == null ? null : new SharedKey(secret.getBytes(StandardCharsets.UTF_8));
            link = HostLink.open(
                    new LinkSettings(LinkName.parse("udp:lo"), key, 0, largestFrameBytes, group, 1, AirRate.DEFAULT),
                    address,
                    warnings::add);
            link.radio().start(address, this);
            ends.add(this);
        }

        void send(long receiver, int frameBytes) {
            Frame header = new Frame(Frame.HEADER_BYTES);
            Frames.header(header, FrameKind.DATA, receiver, link.address(), StationConfig.DEFAULT_BSSID, 0);
            byte[] body = new byte[frameBytes - header.length()];
            if (link.radio().canSend()) {
                link.radio().send(header.bytes(), header.length(), body, 0, body.length, AirRate.PHY.lowestRate());
            }
        }

        /** Runs the link for one poll. */
        void turn() {
            int[] wakes = {0};
            link.run(now -> {
                if (++wakes[0] == 2) {
                    link.leave();
                }
                return now + 1;
            });
        }

        @Override
        public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
            if (fault != null) {
                throw fault;
            }
            heard++;
        }

        @Override
        public void onWake() {}
    }
}

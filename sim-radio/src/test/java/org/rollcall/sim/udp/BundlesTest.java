package org.rollcall.sim.udp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here is sent: the addresses only choose a bundle's size. */
class BundlesTest {
    private static final InetSocketAddress HERE = new InetSocketAddress(NetUtil.LOCALHOST4, 1);
    private static final InetSocketAddress ELSEWHERE =
            new InetSocketAddress(NetUtil.createInetAddressFromIpAddressString("192.0.2.1"), 1);
    private static final String FIRST = "52430110" + "01000000" + "05000000" + "00000000";
    private static final String SECOND = "52430110" + "02000000" + "05000000" + "00000000" + "ff";
    private static final String CALL = "52430110" + "03000000" + "00000000" + "00000000" + "ff";

    private final List<String> sent = new ArrayList<>();
    private final Bundles bundles = new Bundles((bundle, to) -> sent.add(ByteBufUtil.hexDump(bundle)));

    @Test
    void datagramsForOneAddressShareABundleAndALoneOneGoesAsItIs() {
        bundles.add(bytesOf(FIRST), HERE);
        bundles.add(bytesOf(FIRST), ELSEWHERE);
        bundles.add(bytesOf(SECOND), HERE);
        assertThat(sent).isEmpty();

        bundles.flush();
        assertThat(sent).containsExactly("5242" + "1000" + FIRST + "1100" + SECOND, FIRST);
        assertThat(split(sent.get(0))).containsExactly(FIRST, SECOND);
        assertThat(split(sent.get(1))).containsExactly(FIRST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBundleFitsItsPath(boolean isLoopback) {
        List<String> datagrams = IntStream.range(0, 100)
                .mapToObj(number -> FIRST + "%02x".formatted(number).repeat(500))
                .toList();
        datagrams.forEach(datagram -> bundles.add(bytesOf(datagram), isLoopback ? HERE : ELSEWHERE));
        bundles.flush();

        assertThat(sent).hasSize(isLoopback ? 2 : 50).allMatch(hex -> hex.length() / 2 <= (isLoopback ? 32_768 : 1208));
        assertThat(sent.stream().flatMap(hex -> split(hex).stream())).containsExactlyElementsOf(datagrams);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10", "1100" + FIRST, "01000a", "1100" + CALL + "1100" + SECOND})
    void whatIsMalformedOrOpensAStreamEndsABundleAsOneStrayDatagram(String tail) {
        String bundle = "5242" + "1000" + FIRST + tail;

        assertThat(split(bundle)).containsExactly(FIRST, bundle);
        assertThat(Datagram.isOurs(bytesOf(bundle))).isFalse();
    }

    private static List<String> split(String hex) {
        List<String> datagrams = new ArrayList<>();
        Bundles.split(bytesOf(hex), datagram -> datagrams.add(ByteBufUtil.hexDump(datagram)));
        return datagrams;
    }

    private static ByteBuf bytesOf(String hex) {
        return Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex));
    }
}

package org.rollcall.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.PacketListener;

class MonitorCarrierTest implements PacketListener {
    private static final HexFormat HEX = HexFormat.of();
    private static final String OWN = "020000000001";
    private static final String OTHER = "020000000002";
    private static final String ALL = "ffffffffffff";

    /** With flags and a signal of -60 dBm. */
    private static final String RADIOTAP = "00000a0022000000%sc4";

    private final FakeCard card = new FakeCard();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();
    private long nowNanos;

    @Test
    void aFrameGoesBehindTheHeaderThatLinuxIsKnownToTake() {
        send(start(AirRate.DEFAULT, 0));
        send(start(AirRate.parse("MCS3"), 0));
        assertThat(card.injected.stream().map(HEX::formatHex))
                .containsExactly(
                        "00000c000480000030003800" + frame(ALL, OWN), "00000d00008008003800070003" + frame(ALL, OWN));
    }

    @Test
    void theFcsAndPaddingAreTakenOffAndBadOrForeignFramesAreKeptOut() {
        MonitorCarrier carrier = start(AirRate.DEFAULT, 0);
        String qosHeader = "88000000" + ALL + OTHER + "025243000000" + "0000" + "0000";
        List.of(
                        RADIOTAP.formatted("00") + frame(ALL, OTHER),
                        RADIOTAP.formatted("10") + frame(OWN, OTHER) + "01020304",
                        RADIOTAP.formatted("20") + qosHeader + "eeee" + "abcd",
                        RADIOTAP.formatted("50") + frame(ALL, OTHER) + "01020304",
                        RADIOTAP.formatted("00") + frame("020000000003", OTHER),
                        RADIOTAP.formatted("00") + "d4000000" + OWN,
                        "01000a00")
                .forEach(record -> card.incoming.add(HEX.parseHex(record)));
        carrier.poll(0);
        assertThat(heard)
                .containsExactly(frame(ALL, OTHER) + " -6000", frame(OWN, OTHER) + " -6000", qosHeader + "abcd -6000");
    }

    @Test
    void aDriverThatReportsNothingAsSentIsNamedOnce() {
        sendForSeconds(start(AirRate.DEFAULT, 0));
        assertThat(warnings).singleElement().asString().contains("(fake)", "iw reg set", "probe --link monitor:wlan0");
    }

    @Test
    void reportsOfOwnFramesShowThatTheDriverSendsAndAreNotHandedUp() {
        card.onInjected = card.incoming::add;
        sendForSeconds(start(AirRate.DEFAULT, 0));
        assertThat(warnings).isEmpty();
        assertThat(heard).isEmpty();
    }

    @Test
    void soDoAnswers() {
        card.onInjected = record -> card.incoming.add(HEX.parseHex(RADIOTAP.formatted("00") + frame(OWN, OTHER)));
        sendForSeconds(start(AirRate.DEFAULT, 0));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFrameWaitsForRoom() {
        MonitorCarrier carrier = start(AirRate.DEFAULT, 0);
        card.result = Injector.Result.FULL;
        send(carrier);
        assertThat(carrier.canSend()).isFalse();
        card.result = Injector.Result.TAKEN;
        carrier.poll(0);
        assertThat(carrier.canSend()).isTrue();
        assertThat(card.injected).hasSize(1);
    }

    @Test
    void aCardThatGoesDownIsNamedAndLosesItsFrames() {
        MonitorCarrier carrier = start(AirRate.DEFAULT, 0);
        card.result = Injector.Result.DOWN;
        sendForSeconds(carrier);
        assertThat(carrier.canSend()).isTrue();
        assertThat(warnings).singleElement().asString().contains("ip link set wlan0 up");
    }

    @Test
    void framesFitTheMtu() {
        card.mtu = 1000;
        assertThat(start(AirRate.DEFAULT, 0).largestFrameBytes()).isEqualTo(1001);
        assertThatThrownBy(() -> start(AirRate.DEFAULT, 2000))
                .hasMessageContainingAll("ip link set wlan0 mtu 1999", "--largest-frame 1001");
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
        heard.add(HEX.formatHex(bytes, 0, length) + " " + rssiCentiDbm);
    }

    @Override
    public void onWake() {}

    private MonitorCarrier start(AirRate rate, int largestFrameBytes) {
        LinkSettings settings =
                new LinkSettings(LinkName.parse("monitor:wlan0"), null, 0, largestFrameBytes, null, 1, rate);
        MonitorCarrier carrier = new MonitorCarrier(settings, card, new Warnings(warnings::add), () -> nowNanos);
        carrier.start(Long.parseLong(OWN, 16), this);
        return carrier;
    }

    private void sendForSeconds(MonitorCarrier carrier) {
        for (int i = 0; i < 50; i++, nowNanos += 100_000_000) {
            send(carrier);
            carrier.poll(0);
        }
    }

    private static void send(MonitorCarrier carrier) {
        byte[] frame = HEX.parseHex(frame(ALL, OWN));
        carrier.send(frame, 24, frame, 24, frame.length - 24, carrier.phy().lowestRate());
    }

    private static String frame(String receiver, String transmitter) {
        return "08000000" + receiver + transmitter + "025243000000" + "0000" + "abcd";
    }
}

package org.rollcall.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;

class ThrottleTest implements Clock, PacketListener {
    private final FakeCard card = new FakeCard();
    private final byte[] frame = new byte[996];
    private Throttle throttle;
    private long nowNanos;
    private long alarmNanos;

    /** With the FCS a frame has 1,000 bytes. At 24 Mb/s it takes 362 us, and 101.5 us of waiting for the channel. */
    @ParameterizedTest
    @CsvSource({"800, 100", "8000, 1000", "100000, 2157", "0, 2157"})
    void aSecondHoldsWhatTheCapAndTheAirAllowThoughTheHostWakesLate(int capKbps, int frames) {
        LinkSettings settings = LinkSettings.of(LinkName.parse("monitor:wlan0"), null);
        throttle = new Throttle(new MonitorCarrier(settings, card, new Warnings(text -> {}), () -> 0), capKbps, this);
        throttle.start(1, this);
        while (nowNanos < 1_000_000_000) {
            alarmNanos = NEVER;
            throttle.onWake();
            assertThat(alarmNanos).isNotEqualTo(NEVER);
            nowNanos = alarmNanos + 1_000_000;
        }
        assertThat(card.injected.size()).isCloseTo(frames, within(3));
    }

    @Override
    public void onWake() {
        while (throttle.canSend()) {
            throttle.send(frame, 24, frame, 24, frame.length - 24, AirRate.PHY.lowestRate());
        }
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {}

    @Override
    public long nowNanos() {
        return nowNanos;
    }

    @Override
    public void setAlarm(long atNanos) {
        alarmNanos = atNanos;
    }
}

package org.rollcall.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.rollcall.host.link.CardTrial.Report;
import org.rollcall.host.link.CardTrial.Verdict;

class CardTrialTest {
    private static final LinkName LINK = LinkName.parse("monitor:wlan0");

    private final FakeCard card = new FakeCard();
    private final FakeCard witness = new FakeCard();
    private long nowNanos;
    private final CardTrial trial = new CardTrial(() -> nowNanos);

    CardTrialTest() {
        card.onWait = nanos -> nowNanos += nanos;
        witness.onWait = card.onWait;
    }

    @Test
    void aDriverThatReportsNothingFails() {
        Report report = trial.send(LINK, card, null);
        assertThat(report.verdict()).isEqualTo(Verdict.FAILS);
        assertThat(report.findings())
                .containsEntry("taken", "300 of 300 frames")
                .containsEntry("reported as sent", "0 of 300 frames");
    }

    @Test
    void reportsAloneConfirmNothing() {
        card.onInjected = card.incoming::add;
        assertThat(trial.send(LINK, card, null).verdict()).isEqualTo(Verdict.UNCONFIRMED);
        assertThat(trial.send(LINK, card, witness).verdict()).isEqualTo(Verdict.FAILS);
    }

    @Test
    void aWitnessTellsOfAnIgnoredRateARewrittenFieldAndLostLongFrames() {
        card.onInjected = record -> {
            if (record.length < 1000) {
                byte[] heard = atOneMegabit(record);
                heard[9 + 2] = 0;
                witness.incoming.add(heard);
            }
        };
        Report report = trial.send(LINK, card, witness);
        assertThat(report.verdict()).isEqualTo(Verdict.WORKS);
        assertThat(report.advice()).contains("--largest-frame");
        assertThat(report.findings()).containsEntry("heard", "100 of 300 frames");
        assertThat(report.findings().get("rewritten")).startsWith("Duration, which");
        assertThat(report.findings().get("rates")).startsWith("2 Mb/s, ").endsWith("MCS 7 went at 1 Mb/s");
    }

    @Test
    void aListenerEndsWhenTheFramesDo() {
        card.onInjected = record -> witness.incoming.add(atOneMegabit(record));
        trial.send(LINK, card, null);
        Report report = trial.listen(witness, () -> false);
        assertThat(report.findings())
                .containsEntry("heard", "300 of 300 frames")
                .containsEntry("rewritten", "nothing");
        assertThat(trial.listen(witness, () -> true).verdict()).isEqualTo(Verdict.FAILS);
    }

    private static byte[] atOneMegabit(byte[] record) {
        int frameBytes = record.length - record[2];
        byte[] heard = new byte[9 + frameBytes];
        ByteBuffer.wrap(heard)
                .put(HexFormat.of().parseHex("000009000400000002"))
                .put(record, record[2], frameBytes);
        return heard;
    }
}

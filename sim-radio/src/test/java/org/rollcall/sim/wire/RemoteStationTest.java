package org.rollcall.sim.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Standard;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Setup;

class RemoteStationTest {
    private static final String DONE = "83000000";

    @ParameterizedTest
    @CsvSource({
        "82040000 02006e6f, station a failed: no",
        "85040000 02006e6f, station a is lost: no",
        "97010000 00, station a broke the wire protocol",
        "a0050000 00000000 09, station a broke the wire protocol",
        "a0050000 07000000 01, station a reported on a message that it does not hold"
    })
    void aBadAnswerEndsTheRunAndNamesTheStation(String answer, String message) {
        assertThatThrownBy(() -> runAnswering(answer))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining(message);
    }

    @Test
    void anUnknownRecordAndBytesAfterTheKnownFieldsAreSkipped() {
        RunResult result = runAnswering("ee020000 abcd" + "a30d0000 020078790500000000000000 ff");
        // It has one step to start, and one to stop.
        assertThat(result.stations().get(0).protocolCounters()).containsEntry("xy", 10L);
    }

    @Test
    void theWireChangesNoResult() {
        Setup setup =
                new Setup(3).flow(0, Setup.GROUP, 100, Setup.saturated(20)).start(3 * MILLISECOND, 1);
        setup.errors = new ErrorRates(0.2, 0.1, 0);
        setup.durationNanos = 50 * MILLISECOND;
        ProtocolChoice bmmm = WireFleet.protocol("bmmm");
        assertThat(Simulation.run(setup.scenario(), bmmm, new WireFleet(), Observers.NONE))
                .isEqualTo(Simulation.run(setup.scenario(), bmmm, Fleet.inProcess(WireFleet.CATALOG), Observers.NONE));
    }

    @Test
    void aStationThatStartsItsRadioWithoutHavingTakenThePacketRadioIsRefused() {
        Setup setup = new Setup(1);
        setup.card = Card.ordinary(Standard.DOT11A).with(PacketCard.ORDINARY);
        String radioStart = "90 060000 020000000001";
        assertThatThrownBy(() -> runAnswering(radioStart, setup))
                .hasMessageStartingWith("station a cannot model a packet radio; use `radio.kind: timed`");
        assertThat(runAnswering("87 000000" + radioStart, setup).transmissions())
                .isZero();
    }

    private static RunResult runAnswering(String hex) {
        return runAnswering(hex, new Setup(1));
    }

    /** One station, which gives this answer to every step. */
    private static RunResult runAnswering(String hex, Setup setup) {
        byte[] answer = HexFormat.of().parseHex(hex.replace(" ", "") + DONE);
        Fleet fleet = (name, radio, listener) -> {
            Pipe pipe = new Pipe();
            return new RemoteStation(name, pipe, () -> pipe.incoming().writeBytes(answer), radio, listener)
                    .connection();
        };
        return Simulation.run(setup.scenario(), WireFleet.protocol("plain"), fleet, Observers.NONE);
    }
}

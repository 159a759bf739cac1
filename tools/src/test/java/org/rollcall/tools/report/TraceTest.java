package org.rollcall.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rollcall.host.Catalog;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Setup;

class TraceTest {
    private static Trace trace(Setup setup, int mostFrames) {
        Catalog catalog = Catalog.registered();
        Trace trace = new Trace(setup.scenario(), 0, mostFrames);
        Simulation.run(
                setup.scenario(),
                ProtocolChoice.withDefaults(catalog.find("plain").orElseThrow()),
                Fleet.inProcess(catalog),
                new Observers(null, null, share -> {}, trace));
        trace.close();
        return trace;
    }

    /** An RTS of 52 us at 34, a CTS and an ACK of 44, and data of 196. */
    @Test
    void aBystandersNavRunsFromTheRtsToTheAckAndOnlyTheSenderBacksOff() {
        Setup setup = new Setup(3).flow(0, new Destination.Next(), 100, Setup.saturated(2));
        setup.mac.rtsThresholdBytes = 0;
        Trace trace = trace(setup, 5);
        assertThat(trace.frames()).extracting(Trace.Sent::name).containsExactly("rts", "cts", "data", "ack", "rts");
        assertThat(trace.lane(2).nav().list()).startsWith(new Spans.Span(86_000, 418_000));
        assertThat(trace.lane(2).backoff().list()).isEmpty();
        // The MAC is woken its lead time of 2 us before it sends.
        assertThat(trace.lane(0).backoff().list())
                .containsExactly(
                        new Spans.Span(0, 32_000),
                        new Spans.Span(418_000, trace.frames().get(4).startNanos() - 2000));
    }

    @Test
    void aStationThatDoesNothingUntilTheStretchHasEndedGetsNoLane() {
        Trace trace = trace(new Setup(3).flow(0, new Destination.Next(), 100, Setup.saturated(9)), 0);
        assertThat(trace.lanesInUse()).containsExactly(trace.lane(0));
    }

    @Test
    void anRtsThatNobodyAnswersReservesOnlyUntilTheReset() {
        Setup setup = new Setup(3)
                .flow(0, new Destination.Next(), 100, Setup.saturated(1))
                .stop(0, 1);
        setup.mac.rtsThresholdBytes = 0;
        setup.mac.retryLimit = 1;
        setup.flow(0, Setup.GROUP, 100, Setup.once(5 * Setup.MILLISECOND));
        Trace trace = trace(setup, 5);
        assertThat(trace.lane(2).nav().list()).containsExactly(new Spans.Span(86_000, 200_000));
        assertThat(trace.frames().get(0).misses()).containsExactly(new Trace.Miss(1, LossCause.RECEIVER_OFF));
    }
}

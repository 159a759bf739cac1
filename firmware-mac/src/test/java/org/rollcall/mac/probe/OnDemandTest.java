package org.rollcall.mac.probe;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;

class OnDemandTest {
    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "true, true"})
    void poolsThatAreMadeOnDemandChangeNothingThatIsSentOrReported(boolean isModern, boolean hasAccessPoint) {
        Probe atStart = new Probe(new RollcallDescriptor(), isModern, hasAccessPoint, false);
        Probe onDemand = new Probe(new RollcallDescriptor(), isModern, hasAccessPoint, true);
        atStart.run();
        onDemand.run();

        assertThat(onDemand.deliveries).isPositive().isEqualTo(atStart.deliveries);
        assertThat(onDemand.checksum).isEqualTo(atStart.checksum);
    }

    @Test
    void anIdleStationThenTakesUnderAFifthOfTheMemory() {
        long atStart = bytesToStart(false);
        assertThat(bytesToStart(true)).isPositive().isLessThan(atStart / 5);
    }

    private static long bytesToStart(boolean onDemand) {
        // The first loads the classes.
        Probe unused = new Probe(new RollcallDescriptor(), true, false, onDemand);
        ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = meter.getCurrentThreadAllocatedBytes();
        unused = new Probe(new RollcallDescriptor(), true, false, onDemand);
        return meter.getCurrentThreadAllocatedBytes() - before;
    }
}

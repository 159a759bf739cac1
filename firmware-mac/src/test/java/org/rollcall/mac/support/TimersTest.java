package org.rollcall.mac.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A timer for a frame that is due to end at 100 ns, with 30 ns for drift. */
class TimersTest {
    private final Timers timers = new Timers();
    private final List<Long> fired = new ArrayList<>();
    private long now;

    @BeforeEach
    void set() {
        timers.add(() -> fired.add(now)).setAfterFrame(100, 30);
    }

    @Test
    void itIsOnTimeIfNothingIsBeingReceived() {
        runUntil(1000);
        assertThat(fired).containsExactly(100L);
    }

    @Test
    void itWaitsForTheEndOfAReception() {
        timers.onReceiveStart();
        runUntil(110);
        assertThat(timers.wakeOn()).isNotZero();
        timers.onReceiveEnd(110);
        runUntil(1000);
        assertThat(fired).containsExactly(110L);
        assertThat(timers.wakeOn()).isZero();
    }

    @Test
    void itWaitsNoLongerThanItsSlack() {
        timers.onReceiveStart();
        runUntil(1000);
        assertThat(fired).containsExactly(130L);
    }

    private void runUntil(long nanos) {
        while (timers.earliestNanos() <= nanos) {
            now = timers.earliestNanos();
            timers.runDue(now);
        }
    }
}

package org.rollcall.conformance.suite;

import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.Driver;
import org.rollcall.sim.medium.SimRadio;

/**
 * Stands between the suite and the station under test, to tell a station that is lost from one that only did wrong. A
 * step that a failure interrupts is heard out, so that the next case does not read what is left of it.
 */
public final class StationWatchdog implements Fleet {
    private final Fleet fleet;

    /** The driver of a step that has not been answered. */
    private @Nullable Driver awaited;

    /** What the host found wrong with a report in the step under way. */
    private @Nullable RuntimeException objection;

    private boolean lost;

    public StationWatchdog(Fleet fleet) {
        this.fleet = fleet;
    }

    /** Whether the station has died or cannot start, so that nothing more can be tried. */
    public boolean isLost() {
        return lost;
    }

    /** Ends a case. */
    public void settle() {
        Driver driver = awaited;
        awaited = null;
        if (driver != null && !lost) {
            try {
                driver.awaitAnswer();
            } catch (RunFailure e) {
                lost = true;
            }
        }
        objection = null;
    }

    @Override
    public Connection connect(String name, SimRadio radio, HostListener listener) {
        if (!name.equals(StationUnderTest.NAME)) {
            return fleet.connect(name, radio, listener);
        }
        try {
            Connection connection = fleet.connect(name, radio, new PatientHost(listener));
            return new Connection(connection.port(), new WatchedDriver(connection.driver()));
        } catch (RunFailure e) {
            throw lose(e);
        }
    }

    private RunFailure lose(RunFailure cause) {
        lost = true;
        return cause;
    }

    private final class WatchedDriver implements Driver {
        private final Driver driver;

        WatchedDriver(Driver driver) {
            this.driver = driver;
        }

        @Override
        public void beginStep(long nowNanos) {
            driver.beginStep(nowNanos);
        }

        @Override
        public boolean endStep() {
            try {
                awaited = driver.endStep() ? driver : null;
                return awaited != null;
            } catch (RunFailure e) {
                throw lose(e);
            }
        }

        @Override
        public void awaitAnswer() {
            try {
                driver.awaitAnswer();
            } catch (RunFailure e) {
                throw lose(e);
            }
            awaited = null;
            if (objection != null) {
                throw objection;
            }
        }
    }

    /** Keeps its objection to a distant station's report until the step has ended. */
    private final class PatientHost implements HostListener {
        private final HostListener host;

        PatientHost(HostListener host) {
            this.host = host;
        }

        @Override
        public void onAdmission(int id, Admission admission) {
            tell(() -> host.onAdmission(id, admission));
        }

        @Override
        public void onCounter(Counter counter, long value) {
            tell(() -> host.onCounter(counter, value));
        }

        @Override
        public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
            tell(() -> host.onDelivered(source, destination, bytes, offset, length));
        }

        @Override
        public void onOutcome(Outcome outcome) {
            tell(() -> host.onOutcome(outcome));
        }

        @Override
        public void onLink(long peer, boolean isUp) {
            tell(() -> host.onLink(peer, isUp));
        }

        @Override
        public void onWired(long source, long destination, byte[] bytes, int offset, int length) {
            tell(() -> host.onWired(source, destination, bytes, offset, length));
        }

        @Override
        public void onRelay(int id, long source, long destination, byte[] bytes, int offset, int length) {
            tell(() -> host.onRelay(id, source, destination, bytes, offset, length));
        }

        @Override
        public void onRelayOutcome(Outcome outcome) {
            tell(() -> host.onRelayOutcome(outcome));
        }

        private void tell(Runnable report) {
            if (awaited == null) {
                report.run();
            } else if (objection == null) {
                try {
                    report.run();
                } catch (RuntimeException e) {
                    objection = e;
                }
            }
        }
    }
}

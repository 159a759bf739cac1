package org.rollcall.conformance.rig;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.Director;
import org.rollcall.sim.medium.ErrorRates;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Medium;
import org.rollcall.sim.medium.Noise;
import org.rollcall.sim.medium.Position;
import org.rollcall.sim.medium.Propagation;
import org.rollcall.sim.medium.Reach;
import org.rollcall.sim.medium.Transmission;

/** A medium on 802.11a with a few radios at one point, driven by hand and with no scenario. */
public final class BareAir implements AirObserver, Director {
    public static final Phy PHY = Phy.of(Standard.DOT11A);

    private final Medium medium;
    private final Consumer<Transmission> onTransmission;

    private long nowNanos;

    public BareAir(int radios, Propagation propagation, Consumer<Transmission> onTransmission) {
        this.onTransmission = onTransmission;
        List<Reach> reaches = propagation.reaches(Collections.nCopies(radios, Position.ORIGIN));
        List<String> names =
                IntStream.range(0, radios).mapToObj(String::valueOf).toList();
        medium = new Medium(
                PHY, reaches, new Noise(ErrorRates.NONE, (frame, length) -> false, reaches, 1, names), this, this);
    }

    public Medium medium() {
        return medium;
    }

    public long nowNanos() {
        return nowNanos;
    }

    /** Runs commands in a step of one radio, and waits for its answer. */
    public void step(int radio, Runnable commands) {
        medium.beginStep(radio, nowNanos);
        commands.run();
        medium.endStep(radio);
        medium.runUntil(nowNanos);
    }

    public void runUntil(long nanos) {
        nowNanos = Math.max(nowNanos, nanos);
        medium.runUntil(nowNanos);
    }

    @Override
    public void onTransmission(Transmission frame) {
        onTransmission.accept(frame);
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {}

    @Override
    public void onOutOfReach(Transmission frame) {}

    @Override
    public void onScriptAlarm(long nanos) {}

    @Override
    public void onHostAlarm(int station, long nanos) {}
}

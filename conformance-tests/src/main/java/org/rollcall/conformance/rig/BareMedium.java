package org.rollcall.conformance.rig;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.AlarmListener;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Medium;
import org.rollcall.sim.medium.Noise;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.physics.BandPlan;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Site;
import org.rollcall.sim.physics.Space;

/** A medium, on 802.11a unless another PHY is given, with a few radios at one point, driven by hand and with no scenario. */
public final class BareMedium implements AirObserver, AlarmListener {
    public static final Phy PHY = Phy.of(Standard.DOT11A);

    private final Medium medium;
    private final Consumer<Transmission> onTransmission;

    private long nowNanos;

    /** Each radio has these optional parts, and tones cost no rate. */
    public BareMedium(
            int radios, Propagation propagation, List<Capability> parts, Consumer<Transmission> onTransmission) {
        this(PHY, radios, propagation, parts, onTransmission);
    }

    public BareMedium(
            Phy whole,
            int radios,
            Propagation propagation,
            List<Capability> parts,
            Consumer<Transmission> onTransmission) {
        this.onTransmission = onTransmission;
        Card card = Card.ordinary(whole.standard()).fittedWith(parts);
        List<Site> sites = IntStream.range(0, radios)
                .mapToObj(radio -> new Site(String.valueOf(radio), Position.ORIGIN, Movement.STILL, card))
                .toList();
        Space space = new Space(propagation, sites, 1);
        Phy phy = new BandPlan(0, BandPlan.ORDINARY.subchannels(), false).divide(whole, sites);
        medium = new Medium(phy, space, new Noise(ErrorRates.NONE, (frame, length) -> false, space, 1), this, this);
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

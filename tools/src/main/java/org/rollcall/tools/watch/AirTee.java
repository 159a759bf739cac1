package org.rollcall.tools.watch;

import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.physics.Position;

/** Shows the air to two observers. */
record AirTee(AirObserver first, AirObserver second) implements AirObserver {
    @Override
    public boolean followsEveryListener() {
        return first.followsEveryListener() || second.followsEveryListener();
    }

    @Override
    public void onTransmission(Transmission frame) {
        first.onTransmission(frame);
        second.onTransmission(frame);
    }

    @Override
    public void onInjected(Transmission frame, Position place) {
        first.onInjected(frame, place);
        second.onInjected(frame, place);
    }

    @Override
    public void onTone(int station, int tone, boolean on, long nanos) {
        first.onTone(station, tone, on, nanos);
        second.onTone(station, tone, on, nanos);
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        first.onMissed(frame, station, cause);
        second.onMissed(frame, station, cause);
    }

    @Override
    public void onReceived(Transmission frame, int station, long endNanos) {
        first.onReceived(frame, station, endNanos);
        second.onReceived(frame, station, endNanos);
    }

    @Override
    public void onCarrier(int station, boolean busy, long nanos) {
        first.onCarrier(station, busy, nanos);
        second.onCarrier(station, busy, nanos);
    }

    @Override
    public void onContending(int station, boolean contending, long nanos) {
        first.onContending(station, contending, nanos);
        second.onContending(station, contending, nanos);
    }

    @Override
    public void onOutOfReach(Transmission frame) {
        first.onOutOfReach(frame);
        second.onOutOfReach(frame);
    }
}

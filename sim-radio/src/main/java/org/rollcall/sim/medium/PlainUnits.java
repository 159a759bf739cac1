package org.rollcall.sim.medium;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answers to triggers at a {@link PlainFrontEnd}. One survives unless another signal covers its resource unit. */
final class PlainUnits {
    private final SimRadio radio;
    private final Medium medium;
    private final List<Transmission> present = new ArrayList<>();

    /** Those that this radio is receiving, and that nothing has spoilt. */
    private final List<Transmission> intact = new ArrayList<>();

    PlainUnits(SimRadio radio, Medium medium) {
        this.radio = radio;
        this.medium = medium;
    }

    int size() {
        return present.size();
    }

    /** {@code obstacle} is why the radio can take no answer now, if so. */
    void onStart(Transmission answer, @Nullable LossCause obstacle) {
        boolean clashes = false;
        for (Transmission other : present) {
            if (other.disturbs(answer)) {
                clashes = true;
                if (intact.remove(other)) {
                    medium.observer.onMissed(other, radio.station, LossCause.COLLISION);
                }
            }
        }
        present.add(answer);
        if (!radio.awaits(answer)) {
            return;
        }
        if (obstacle == null && !clashes) {
            intact.add(answer);
        } else {
            medium.observer.onMissed(answer, radio.station, obstacle == null ? LossCause.COLLISION : obstacle);
        }
    }

    void onEnd(Transmission answer, int link, long nowNanos) {
        present.remove(answer);
        if (!intact.remove(answer)) {
            return;
        }
        if (medium.noise.damages(answer, link)) {
            medium.observer.onMissed(answer, radio.station, LossCause.NOISE);
        } else {
            radio.waker.noteReception(
                    answer, true, answer.reach.milliwatts(link), nowNanos - answer.airtimeNanos, nowNanos);
        }
    }

    void loseAll(LossCause cause) {
        intact.forEach(answer -> medium.observer.onMissed(answer, radio.station, cause));
        intact.clear();
    }
}

package org.rollcall.sim.medium;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.rollcall.sim.physics.Fades;
import org.rollcall.sim.physics.FaintPowers;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Space;

/**
 * Tells each frame which others overlap it. No edge visits a station at which its signal is faint. Instead, a station that
 * locks on a frame adds up that frame's {@link Overlaps} for itself.
 */
final class FaintAir {

    final Space space;

    private final FaintPowers powers;
    private final Fades fades;
    private final List<Overlaps> onAir = new ArrayList<>();

    FaintAir(Space space, FaintPowers powers, Fades fades) {
        this.space = space;
        this.powers = powers;
        this.fades = fades;
    }

    /** A frame starts. */
    Overlaps onStart(Transmission frame) {
        Injection injection = frame.injection;
        int sender = injection == null ? frame.sender : injection.station();
        Position place = Objects.requireNonNullElse(
                injection == null ? null : injection.place(), space.positionOf(sender, frame.startNanos));
        Overlaps.Source source = new Overlaps.Source(
                sender,
                place,
                frame.startNanos,
                frame.startNanos + frame.airtimeNanos,
                frame.subchannel,
                injection != null);
        Overlaps own = new Overlaps(source, this);
        double distantMetres = space.distantMetres();
        int kept = 0;
        for (int i = 0; i < onAir.size(); i++) {
            Overlaps other = onAir.get(i);
            Overlaps.Source rival = other.source;
            if (rival.endNanos() <= frame.startNanos) {
                continue;
            }
            onAir.set(kept++, other);
            double power = milliwatts(rival, sender, place);
            own.faintAtSender += power;
            if (!Transmission.share(rival.subchannel(), frame.subchannel)) {
                continue;
            }
            if (rival.place().squareDistanceTo(place) > distantMetres * distantMetres) {
                own.distant += power;
            } else {
                own.add(rival);
                other.add(source);
            }
        }
        onAir.subList(kept, onAir.size()).clear();
        onAir.add(own);
        return own;
    }

    /** The power of a frame at a station, if it is faint there, and otherwise 0. An injected frame visits everybody. */
    double milliwatts(Overlaps.Source frame, int listener, Position place) {
        double mean = frame.isInjected() || frame.sender() == listener
                ? 0
                : powers.milliwatts(frame.sender(), frame.place(), listener, place);
        return mean == 0 ? 0 : mean * fades.estimate(frame.sender(), listener, frame.startNanos());
    }
}

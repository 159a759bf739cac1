package org.rollcall.sim.medium;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.rollcall.sim.physics.FaintPowers;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Space;

/**
 * Tells each frame which others overlap it. No edge visits a station at which its signal is faint. Instead, a station that
 * locks on a frame adds up that frame's {@link Overlaps} for itself.
 */
final class FaintAir {
    private record OnAir(Transmission frame, Overlaps overlaps) {}

    private final Space space;
    private final FaintPowers powers;
    private final List<OnAir> onAir = new ArrayList<>();

    FaintAir(Space space, FaintPowers powers) {
        this.space = space;
        this.powers = powers;
    }

    /** A frame starts. One that is injected reaches everybody by its edges, so it is faint to none. */
    Overlaps onStart(Transmission frame) {
        Injection injection = frame.injection;
        int sender = injection == null ? frame.sender : injection.station();
        Position place = Objects.requireNonNullElse(
                injection == null ? null : injection.place(), space.positionOf(sender, frame.startNanos));
        Overlaps.Source source = new Overlaps.Source(sender, place, frame.startNanos + frame.airtimeNanos);
        Overlaps own = new Overlaps(source, space, powers);
        double distantMetres = space.distantMetres();
        int kept = 0;
        for (int i = 0; i < onAir.size(); i++) {
            OnAir other = onAir.get(i);
            Overlaps.Source rival = other.overlaps().source;
            if (rival.endNanos() <= frame.startNanos) {
                continue;
            }
            onAir.set(kept++, other);
            double power = powers.milliwatts(rival.sender(), rival.place(), sender, place);
            own.faintAtSender += power;
            if (!other.frame().disturbs(frame)) {
                continue;
            }
            if (rival.place().squareDistanceTo(place) > distantMetres * distantMetres) {
                own.distant += power;
            } else {
                own.add(rival, Overlaps.FROM_THE_START);
                if (injection == null) {
                    other.overlaps().add(source, frame.startNanos);
                }
            }
        }
        onAir.subList(kept, onAir.size()).clear();
        if (injection == null) {
            onAir.add(new OnAir(frame, own));
        }
        return own;
    }
}

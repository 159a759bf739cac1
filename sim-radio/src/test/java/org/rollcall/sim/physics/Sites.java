package org.rollcall.sim.physics;

import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.hal.Standard;

/** Still stations with ordinary 802.11a cards, each named after its index. */
public final class Sites {
    public static final Card CARD = Card.ordinary(Standard.DOT11A);

    private Sites() {}

    public static Space space(Propagation propagation, List<Position> positions) {
        return new Space(
                propagation,
                IntStream.range(0, positions.size())
                        .mapToObj(i -> new Site(String.valueOf(i), positions.get(i), Movement.STILL, CARD))
                        .toList(),
                1);
    }
}

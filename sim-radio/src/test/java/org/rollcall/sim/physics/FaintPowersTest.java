package org.rollcall.sim.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.host.RandomStream;

class FaintPowersTest {
    private static final PathLoss.Friis FREE = new PathLoss.Friis(5e9);

    static Stream<PathLoss> losses() {
        return Stream.of(FREE, new PathLoss.TwoRay(FREE, 1.5), new PathLoss.LogDistance(FREE, 30, 6));
    }

    /** With the widest shadowing that a scenario may have, and half of the stations above the ground. */
    @ParameterizedTest
    @MethodSource("losses")
    void everySignalIsEitherInTheReachOrEstimatedWithinATenthOfADecibel(PathLoss loss) {
        RandomStream random = new RandomStream(1);
        List<Site> sites = IntStream.range(0, 100)
                .mapToObj(station -> new Site(
                        "s" + station,
                        new Position(Math.pow(1e4, random.nextDouble()), 0, station % 2 * 3),
                        Movement.STILL,
                        Sites.CARD))
                .toList();
        Space exact = space(loss, sites, InterferenceSum.EXACT);
        Space estimated = space(loss, sites, InterferenceSum.ESTIMATED);
        int faint = 0;
        for (int sender = 0; sender < sites.size(); sender++) {
            Reach all = exact.reachOf(sender, 0, Reach.NOWHERE);
            Reach near = estimated.reachOf(sender, 0, Reach.NOWHERE);
            int nearLink = 0;
            for (int link = 0; link < all.size(); link++) {
                int listener = all.listener(link);
                double estimate = estimated
                        .faintPowers()
                        .milliwatts(
                                sender,
                                sites.get(sender).start(),
                                listener,
                                sites.get(listener).start());
                if (nearLink < near.size() && near.listener(nearLink) == listener) {
                    assertThat(near.milliwatts(nearLink++)).isEqualTo(all.milliwatts(link));
                    assertThat(estimate).isZero();
                } else if (Decibels.of(all.milliwatts(link)) > Sites.CARD.noiseDbm() - 19.9) {
                    faint++;
                    assertThat(Decibels.of(all.milliwatts(link))).isLessThan(Sites.CARD.carrierDbm());
                    assertThat(Decibels.of(estimate / all.milliwatts(link))).isBetween(-0.1, 0.1);
                }
            }
        }
        assertThat(faint).isGreaterThan(500);
    }

    private static Space space(PathLoss loss, List<Site> sites, InterferenceSum sum) {
        return new Space(new Propagation.Waves(loss, 20, Fading.NONE, BitErrors.NONE, sum), sites, 1);
    }
}
